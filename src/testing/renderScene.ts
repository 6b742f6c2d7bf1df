import type { ReactNode } from 'react'
import { checkSeconds, checkSize, isNames } from '../audit/options.js'
import { rectOf, visibleByName } from '../audit/Stage.js'
import type { Rect } from '../math/rect.js'
import type { ScreenRect } from '../measure/screenRect.js'
import { fail, invalid, show } from '../props/reject.js'
import { Harness } from './Harness.js'
import type { Renderer, RendererOptions } from './Mount.js'
import type { LoadOptions } from './options.js'

/**
 * `assets` and `timeout`, and test-renderer's options: `width` and `height` (1280 × 800 by
 * default), `camera` and so on.
 */
export type SceneOptions = RendererOptions & LoadOptions

export interface RenderedScene {
  /** Resizes the canvas, waits for what that loads, and draws a frame. */
  resize(width: number, height: number): Promise<void>
  /** Runs this many seconds of real frames, at 60 a second. */
  advance(seconds: number): Promise<void>
  /**
   * The silhouette in pixels of the object with this name, or null while it is not shown. Throws
   * for a name that the scene has never held, and for one that two visible objects share.
   */
  rectOf(name: string): ScreenRect | null
  /**
   * The named visible objects in whole pixels, sorted by name, for snapshots.
   * @param names Lists only these. Throws for one that the scene has never held.
   */
  layout(names?: readonly string[]): Record<string, Rect>
  /** The test-renderer instance. */
  renderer: Renderer
  unmount(): Promise<void>
}

/** Rounds for a snapshot: never to −0, and a half always upward, even if float error leaves it just short. */
function whole(pixels: number): number {
  return Math.round(pixels + 1e-6) + 0
}

function inWholePixels({ left, top, width, height }: Rect): Rect {
  return { left: whole(left), top: whole(top), width: whole(width), height: whole(height) }
}

/**
 * Mounts a scene on test-renderer, waits for it to load and draws its first frame. It needs no DOM
 * and no GPU.
 *
 * @example
 * const scene = await renderScene(<Hero />, { width: 390, height: 844, assets: 'public' })
 * expect(scene.layout()).toMatchSnapshot()
 */
export async function renderScene(
  scene: ReactNode,
  options: SceneOptions = {},
): Promise<RenderedScene> {
  checkSize('renderScene()', [options.width ?? 0, options.height ?? 0])
  const harness = await Harness.start('renderScene()', scene, options)
  const checkName = (owner: string, name: string): void => {
    if (!harness.seenNames.has(name))
      fail(owner, 'name', name, `is on no object: the names are ${show([...harness.seenNames])}`)
  }
  return {
    renderer: harness.mount.renderer,
    unmount: () => harness.mount.renderer.unmount(),

    async resize(width, height) {
      checkSize('resize()', [width, height])
      await harness.setSize(width, height)
      await harness.draw()
    },

    async advance(seconds) {
      checkSeconds('advance()', 'seconds', seconds)
      await harness.advance(seconds)
    },

    rectOf(name) {
      harness.noteNames()
      checkName('rectOf()', name)
      return rectOf(harness, visibleByName(harness.scenes()).get(name))
    },

    layout(names) {
      if (names !== undefined && !isNames(names))
        fail('layout()', 'names', names, invalid('a list of names'))
      harness.noteNames()
      const named = visibleByName(harness.scenes())
      for (const name of names ?? []) checkName('layout()', name)
      const entries = [...(names ?? named.keys())].sort().flatMap((name) => {
        const rect = rectOf(harness, named.get(name))
        return rect ? [[name, inWholePixels(rect)] as const] : []
      })
      return Object.fromEntries(entries)
    },
  }
}
