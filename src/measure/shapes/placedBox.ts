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
  for (let axis = 0; axis < 3; axis++) {
    const at = offset + axis
    const a = numbers[at]!
    const b = numbers[at + stride]!
    const c = numbers[at + 2 * stride]!
    const shift = numbers[at + 3 * stride]!
    const least =
      a * (a > 0 ? min : max).x + b * (b > 0 ? min : max).y + c * (c > 0 ? min : max).z + shift
    const most =
      a * (a > 0 ? max : min).x + b * (b > 0 ? max : min).y + c * (c > 0 ? max : min).z + shift
    if (least < low.getComponent(axis)) low.setComponent(axis, least)
    if (most > high.getComponent(axis)) high.setComponent(axis, most)
  }
}
