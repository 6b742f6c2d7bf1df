import { Matrix4, Vector3 } from 'three'
import type { Camera } from 'three'
import { createScreenPoint, Lens } from './Lens.js'
import type { Rect } from './rect.js'
import { refreshWorldMatrix } from './refreshWorldMatrix.js'

/** What a camera sees of a plane that faces it, in camera space and world units. */
export interface VisiblePlane {
  left: number
  right: number
  top: number
  bottom: number
  width: number
  height: number
}

const UNIT_SCREEN: Rect = { left: 0, top: 0, width: 1, height: 1 }
const lens = /* @__PURE__ */ new Lens()
const point = /* @__PURE__ */ createScreenPoint()
const inView = /* @__PURE__ */ new Vector3()
const cameraToWorld = /* @__PURE__ */ new Matrix4()

/** The part of the plane at `distance` that `rect` shows. */
export function planeOfRect(
  lens: Lens,
  rect: Rect,
  distance: number,
  target: VisiblePlane,
): VisiblePlane {
  point.distance = distance
  point.x = rect.left
  point.y = rect.top
  lens.unproject(point, inView)
  target.left = inView.x
  target.top = inView.y
  point.x += rect.width
  point.y += rect.height
  lens.unproject(point, inView)
  target.right = inView.x
  target.bottom = inView.y
  target.width = Math.abs(target.right - target.left)
  target.height = Math.abs(target.top - target.bottom)
  return target
}

export function createPlane(): VisiblePlane {
  return { left: 0, right: 0, top: 0, bottom: 0, width: 0, height: 0 }
}

/**
 * The edges of what `camera` sees at `distance` along its view axis, in camera space.
 * While the camera has no valid projection, as on a canvas of zero size, `target` stays as it is.
 */
export function visiblePlane(
  camera: Camera,
  distance: number,
  target: VisiblePlane = createPlane(),
): VisiblePlane {
  return lens.set(camera, UNIT_SCREEN).valid
    ? planeOfRect(lens, UNIT_SCREEN, distance, target)
    : target
}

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
