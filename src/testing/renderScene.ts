import type { ReactNode } from 'react'
import type { Rect } from '../math/rect.js'
import type { ScreenRect } from '../measure/screenRect.js'
import { fail, invalid, show } from '../props/reject.js'
import { checkSize, Harness } from './Harness.js'
import type { Renderer, RendererOptions } from './Harness.js'

/** test-renderer's options: `width` and `height` (1280 × 800 by default), `camera` and so on. */
export type SceneOptions = RendererOptions

export interface RenderedScene {
  /** Resizes the canvas and draws a frame. */
  resize(width: number, height: number): Promise<void>
  /** Runs this many seconds of real frames, at 60 a second. */
  advance(seconds: number): Promise<void>
  /**
   * The silhouette in pixels of the object with this name, or null while it is not shown. Throws
   * for a name that the scene has never held, and for one that two visible objects share.
   */
  rectOf(name: string): ScreenRect | null
  /** The named visible objects in whole pixels, sorted by name, for snapshots. */
  layout(): Record<string, Rect>
  /** The test-renderer instance. */
  renderer: Renderer
  unmount(): Promise<void>
}

/** Rounds without giving −0, and lets a half go the same way whatever its last digits are. */
function whole(pixels: number): number {
  return Math.round(pixels + 1e-6) + 0
}

/**
 * Mounts a scene on test-renderer and draws its first frame. It needs no DOM and no GPU.
 *
 * @example
 * const scene = await renderScene(<Hero />, { width: 390, height: 844 })
 * expect(scene.layout()).toMatchSnapshot()
 */
export async function renderScene(
  scene: ReactNode,
  options: SceneOptions = {},
): Promise<RenderedScene> {
  checkSize('renderScene()', [options.width ?? 0, options.height ?? 0])
  const harness = await Harness.mount(scene, options)
  return {
    renderer: harness.renderer,
    unmount: () => harness.renderer.unmount(),

    async resize(width, height) {
      checkSize('resize()', [width, height])
      await harness.setSize(width, height)
      await harness.advance(0)
    },

    async advance(seconds) {
      if (!(Number.isFinite(seconds) && seconds >= 0))
        fail('advance()', 'seconds', seconds, invalid('a number from 0 up'))
      await harness.advance(seconds)
    },

    rectOf(name) {
      const objects = harness.named().get(name)
      if (!harness.seen.has(name))
        fail('rectOf()', 'name', name, `is on no object: the names are ${show([...harness.seen])}`)
      return harness.rectOf(objects)
    },

    layout() {
      const named = harness.named()
      const entries = [...named.keys()].sort().flatMap((name) => {
        const rect = harness.rectOf(named.get(name))
        return rect
          ? [
              [
                name,
                {
                  left: whole(rect.left),
                  top: whole(rect.top),
                  width: whole(rect.width),
                  height: whole(rect.height),
                },
              ] as const,
            ]
          : []
      })
      return Object.fromEntries(entries)
    },
  }
}
