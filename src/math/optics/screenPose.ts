import { Quaternion, Vector3 } from 'three'
import type { Matrix4 } from 'three'
import { createScreenPoint } from './Lens.js'
import type { Lens } from './Lens.js'
import type { Rect } from '../rect.js'

/** A pose on screen is ten numbers: position (3), rotation (4) and scale (3). */
export const POSE_SIZE = 10
export const POSE_QUATERNION = 3
export const POSE_SCALE = 7

const position = /* @__PURE__ */ new Vector3()
const quaternion = /* @__PURE__ */ new Quaternion()
const scale = /* @__PURE__ */ new Vector3()
const pixel = /* @__PURE__ */ createScreenPoint()

/**
 * Restates a transform in camera space as shares of `rect`, a depth, a rotation and an apparent
 * size. A gap between two such poses means the same after a camera move or a resize.
 */
export function toScreenPose(inView: Matrix4, lens: Lens, rect: Rect, target: Float64Array): void {
  inView.decompose(position, quaternion, scale)
  lens.project(position, pixel)
  scale.divideScalar(lens.w.z * position.z + lens.w.w)
  position.set(
    (pixel.x - rect.left) / rect.width,
    (pixel.y - rect.top) / rect.height,
    pixel.distance,
  )
  position.toArray(target)
  quaternion.toArray(target, POSE_QUATERNION)
  scale.toArray(target, POSE_SCALE)
}

export function fromScreenPose(pose: Float64Array, lens: Lens, rect: Rect, target: Matrix4): void {
  pixel.x = rect.left + pose[0]! * rect.width
  pixel.y = rect.top + pose[1]! * rect.height
  pixel.distance = Math.max(pose[2]!, lens.near)
  lens.unproject(pixel, position)
  scale.fromArray(pose, POSE_SCALE).multiplyScalar(lens.w.z * position.z + lens.w.w)
  target.compose(position, quaternion.fromArray(pose, POSE_QUATERNION).normalize(), scale)
}
