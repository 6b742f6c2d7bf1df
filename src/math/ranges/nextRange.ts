export interface RangeRule {
  values: readonly number[]
  useMin: boolean
  hysteresis: number
}

/** A region cut to 16/9 can measure a last digit off 16/9, and still counts as on that boundary. */
const ROUNDING = 1e-14

/** The range for `value`, keeping to the `current` one while within its hysteresis. */
export function nextRange(value: number, rule: RangeRule, current?: number): number {
  const { values, useMin, hysteresis } = rule
  const nudged = value * (useMin ? 1 + ROUNDING : 1 - ROUNDING)
  const indexAt = (offset: number): number =>
    values.filter((boundary) => (useMin ? nudged + offset >= boundary : nudged + offset > boundary))
      .length
  const stays =
    current !== undefined && indexAt(-hysteresis) <= current && current <= indexAt(hysteresis)
  return stays ? current : indexAt(0)
}
