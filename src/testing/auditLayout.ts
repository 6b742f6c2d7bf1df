import type { ReactNode } from 'react'
import { checkFrame } from '../audit/checkFrame.js'
import { namesIn, readChecks } from '../audit/options.js'
import type { CheckOptions } from '../audit/options.js'
import { missingProblem, toProblem, worstOf } from '../audit/problems.js'
import type { Finding, LayoutProblem } from '../audit/problems.js'
import { DEFAULT_SIZE } from '../audit/screens.js'
import { passOf } from '../host/frames/passOf.js'
import { fail, show } from '../props/reject.js'
import { Harness } from './Harness.js'
import type { RendererOptions } from './Mount.js'
import type { LoadOptions } from './options.js'
import { visitDefaultSizes } from './visitSizes.js'

/** What to check. Also takes test-renderer's options, such as `camera`. */
export interface AuditOptions
  extends CheckOptions, LoadOptions, Omit<RendererOptions, 'width' | 'height' | 'size'> {}

const OWNER = 'auditLayout()'
const OWN_OPTIONS = ['inView', 'apart', 'sizes', 'seconds', 'assets', 'timeout']

/** Listed so that any other option is refused. A misspelt check would otherwise be skipped, and pass. */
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
  const { inView, apart, sizes, seconds, ...sceneOptions } = options ?? {}
  for (const key in sceneOptions) checkOptionExists(key)
  const checks = readChecks(OWNER, { inView, apart, sizes, seconds })
  const missing = new Set(namesIn(checks))
  if (!missing.size)
    fail(OWNER, 'inView', checks.inView, 'leaves nothing to check: name objects in inView or apart')

  const [width, height] = sizes?.[0] ?? DEFAULT_SIZE
  const harness = await Harness.start(OWNER, scene, { ...sceneOptions, width, height })
  // Keyed, as a size can come up twice.
  const problems = new Map<string, LayoutProblem>()

  const checkThisSize = async (): Promise<void> => {
    for (const store of harness.stores())
      for (const transition of passOf(store).ticker.running) transition.finish()
    await harness.draw()
    const { size } = harness.store.getState()
    let worst: Finding[] = []
    const check = (): void => {
      const { findings, drawn } = checkFrame(harness, checks)
      worst = worstOf([...worst, ...findings])
      for (const name of drawn.keys()) missing.delete(name)
    }
    check()
    if (seconds) await harness.advance(seconds, check)
    for (const finding of worst) {
      // With no page, nothing is covered.
      const problem = toProblem(finding, [size.width, size.height]) as LayoutProblem
      problems.set(JSON.stringify(problem), problem)
    }
  }

  try {
    if (!sizes) await visitDefaultSizes(harness, checkThisSize)
    for (const size of sizes ?? []) {
      await harness.setSize(size[0], size[1])
      await checkThisSize()
    }
  } finally {
    await harness.mount.renderer.unmount()
  }
  return [
    ...problems.values(),
    ...[...missing].map((name) => missingProblem(name, [width, height])),
  ]
}

function checkOptionExists(key: string): void {
  if (OWN_OPTIONS.includes(key) || key in RENDERER_OPTIONS) return
  const problem =
    key === 'uncovered'
      ? 'needs a real page: use auditPage, from r3f-responsive/playwright'
      : `does not exist: use ${show(OWN_OPTIONS)}, or one of test-renderer's`
  fail(OWNER, 'option', key, problem)
}
