import type { Matrix4 } from 'three'

/** Give it the result of inverting an affine matrix. three's `invert` leaves zeros or NaN on failure. */
export function wasInvertible({ elements: e }: Matrix4): boolean {
  return e[15] > 0.5 && Number.isFinite(e[12] + e[13] + e[14])
}
