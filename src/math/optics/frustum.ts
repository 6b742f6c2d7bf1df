import { Vector3 } from 'three'
import type { Camera } from 'three'
import { createScreenPoint, Lens } from './Lens.js'
import type { Rect } from '../rect.js'

/** What a camera sees of a plane that faces it, in camera space and world units. */
export interface VisiblePlane {
  left: number
  right: number
  top: number
  bottom: number
  width: number
  height: number
}

/** A screen on which pixels are shares of the width and of the height. */
export const UNIT_SCREEN: Rect = { left: 0, top: 0, width: 1, height: 1 }
const lens = /* @__PURE__ */ new Lens()
const point = /* @__PURE__ */ createScreenPoint()
const inView = /* @__PURE__ */ new Vector3()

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
