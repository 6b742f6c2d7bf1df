import type { Matrix4 } from 'three'

/** Whether the inverse of an affine matrix is sound. three's `invert` gives zeros or NaN if not. */
export function wasInvertible({ elements: e }: Matrix4): boolean {
  return e[15] > 0.5 && Number.isFinite(e[12] + e[13] + e[14])
}
