import type { Size } from '../rect.js'

/** Counts that draw this nearly alike are a tie, so that rounding in a model decides nothing. */
const TIE = 1e-6

/**
 * Finds the number of columns at which a grid of given items is drawn largest in a box.
 *
 * The heights of all counts together take n log n steps, as c columns make only n / c rows. A width
 * takes up to n steps, so each count starts with a lower bound, and only counts whose bound could
 * still win are measured. What is learned is kept for the next box.
 */
export class ColumnChooser {
  /** By count. */
  private readonly heights: Float64Array
  /** By count: the grid's width if `exact`, else a width that it has at least. */
  private readonly widths: Float64Array
  private readonly exact: Uint8Array
  /** The items' indices, widest first. */
  private readonly byWidth: number[]
  /** By column or row, for the count being measured. */
  private readonly tracks: Float64Array
  private readonly last = { width: NaN, height: NaN, count: 1 }

  /** The sizes are in the order in which cells are filled, and must stay as they are. */
  constructor(
    private readonly itemWidths: readonly number[],
    itemHeights: readonly number[],
    private readonly gap: number,
  ) {
    const n = itemWidths.length
    this.heights = new Float64Array(n + 1)
    this.widths = new Float64Array(n + 1)
    this.exact = new Uint8Array(n + 1)
    this.tracks = new Float64Array(n)
    this.byWidth = [...itemWidths.keys()].sort((a, b) => itemWidths[b]! - itemWidths[a]!)
    const widest = itemWidths[this.byWidth[0]!]!

    const widthBefore = [0]
    for (let i = 0; i < n; i++) widthBefore.push(widthBefore[i]! + itemWidths[i]!)
    // The tallest of the `span` items from each index on. Two such spans cover a row.
    const tallest = [...itemHeights]
    let span = 1
    for (let count = 1; count <= n; count++) {
      if (count === 2 * span) {
        for (let i = 0; i + span < n; i++) tallest[i] = Math.max(tallest[i]!, tallest[i + span]!)
        span = count
      }
      let rows = 0
      let widestRow = 0
      for (let first = 0; first < n; first += count) {
        const end = Math.min(first + count, n)
        this.tracks[rows++] = Math.max(tallest[first]!, tallest[Math.max(end - span, first)]!)
        widestRow = Math.max(widestRow, widthBefore[end]! - widthBefore[first]!)
      }
      this.heights[count] = this.extent(rows)
      const gaps = gap * (count - 1)
      // The last term is for a gap so far below 0 that the columns run backward.
      const backward = count > 1 ? -gaps - (count - 2) * widest : 0
      this.widths[count] = Math.max(widest, widestRow + gaps, backward)
    }
  }

  /** Of counts that tie, the lowest. A side of the box that sets no limit is `Infinity`. */
  choose(box: Size): number {
    const { last } = this
    // In single precision, as an orbit changes the last digits of a box in world units.
    const width = Math.fround(box.width)
    const height = Math.fround(box.height)
    if (width !== last.width || height !== last.height) {
      last.width = width
      last.height = height
      last.count = this.search(last)
    }
    return last.count
  }

  private search({ width, height }: Size): number {
    const { widths, heights } = this
    // How many times too large the grid is for the box, as far as its width is known.
    const excess = (count: number): number =>
      Math.max(widths[count]! / width, heights[count]! / height)
    const isWithin = (count: number, limit: number): boolean =>
      excess(count) <= limit && this.measure(count, limit * width) && excess(count) <= limit

    const counts = this.byWidth.map((_, index) => index + 1)
    let best = counts.reduce((a, b) => (excess(b) < excess(a) ? b : a), 1)
    this.measure(best, Infinity)
    const rivals = counts.filter((count) => excess(count) < excess(best))
    // Bounds are sums in another order than widths, so they differ by rounding where they are equal.
    for (const count of rivals.sort((a, b) => excess(a) - excess(b)))
      if (isWithin(count, excess(best) * (1 - 1e-10))) best = count
    return counts.find((count) => isWithin(count, excess(best) * (1 + TIE))) ?? best
  }

  /** Finds the width of `count` columns, or returns false as soon as it is sure to pass `limit`. */
  private measure(count: number, limit: number): boolean {
    const { itemWidths, byWidth, tracks } = this
    if (this.exact[count]) return true
    const narrowest = itemWidths[byWidth.at(-1)!]!
    let atLeast = count * narrowest + this.gap * (count - 1)
    tracks.fill(-1, 0, count)
    // Widest first, so the first item to fall in a column gives its width.
    for (let i = 0, open = count; open; i++) {
      const item = byWidth[i]!
      if (tracks[item % count]! >= 0) continue
      tracks[item % count] = itemWidths[item]!
      open--
      atLeast += itemWidths[item]! - narrowest
      if (atLeast > limit) {
        this.widths[count] = Math.max(this.widths[count]!, atLeast)
        return false
      }
    }
    this.widths[count] = this.extent(count)
    this.exact[count] = 1
    return true
  }

  /** What the first `count` tracks cover. With a gap below 0, any of them may be the outermost. */
  private extent(count: number): number {
    let start = 0
    let min = 0
    let max = 0
    for (let i = 0; i < count; i++) {
      min = Math.min(min, start)
      start += this.tracks[i]!
      max = Math.max(max, start)
      start += this.gap
    }
    return max - min
  }
}
