import type { ReactNode } from 'react'
import { fail, invalid, show } from '../props/reject.js'
import { passOf } from '../host/frames/passOf.js'
import { checkFrame } from './checkFrame.js'
import type { Checks } from './checkFrame.js'
import { Harness } from './Harness.js'
import type { RendererOptions } from './Mount.js'
import { checkSeconds, checkSize, isNames } from './options.js'
import type { LoadOptions } from './options.js'
import { visitDefaultSizes } from './visitSizes.js'

/** What to check. Also takes test-renderer's options, such as `camera`. */
export interface AuditOptions
  extends LoadOptions, Omit<RendererOptions, 'width' | 'height' | 'size'> {
  /** Names of objects that must be wholly on the canvas wherever they are shown. */
  inView?: readonly string[] | undefined
  /** Lists of names. No two objects in one list may overlap. */
  apart?: readonly (readonly string[])[] | undefined
  /**
   * The `[width, height]` pairs to check at. By default, common screens from a folded phone to
   * 32:9, and both sides of every breakpoint in the scene.
   */
  sizes?: readonly (readonly [number, number])[] | undefined
  /**
   * Seconds of frames to run at each size. Every frame is checked, and each problem is reported at
   * its worst.
   * @default 0
   */
  seconds?: number | undefined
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
  const {
    inView = [],
    apart = [],
    sizes,
    seconds = 0,
    assets,
    timeout,
    ...rendererOptions
  } = options ?? {}
  for (const key in rendererOptions) {
    if (!(key in RENDERER_OPTIONS))
      fail(
        OWNER,
        'option',
        key,
        `does not exist: use ${show(['inView', 'apart', 'sizes', 'seconds', 'assets', 'timeout'])}, or one of test-renderer's`,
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
  checkSeconds(OWNER, 'seconds', seconds)
  const names = new Set([...inView, ...apart.flat()])
  if (!names.size)
    fail(OWNER, 'inView', inView, 'leaves nothing to check: name objects in inView or apart')

  const [width, height] = sizes?.[0] ?? [1280, 800]
  const harness = await Harness.start(OWNER, scene, {
    ...rendererOptions,
    assets,
    timeout,
    width,
    height,
  })
  // Keyed, as a size can come up twice.
  const problems = new Map<string, LayoutProblem>()
  const missing = new Set(names)

  const check = async (): Promise<void> => {
    for (const store of harness.stores())
      for (const transition of passOf(store).ticker.running) transition.finish()
    await harness.draw()
    const { width, height } = harness.store.getState().size
    const worst = new Map<string, LayoutProblem>()
    const report: Checks['report'] = (kind, names, pixels) => {
      const key = JSON.stringify([kind, names])
      if (pixels > (worst.get(key)?.pixels ?? SLACK_PX))
        worst.set(key, { kind, names, width, height, pixels })
    }
    const checks = { inView, apart, names, missing, report }
    checkFrame(harness, checks)
    if (seconds) await harness.advance(seconds, () => checkFrame(harness, checks))
    for (const problem of worst.values()) {
      problem.pixels = Math.round(problem.pixels)
      problems.set(JSON.stringify(problem), problem)
    }
  }

  try {
    if (!sizes) await visitDefaultSizes(harness, check)
    for (const size of sizes ?? []) {
      await harness.setSize(size[0], size[1])
      await check()
    }
  } finally {
    await harness.mount.renderer.unmount()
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
