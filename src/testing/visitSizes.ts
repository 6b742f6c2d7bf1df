import { SCREENS } from '../audit/screens.js'
import { Viewport } from '../layout/viewport/Viewport.js'
import type { Scope } from '../layout/viewport/Surface.js'
import { surfaceOf } from '../host/surfaceOf.js'
import type { Harness } from './Harness.js'

/** Breakpoints are looked for between these widths, at one height. */
const SWEEP_WIDTHS = [40, 200, 400, 600, 800, 1200, 1600, 2400, 4000, 16000]
const SWEEP_HEIGHT = 800

/** The breakpoint providers that are mounted. */
function scopesOf({ store }: Harness): Scope[] {
  return [...surfaceOf(store).mounted].filter(
    (entry): entry is Scope => !(entry instanceof Viewport),
  )
}

/**
 * Brings the scene to each common size, and to the last pixel on either side of every breakpoint.
 *
 * Breakpoints are found by bisecting real resizes. Reading the providers' values would miss those
 * that sit in a region or in another range's branch.
 */
export async function visitDefaultSizes(
  harness: Harness,
  visit: () => Promise<void>,
): Promise<void> {
  for (const [width, height] of SCREENS) {
    await harness.setSize(width, height)
    await visit()
  }

  let hasHysteresis = false
  /** Resizes to `width`, and gives every provider's active range as one text, for comparing. */
  const rangesAt = async (width: number, from: number): Promise<string> => {
    // With hysteresis the range depends on where the canvas came from.
    if (hasHysteresis) await harness.setSize(from, SWEEP_HEIGHT)
    await harness.setSize(width, SWEEP_HEIGHT)
    const scopes = scopesOf(harness)
    hasHysteresis ||= scopes.some((scope) => scope.hysteresis > 0)
    return scopes
      .map((scope) => `${scope.values}:${scope.index}`)
      .sort()
      .join()
  }

  const sweep = async (widths: number[]): Promise<void> => {
    const from = widths[0]!
    const bisect = async (
      a: number,
      rangesA: string,
      b: number,
      rangesB: string,
    ): Promise<void> => {
      if (rangesA === rangesB) return
      if (Math.abs(a - b) > 1) {
        const middle = (a + b) >> 1
        const ranges = await rangesAt(middle, from)
        await bisect(a, rangesA, middle, ranges)
        await bisect(middle, ranges, b, rangesB)
        return
      }
      for (const width of [a, b]) {
        await rangesAt(width, from)
        await visit()
      }
    }
    let previous = await rangesAt(from, from)
    for (let i = 1; i < widths.length; i++) {
      const ranges = await rangesAt(widths[i]!, from)
      await bisect(widths[i - 1]!, previous, widths[i]!, ranges)
      previous = ranges
    }
  }

  await sweep(SWEEP_WIDTHS)
  if (hasHysteresis) await sweep([...SWEEP_WIDTHS].reverse())
}
