import { Matrix4, Vector3 } from 'three'
import type { Camera } from 'three'
import { UNIT_SCREEN } from '../math/optics/frustum.js'
import { createScreenPoint, Lens } from '../math/optics/Lens.js'
import { refreshWorldMatrix } from './refreshWorldMatrix.js'

const lens = /* @__PURE__ */ new Lens()
const point = /* @__PURE__ */ createScreenPoint()
const inView = /* @__PURE__ */ new Vector3()
const cameraToWorld = /* @__PURE__ */ new Matrix4()

/**
 * The world point that `camera` sees at (`u`, `v`), `distance` along its view axis.
 * While the camera has no valid projection, `target` stays as it is.
 *
 * @param u From 0 at the left edge to 1 at the right.
 * @param v From 0 at the top edge to 1 at the bottom.
 */
export function pointOnPlane(
  camera: Camera,
  u: number,
  v: number,
  distance: number,
  target: Vector3 = new Vector3(),
): Vector3 {
  refreshWorldMatrix(camera)
  if (!lens.set(camera, UNIT_SCREEN).valid) return target
  point.x = u
  point.y = v
  point.distance = distance
  // Not `matrixWorld`: three draws without the camera's scale.
  cameraToWorld.copy(camera.matrixWorldInverse).invert()
  return lens.unproject(point, target).applyMatrix4(cameraToWorld)
}

/** How deep `worldPoint` lies along the view axis of `camera`. Negative behind it. */
export function distanceToPlane(camera: Camera, worldPoint: Vector3): number {
  refreshWorldMatrix(camera)
  return -inView.copy(worldPoint).applyMatrix4(camera.matrixWorldInverse).z
}
