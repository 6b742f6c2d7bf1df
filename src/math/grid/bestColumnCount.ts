import type { Size } from '../rect.js'

/** Counts that draw this nearly alike are a tie, so that rounding in a model decides nothing. */
const TIE = 1e-6

/**
 * The number of columns at which a grid of items is drawn largest in a box. Of counts that tie, the
 * lowest. Measuring a grid takes a step for each item, so counts that cannot win are skipped.
 *
 * @param widths The items' sizes, in the order in which cells are filled. So are `heights`.
 * @param box A side that sets no limit is `Infinity`.
 */
export function bestColumnCount(
  widths: readonly number[],
  heights: readonly number[],
  gap: number,
  box: Size,
): number {
  const items = widths.length
  const leastWidth = leastExtentOf(widths, gap)
  const leastHeight = leastExtentOf(heights, gap)

  // A grid's excess is how many times too large it is for the box.
  const candidates = widths.map((_, index) => {
    const columns = index + 1
    const rows = Math.ceil(items / columns)
    const leastExcess = Math.max(
      leastWidth(columns, rows) / box.width,
      leastHeight(rows, columns) / box.height,
    )
    return { columns, leastExcess, excess: Infinity }
  })

  let best = Infinity
  for (const candidate of [...candidates].sort((a, b) => a.leastExcess - b.leastExcess)) {
    if (candidate.leastExcess > best * (1 + TIE)) break
    const { columns } = candidate
    candidate.excess = Math.max(
      extentOf(widths, gap, (item) => item % columns) / box.width,
      extentOf(heights, gap, (item) => Math.floor(item / columns)) / box.height,
    )
    best = Math.min(best, candidate.excess)
  }
  return candidates.find(({ excess }) => excess <= best * (1 + TIE))?.columns ?? 1
}

/** A track is a column or a row. It is at least as large as the mean of its items. */
function leastExtentOf(
  sizes: readonly number[],
  gap: number,
): (tracks: number, itemsPerTrack: number) => number {
  const total = sizes.reduce((sum, size) => sum + size, 0)
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0)
  return (tracks, itemsPerTrack) => Math.max(largest, total / itemsPerTrack + gap * (tracks - 1))
}

/** What the tracks cover together. With a gap below 0, any of them may be the outermost. */
function extentOf(
  sizes: readonly number[],
  gap: number,
  trackOf: (item: number) => number,
): number {
  const tracks: number[] = []
  sizes.forEach((size, item) => {
    const track = trackOf(item)
    tracks[track] = Math.max(tracks[track] ?? 0, size)
  })
  let start = 0
  let min = 0
  let max = 0
  for (const size of tracks) {
    min = Math.min(min, start)
    max = Math.max(max, start + size)
    start += size + gap
  }
  return max - min
}
