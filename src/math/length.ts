import type { Size } from './rect.js'

/** Screen units. A term's unit is an index into this list, or `WORLD`. */
export const SCREEN_UNITS = ['px', '%', 'vw', 'vh', 'vmin', 'vmax']
export const PERCENT = 1
export const WORLD = 6

export interface Term {
  value: number
  unit: number
}

/** The three arguments of `clamp()`. A plain length is the same term three times. */
export type ParsedLength = readonly [Term, Term, Term]

/** Pixels per unit along one screen axis, indexed by a term's unit. */
export type Ruler = Float64Array

export function plainLength(value: number, unit: number): ParsedLength {
  const term = { value, unit }
  return [term, term, term]
}

/** Whether its size on screen depends on the plane. Zero is the same on every plane. */
export function isInWorldUnits(length: ParsedLength | undefined): boolean {
  return length?.[1].unit === WORLD && length[1].value !== 0
}

export function createRuler(): Ruler {
  return new Float64Array(7).fill(1)
}

/** Sets the viewport units. `PERCENT` and `WORLD` depend on the axis, so callers set those. */
export function calibrate(ruler: Ruler, viewport: Size): void {
  ruler[2] = viewport.width / 100
  ruler[3] = viewport.height / 100
  ruler[4] = Math.min(ruler[2], ruler[3])
  ruler[5] = Math.max(ruler[2], ruler[3])
}

/** Writes to `target[index]`: a returned fraction is garbage wherever the call is not inlined. */
export function toPixels(
  length: ParsedLength,
  ruler: Ruler,
  target: Float64Array,
  index = 0,
): void {
  const min = length[0]
  const ideal = length[1]
  const max = length[2]
  target[index] = Math.max(
    min.value * ruler[min.unit]!,
    Math.min(ideal.value * ruler[ideal.unit]!, max.value * ruler[max.unit]!),
  )
}
