/** Items along one axis of a grid. Offsets run as on a page: rightward, or downward. */
export interface GridAxis {
  /** Each item's width or height, in the order in which the cells are filled. */
  sizes: number[]
  /** Where each item starts, from the middle of the grid. Written by `arrangeGrid`. */
  starts: number[]
}

/** The size and the start of each column or row of the axis being arranged. */
const trackSizes: number[] = []
const trackStarts: number[] = []

/**
 * Fills rows of `columns` from the top left. A column is as wide as its widest item, and a row as
 * tall as its tallest.
 *
 * @param share Where an item sits in its cell: 0 at the top left, 1 at the bottom right.
 */
export function arrangeGrid(
  x: GridAxis,
  y: GridAxis,
  rule: { columns: number; gap: number; share: number },
): void {
  const count = x.sizes.length
  const columns = Math.min(rule.columns, count)
  arrangeAxis(x, 1, columns, rule)
  arrangeAxis(y, columns, Math.ceil(count / columns), rule)
}

/** @param run How many items in a row share a track: 1 for columns, all of a row for rows. */
function arrangeAxis(
  { sizes, starts }: GridAxis,
  run: number,
  tracks: number,
  { gap, share }: { gap: number; share: number },
): void {
  for (let track = 0; track < tracks; track++) trackSizes[track] = 0
  for (let i = 0; i < sizes.length; i++) {
    const track = Math.floor(i / run) % tracks
    trackSizes[track] = Math.max(trackSizes[track]!, sizes[i]!)
  }
  let total = 0
  for (let track = 0; track < tracks; track++) {
    trackStarts[track] = track ? total + gap : 0
    total = trackStarts[track]! + trackSizes[track]!
  }
  for (let i = 0; i < sizes.length; i++) {
    const track = Math.floor(i / run) % tracks
    starts[i] = trackStarts[track]! + share * (trackSizes[track]! - sizes[i]!) - total / 2
  }
}
