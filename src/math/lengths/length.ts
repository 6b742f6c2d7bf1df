import type { Size } from '../rect.js'

/** Screen units. A step names one by its index in this list. */
export const SCREEN_UNITS = ['px', '%', 'vw', 'vh', 'vmin', 'vmax', 'rem']
export const PX = 0
export const PERCENT = 1
export const REM = 6
export const WORLD = 7

// These multiply or divide the last result by the step's value.
export const MULTIPLY = 8
export const DIVIDE = 9
// These make one result of the last two.
export const ADD = 10
export const MIN = 11
export const MAX = 12

/** So many of a unit, or an operation on the results of the steps before it. */
export interface Step {
  kind: number
  value: number
}

/** The steps of a calculation, operands before their operation. A plain length is one step. */
export type ParsedLength = readonly Step[]

/** Pixels per unit along one screen axis, indexed by a step's kind. */
export type Ruler = Float64Array

/** How deep brackets may nest. */
export const MAX_NESTING = 32

/** Beyond any screen, yet a matrix of this scale still has a finite determinant. */
const LARGEST_PX = 1e30

/** What `rem` refers to. The host keeps it up to date where there is a page. */
export const rootFont = { sizePx: 16 }

/** The stack of a calculation. Each open bracket holds at most three results: two arguments of `clamp()` and the left side of a sum. */
const results = /* @__PURE__ */ new Float64Array(3 * MAX_NESTING + 1)

export function step(kind: number, value = 0): Step {
  return { kind, value }
}

export function hasUnit(length: ParsedLength, unit: number): boolean {
  return length.some(({ kind }) => kind === unit)
}

/** Whether its size on screen depends on the plane. Zero is the same on every plane. */
export function isInWorldUnits(length: ParsedLength | undefined): boolean {
  return length?.[0]!.kind === WORLD && length[0].value !== 0
}

export function createRuler(): Ruler {
  return new Float64Array(WORLD + 1).fill(1)
}

/** Sets the units that are the same on both axes. Callers set `PERCENT` and `WORLD`. */
export function calibrate(ruler: Ruler, viewport: Size): void {
  ruler[2] = viewport.width / 100
  ruler[3] = viewport.height / 100
  ruler[4] = Math.min(ruler[2], ruler[3])
  ruler[5] = Math.max(ruler[2], ruler[3])
  ruler[REM] = rootFont.sizePx
}

/** Writes the length in pixels to `target[index]`. Returning it would make garbage in every frame. */
export function toPixels(
  length: ParsedLength,
  ruler: Ruler,
  target: Float64Array,
  index = 0,
): void {
  if (length.length > 1) calculate(length, ruler)
  else results[0] = length[0]!.value * ruler[length[0]!.kind]!
  // As in CSS, an overflow is clamped, and NaN is 0.
  const pixels = results[0]!
  target[index] = Math.abs(pixels) <= LARGEST_PX ? pixels + 0 : Math.sign(pixels || 0) * LARGEST_PX
}

/** Leaves the answer in `results[0]`. */
function calculate(length: ParsedLength, ruler: Ruler): void {
  let last = -1
  for (let i = 0; i < length.length; i++) {
    const { kind, value } = length[i]!
    if (kind <= WORLD) results[++last] = value * ruler[kind]!
    else if (kind === MULTIPLY) results[last]! *= value
    else if (kind === DIVIDE) results[last]! /= value
    else {
      const b = results[last--]!
      const a = results[last]!
      results[last] = kind === ADD ? a + b : kind === MIN ? Math.min(a, b) : Math.max(a, b)
    }
  }
}
