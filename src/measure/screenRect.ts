import { Matrix4, Vector3 } from 'three'
import type { Camera, Object3D } from 'three'
import { createScreenPoint, Lens } from '../math/Lens.js'
import { outerPoints } from './outerPoints.js'
import { PointList } from './PointList.js'
import type { Size } from '../math/rect.js'
import { refreshWorldMatrix } from '../graph/refreshWorldMatrix.js'
import { Extent } from './Extent.js'

/** A rectangle in CSS pixels from the top left corner of the canvas. */
export interface ScreenRect {
  left: number
  top: number
  right: number
  bottom: number
  width: number
  height: number
}

const IDENTITY = /* @__PURE__ */ new Matrix4()
const lens = /* @__PURE__ */ new Lens()
const part = /* @__PURE__ */ new Extent()
const inView = /* @__PURE__ */ new PointList()
const toView = /* @__PURE__ */ new Matrix4()
const point = /* @__PURE__ */ new Vector3()
const behind = /* @__PURE__ */ new Vector3()
const pixel = /* @__PURE__ */ createScreenPoint()

/**
 * The rectangle around the silhouette of `object` and its visible descendants. It is not cut to
 * the canvas, so it also tells how far something sticks out.
 *
 * @param size The size of the canvas in CSS pixels.
 * @returns null if the object draws nothing or is wholly behind the camera.
 */
export function screenRect(
  object: Object3D,
  camera: Camera,
  size: Size,
  target?: ScreenRect,
): ScreenRect | null {
  refreshWorldMatrix(camera)
  refreshWorldMatrix(object)
  object.updateMatrixWorld(true)
  lens.set(camera, size)
  inView.clear()
  gather(object, camera)
  return rectOfPoints(inView, lens, target)
}

function gather(object: Object3D, camera: Camera): void {
  if (!object.visible) return
  part.clear()
  part.add(object, toView.multiplyMatrices(camera.matrixWorldInverse, object.matrixWorld))
  part.finish(false)
  if (part.hasSprites && lens.w.z) part.face(IDENTITY, -toView.elements[14])
  inView.addAll(part.points, IDENTITY)
  for (const child of object.children) gather(child, camera)
}

/** The rectangle around what lies past the near plane of the hull of `points`, in camera space. */
export function rectOfPoints(
  points: PointList,
  lens: Lens,
  target?: ScreenRect,
): ScreenRect | null {
  if (!lens.valid) return null
  const nearZ = -lens.near
  let left = Infinity
  let top = Infinity
  let right = -Infinity
  let bottom = -Infinity
  const include = (corner: Vector3): void => {
    lens.project(corner, pixel)
    left = Math.min(left, pixel.x)
    right = Math.max(right, pixel.x)
    top = Math.min(top, pixel.y)
    bottom = Math.max(bottom, pixel.y)
  }

  let cut = false
  for (let i = 0; i < points.end; i += 3) {
    if (points.get(i, point).z <= nearZ) include(point)
    else cut = true
  }
  if (left > right) return null

  if (cut) {
    const hull = outerPoints(points)
    for (let i = 0; i < hull.end; i += 3) {
      if (hull.get(i, behind).z <= nearZ) continue
      for (let j = 0; j < hull.end; j += 3) {
        if (hull.get(j, point).z <= nearZ)
          include(point.lerp(behind, (nearZ - point.z) / (behind.z - point.z)))
      }
    }
  }
  return Object.assign(target ?? {}, {
    left,
    top,
    right,
    bottom,
    width: right - left,
    height: bottom - top,
  })
}
