import type { Box3 } from 'three'

/**
 * Grows `target` to hold `box` as a matrix places it. Several times as fast as `applyMatrix4`.
 *
 * @param offset Where the matrix begins in `numbers`.
 * @param stride How many numbers it has to a column.
 */
export function expandByPlacedBox(
  { min: low, max: high }: Box3,
  { min, max }: Box3,
  numbers: ArrayLike<number>,
  offset: number,
  stride: number,
): void {
  const x = (max.x + min.x) / 2
  const y = (max.y + min.y) / 2
  const z = (max.z + min.z) / 2
  for (let axis = 0; axis < 3; axis++) {
    const at = offset + axis
    const a = numbers[at]!
    const b = numbers[at + stride]!
    const c = numbers[at + 2 * stride]!
    const middle = a * x + b * y + c * z + numbers[at + 3 * stride]!
    const half = Math.abs(a) * (max.x - x) + Math.abs(b) * (max.y - y) + Math.abs(c) * (max.z - z)
    const least = middle - half
    const most = middle + half
    if (axis === 0) {
      if (least < low.x) low.x = least
      if (most > high.x) high.x = most
    } else if (axis === 1) {
      if (least < low.y) low.y = least
      if (most > high.y) high.y = most
    } else {
      if (least < low.z) low.z = least
      if (most > high.z) high.z = most
    }
  }
}
