import type { Box3 } from 'three'

/** The most cells to a side of the grid. */
const CELLS = 64

/**
 * The indices of some points, sorted along a Z-order curve through a grid over `box`. Points that are
 * close in that order are close in space.
 *
 * @param points x, y, z, x, y, z…
 */
export function spatialOrder(points: Float32Array, count: number, { min, max }: Box3): Uint32Array {
  // A cell's number on the curve interleaves the bits of its three coordinates. This table spreads
  // the bits of a coordinate, with two zeros before each.
  const spread = [0]
  let cells = 1
  for (; spread.length < CELLS && cells < count; cells *= 8)
    for (const bits of spread.slice()) spread.push(bits + cells)
  const { x, y, z } = min
  const scale = (spread.length - 0.5) / Math.max(max.x - x, max.y - y, max.z - z)

  // A counting sort.
  const cellOf = new Uint32Array(count)
  const starts = new Uint32Array(cells + 1)
  for (let i = 0; i < count; i++) {
    cellOf[i] =
      spread[((points[3 * i]! - x) * scale) | 0]! |
      (spread[((points[3 * i + 1]! - y) * scale) | 0]! << 1) |
      (spread[((points[3 * i + 2]! - z) * scale) | 0]! << 2)
    starts[cellOf[i]! + 1]!++
  }
  for (let i = 1; i < cells; i++) starts[i]! += starts[i - 1]!
  const order = new Uint32Array(count)
  for (let i = 0; i < count; i++) order[starts[cellOf[i]!]!++] = i
  return order
}
