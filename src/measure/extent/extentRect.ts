import { Matrix4, Vector3 } from 'three'
import type { Lens } from '../../math/optics/Lens.js'
import { LEAST_DEPTH } from '../../math/outline/Outline.js'
import { outlineRect } from '../../math/outline/outlineRect.js'
import type { Rect } from '../../math/rect.js'
import type { Extent } from './Extent.js'

const cut = { near: NaN }
const solid = /* @__PURE__ */ new Matrix4()
const across = /* @__PURE__ */ new Vector3()
const up = /* @__PURE__ */ new Vector3()

/**
 * The rectangle on screen around the part of an extent that lies past the near plane. It allocates nothing.
 *
 * @param toView Leads from the extent's coordinates to camera space.
 * @param uncut Whether to take what is nearer than that plane too, as far as it can be projected.
 * @returns False if no part does.
 */
export function extentRect(
  extent: Extent,
  toView: Matrix4,
  lens: Lens,
  target: Rect,
  uncut?: boolean,
): boolean {
  if (!lens.valid || extent.isEmpty) return false
  if (extent.hasSprites) {
    // A sprite with a z scale of 0 is drawn all the same, but turning it takes an inverse.
    if (!toView.determinant()) {
      across.setFromMatrixColumn(toView, 0).cross(up.setFromMatrixColumn(toView, 1))
      toView = solid.copy(toView)
      across.multiplyScalar(1e-6).toArray(toView.elements, 8)
    }
    extent.face(toView, lens.w.z ? undefined : 1)
  }
  const nearest = lens.w.z ? LEAST_DEPTH * lens.near : -Infinity
  // A hair short of near, so that rounding does not cut what lies on a plane that was clamped to it.
  cut.near = uncut ? nearest : lens.near - 1e-9
  return outlineRect(extent, toView, lens, target, cut)
}
