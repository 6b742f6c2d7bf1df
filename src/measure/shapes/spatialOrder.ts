import { Vector3 } from 'three'
import type { Shape } from './Shape.js'

const item = /* @__PURE__ */ new Vector3()

/** Puts two zeros after each of up to eight bits. */
function spread(bits: number): number {
  bits = (bits | (bits << 8)) & 0xf00f
  bits = (bits | (bits << 4)) & 0xc30c3
  return (bits | (bits << 2)) & 0x249249
}

/**
 * The place of each of a shape's items along a Z-order curve through a grid. A counting sort.
 *
 * @param bits The grid has at most 2 to this power cells a side.
 */
export function spatialOrder(shape: Shape, bits: number): Uint32Array {
  const { count } = shape
  const { min, max } = shape.box
  const side = 1 << Math.min(bits, Math.ceil(Math.log2(count) / 3))
  const scale = (side - 0.5) / Math.max(max.x - min.x, max.y - min.y, max.z - min.z)
  const cells = new Uint32Array(count)
  const starts = new Uint32Array(side ** 3 + 1)
  for (let i = 0; i < count; i++) {
    shape.locate(i, item)
    const cell =
      spread(((item.x - min.x) * scale) | 0) |
      (spread(((item.y - min.y) * scale) | 0) << 1) |
      (spread(((item.z - min.z) * scale) | 0) << 2)
    cells[i] = cell
    starts[cell + 1]!++
  }
  for (let i = 1; i < starts.length; i++) starts[i]! += starts[i - 1]!
  for (let i = 0; i < count; i++) cells[i] = starts[cells[i]!]!++
  return cells
}
