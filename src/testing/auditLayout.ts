import type { ReactNode } from 'react'
import type { Object3D } from 'three'
import type { Size } from '../math/rect.js'
import type { ScreenRect } from '../measure/screenRect.js'
import { extentInView } from '../measure/screenRect.js'
import { fail, invalid, show } from '../props/reject.js'
import { passOf } from '../host/passOf.js'
import { surfaceOf } from '../host/surfaceOf.js'
import { checkSize, Harness } from './Harness.js'
import type { RendererOptions } from './Harness.js'
import { visitDefaultSizes } from './visitSizes.js'

/** What to check. Also takes test-renderer's options, such as `camera`. */
export interface AuditOptions extends Omit<RendererOptions, 'width' | 'height' | 'size'> {
  /** Names of objects that must be wholly on the canvas wherever they are shown. */
  inView?: readonly string[] | undefined
  /** Lists of names. No two objects in one list may overlap. */
  apart?: readonly (readonly string[])[] | undefined
  /**
   * The `[width, height]` pairs to check at. By default, common screens from a folded phone to
   * 32:9, and both sides of every breakpoint in the scene.
   */
  sizes?: readonly (readonly [number, number])[] | undefined
}

/** Something wrong at one canvas size. */
export interface LayoutProblem {
  /** `'missing'` is for a name that appears at no size. */
  kind: 'clipped' | 'overlap' | 'missing'
  names: string[]
  width: number
  height: number
  /** How far the object sticks out, or how far the two must move to be apart. 0 if missing. */
  pixels: number
}

const OWNER = 'auditLayout()'
/** Up to half a pixel is rounding, and what touches does not overlap. */
const SLACK_PX = 0.5

/** Listed so that a misspelt check is refused, and does not pass by being left out. */
const RENDERER_OPTIONS: Record<keyof Omit<RendererOptions, 'width' | 'height' | 'size'>, true> = {
  beforeReturn: true,
  camera: true,
  dpr: true,
  events: true,
  flat: true,
  frameloop: true,
  gl: true,
  legacy: true,
  linear: true,
  onCreated: true,
  onPointerMissed: true,
  orthographic: true,
  performance: true,
  raycaster: true,
  scene: true,
  shadows: true,
}

function isNames(value: unknown): boolean {
  return Array.isArray(value) && value.every((name) => typeof name === 'string')
}

function overflow(rect: ScreenRect, { width, height }: Size): number {
  return Math.max(-rect.left, -rect.top, rect.right - width, rect.bottom - height)
}

function overlap(a: ScreenRect, b: ScreenRect): number {
  return Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top)
}

/** The depth of the nearest point that `objects` draw, or undefined if they draw nothing. */
function nearestDepth(objects: Object3D[], harness: Harness): number | undefined {
  const depth = Math.min(
    ...objects.map(
      (object) => -extentInView(object, harness.storeOf(object).getState().camera).box.max.z,
    ),
  )
  return depth < Infinity ? depth : undefined
}

/**
 * Checks a scene at many canvas sizes, with transitions run to their end.
 *
 * @returns What is cut off, overlaps or is never there; `[]` when all is well.
 * @example expect(await auditLayout(<Hero />, { inView: ['logo'], apart: [['logo', 'product']] })).toEqual([])
 */
export async function auditLayout(
  scene: ReactNode,
  options: AuditOptions,
): Promise<LayoutProblem[]> {
  const { inView = [], apart = [], sizes, ...rendererOptions } = options ?? {}
  for (const key in rendererOptions) {
    if (!(key in RENDERER_OPTIONS))
      fail(
        OWNER,
        'option',
        key,
        `does not exist: use ${show(['inView', 'apart', 'sizes'])}, or one of test-renderer's`,
      )
  }
  if (!isNames(inView)) fail(OWNER, 'inView', inView, invalid('a list of names'))
  if (
    !Array.isArray(apart) ||
    !apart.every((names) => isNames(names) && (names as string[]).length > 1)
  ) {
    fail(
      OWNER,
      'apart',
      apart,
      invalid('lists of two or more names, such as [["logo", "product"]]'),
    )
  }
  if (sizes !== undefined && !(Array.isArray(sizes) && sizes.length))
    fail(OWNER, 'sizes', sizes, invalid('a list of [width, height]'))
  for (const size of sizes ?? []) checkSize(OWNER, size)
  const names = new Set([...inView, ...apart.flat()])
  if (!names.size)
    fail(OWNER, 'inView', inView, 'leaves nothing to check: name objects in inView or apart')

  const [width, height] = sizes?.[0] ?? [1280, 800]
  const harness = await Harness.mount(scene, { ...rendererOptions, width, height })
  // Keyed, as a size can come up twice.
  const problems = new Map<string, LayoutProblem>()
  const missing = new Set(names)

  const check = async (): Promise<void> => {
    for (const store of harness.stores())
      for (const transition of passOf(store).ticker.running) transition.finish()
    await harness.advance(0)
    const { size } = harness.store.getState()
    const report = (kind: LayoutProblem['kind'], names: string[], pixels: number): void => {
      const problem = {
        kind,
        names,
        width: size.width,
        height: size.height,
        pixels: Math.round(pixels),
      }
      if (pixels > SLACK_PX) problems.set(JSON.stringify(problem), problem)
    }

    const named = harness.named()
    const rects = new Map<string, ScreenRect>()
    for (const name of names) {
      const objects = named.get(name) ?? []
      const rect = harness.rectOf(objects)
      const depth = nearestDepth(objects, harness)
      if (depth === undefined) continue
      missing.delete(name)
      if (rect) rects.set(name, rect)
      if (!inView.includes(name)) continue
      // What is wholly behind the camera or beyond far counts as off by the whole canvas.
      const store = harness.storeOf(objects[0]!)
      const pixels =
        rect && !(depth > store.getState().camera.far)
          ? overflow(rect, surfaceOf(store).screen.read())
          : Math.max(size.width, size.height)
      report('clipped', [name], pixels)
    }
    for (const group of apart as string[][]) {
      group.forEach((first, i) => {
        for (const second of group.slice(i + 1)) {
          const a = rects.get(first)
          const b = rects.get(second)
          if (a && b) report('overlap', [first, second], overlap(a, b))
        }
      })
    }
  }

  try {
    if (!sizes) await visitDefaultSizes(harness, check)
    for (const size of sizes ?? []) {
      await harness.setSize(size[0], size[1])
      await check()
    }
  } finally {
    await harness.renderer.unmount()
  }
  return [
    ...problems.values(),
    ...[...missing].map((name): LayoutProblem => ({
      kind: 'missing',
      names: [name],
      width,
      height,
      pixels: 0,
    })),
  ]
}
