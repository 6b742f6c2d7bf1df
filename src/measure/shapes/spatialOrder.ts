import type { Box3 } from 'three'

/**
 * Whether points lie about as far from the next in their list as from any other, to judge by a few.
 *
 * @param points x, y, z, x, y, z…
 */
export function isScattered(points: Float32Array, count: number): boolean {
  const gap = (i: number, j: number): number =>
    Math.hypot(
      points[i]! - points[j]!,
      points[i + 1]! - points[j + 1]!,
      points[i + 2]! - points[j + 2]!,
    )
  const step = 3 * Math.floor(count / 16)
  let votes = 0
  for (let i = 1; i < 16; i++)
    votes += 4 * gap(i * step, i * step + 3) > gap(i * step, (i - 1) * step) ? 1 : -1
  return votes > 0
}

/**
 * The place of each point along a Z-order curve through a grid over `box`. A counting sort.
 *
 * @param most The most cells to a side of the grid: a power of two.
 */
export function spatialOrder(
  points: Float32Array,
  count: number,
  { min, max }: Box3,
  most: number,
): Uint32Array {
  // The numbers of the cells along a side, with two zeros before each of their bits.
  const spread = [0]
  let cells = 1
  for (; spread.length < most && cells < count; cells *= 8)
    for (const bits of spread.slice()) spread.push(bits + cells)
  const last = spread.length - 1
  const { x, y, z } = min
  const scale = (last + 0.5) / Math.max(max.x - x, max.y - y, max.z - z)
  const places = new Uint32Array(count)
  const starts = new Uint32Array(cells + 1)
  for (let i = 0; i < count; i++) {
    // A vertex that is not drawn may be outside the box, and then any cell will do.
    const cell =
      spread[((points[3 * i]! - x) * scale) & last]! |
      (spread[((points[3 * i + 1]! - y) * scale) & last]! << 1) |
      (spread[((points[3 * i + 2]! - z) * scale) & last]! << 2)
    places[i] = cell
    starts[cell + 1]!++
  }
  for (let i = 1; i < cells; i++) starts[i]! += starts[i - 1]!
  for (let i = 0; i < count; i++) places[i] = starts[places[i]!]!++
  return places
}
