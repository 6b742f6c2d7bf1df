/**
 * The index of the range that holds `value`. n breakpoints make n + 1 ranges.
 *
 * @param values Breakpoints, in ascending order.
 * @param useMin Whether a value exactly on a breakpoint belongs to the range above it.
 * @example rangeIndex(1, [0.5, 1], true) // 2
 */
export function rangeIndex(value: number, values: readonly number[], useMin = false): number {
  let low = 0
  let high = values.length
  while (low < high) {
    const middle = (low + high) >> 1
    const boundary = values[middle]
    if (typeof boundary !== 'number')
      throw new TypeError(`rangeIndex() values has "${boundary}": use numbers.`)
    if (useMin ? value >= boundary : value > boundary) low = middle + 1
    else high = middle
  }
  return low
}
