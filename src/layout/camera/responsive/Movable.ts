import { Matrix4, Vector3 } from 'three'
import type { Quaternion } from 'three'
import { RestingPose } from '../../resting/RestingPose.js'
import type { ControlledCamera } from '../ControlledCamera.js'

/** A pose that `ResponsiveCamera` writes. It is in the coordinates of the camera's parent. */
export interface Movable {
  readonly position: Vector3
  readonly quaternion: Quaternion
  /** Brings a point of the world into those coordinates, in place. */
  toParent(point: Vector3): Vector3
  /** The point that the default controls turn about, if there are any. */
  getPivot(target: Vector3): Vector3 | undefined
  move(position: Vector3, pivot: Vector3 | undefined): void
}

const matrix = /* @__PURE__ */ new Matrix4()
const vector = /* @__PURE__ */ new Vector3()

/** Turns `pose` to look from `position` at a point of the world. */
export function turn(pose: Movable, position: Vector3, point: Vector3, up: Vector3): void {
  const target = pose.toParent(vector.copy(point))
  pose.quaternion.setFromRotationMatrix(matrix.lookAt(position, target, up))
}

/** The camera itself or, while `FitCamera` has it, the pose that it will go back to. */
export function livePose(controlled: ControlledCamera): Movable {
  const { camera, shared } = controlled
  return {
    quaternion: camera.quaternion,
    get position() {
      return (shared.unframed ?? camera).position
    },
    toParent(point) {
      camera.parent?.updateWorldMatrix(true, false)
      return camera.parent?.worldToLocal(point) ?? point
    },
    getPivot: (target) =>
      shared.unframed
        ? shared.unframed.pivot && target.copy(shared.unframed.pivot)
        : controlled.getPivot(target),
    move(position, pivot) {
      if (!shared.unframed) return controlled.move(position, pivot)
      shared.unframed.position.copy(position)
      if (pivot) shared.unframed.pivot?.copy(pivot)
    },
  }
}

/** The pose that sections are laid out for, with a pivot that the user's panning does not move. */
export function restingPose({ camera }: ControlledCamera, live: Movable): Movable {
  const current = (): RestingPose => RestingPose.of(camera)
  let pivot: Vector3 | undefined
  const pose: Movable = {
    get position() {
      return current().position
    },
    get quaternion() {
      return current().quaternion
    },
    toParent: (point) => point.applyMatrix4(matrix.copy(current().parentToWorld).invert()),
    getPivot(target) {
      if (!live.getPivot(target)) return (pivot = undefined)
      if (!current().settled) return ((pivot = target.clone()), target)
      // The user may have panned by now: take the point as deep on the resting line of sight.
      const { position, quaternion } = current()
      const ahead = vector.set(0, 0, -1).applyQuaternion(quaternion)
      pivot ??= position.clone().addScaledVector(ahead, ahead.dot(target.sub(position)))
      return target.copy(pivot)
    },
    move(position, next) {
      current().position.copy(position)
      // Controls would turn the camera to their pivot.
      if (pivot && next) turn(pose, position, pivot.copy(next), camera.up)
    },
  }
  return pose
}
