import { Matrix4, Vector3 } from 'three'
import type { Lens } from '../../math/optics/Lens.js'
import { LEAST_DEPTH } from '../../math/outline/Outline.js'
import { outlineRect } from '../../math/outline/outlineRect.js'
import type { Rect } from '../../math/rect.js'
import type { Extent } from './Extent.js'

const solid = /* @__PURE__ */ new Matrix4()
const across = /* @__PURE__ */ new Vector3()
const up = /* @__PURE__ */ new Vector3()

/**
 * The rectangle on screen around what lies past the near plane of an extent. It allocates nothing.
 *
 * @param toView Leads from the extent's coordinates to camera space.
 * @param uncut Whether to take what is nearer than that plane too, as far as it can be projected.
 * @returns False if nothing does.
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
  if (projectFew(extent, toView, lens, target)) return true
  const nearest = lens.w.z ? LEAST_DEPTH * lens.near : -Infinity
  // A hair short of near, so that rounding does not cut what lies on a plane that was clamped to it.
  return outlineRect(extent, toView, lens, target, uncut ? nearest : lens.near - 1e-9)
}

/** The quick way, for an upright lens and a few points that are all past its near plane. */
function projectFew(
  { points, radius }: Extent,
  toView: Matrix4,
  lens: Lens,
  target: Rect,
): boolean {
  const { data, end } = points
  if (radius || !end || !lens.upright) return false
  // V8 would otherwise read and check each of these again for every point.
  const { 0: xx, 4: xy, 8: xz, 12: xw } = toView.elements
  const { 1: yx, 5: yy, 9: yz, 13: yw } = toView.elements
  const { 2: zx, 6: zy, 10: zz, 14: zw } = toView.elements
  const { x: ux, z: uz, w: uw } = lens.x
  const { y: vy, z: vz, w: vw } = lens.y
  const { z: wz, w: ww } = lens.w
  const { near } = lens
  let left = Infinity
  let top = Infinity
  let right = -Infinity
  let bottom = -Infinity
  for (let i = 0; i < end; i += 3) {
    const x = data[i]!
    const y = data[i + 1]!
    const z = data[i + 2]!
    const viewZ = zx * x + zy * y + zz * z + zw
    if (!(viewZ <= -near)) return false
    const scale = 1 / (wz * viewZ + ww)
    const pixelX = (ux * (xx * x + xy * y + xz * z + xw) + uz * viewZ + uw) * scale
    const pixelY = (vy * (yx * x + yy * y + yz * z + yw) + vz * viewZ + vw) * scale
    if (pixelX < left) left = pixelX
    if (pixelX > right) right = pixelX
    if (pixelY < top) top = pixelY
    if (pixelY > bottom) bottom = pixelY
  }
  target.left = left
  target.top = top
  target.width = right - left
  target.height = bottom - top
  return true
}
