import { Matrix4, Quaternion, Vector3 } from 'three'
import type { Camera } from 'three'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { firstPoses } from './firstPoses.js'

const poses = /* @__PURE__ */ new WeakMap<Camera, RestingPose>()

/**
 * Where a camera would be had nothing but `ResponsiveCamera` moved it since its first frame. Until
 * that frame, the resting pose is wherever the camera is.
 */
export class RestingPose {
  /** In the coordinates of the camera's parent, as that stood then. */
  readonly position = new Vector3()
  readonly quaternion = new Quaternion()
  readonly parentToWorld = new Matrix4()
  zoom: number | undefined
  /** Whether the first frame is past. */
  settled = false
  private readonly scale = new Vector3()

  static of(camera: Camera & { zoom?: number }): RestingPose {
    let pose = poses.get(camera)
    if (!pose) poses.set(camera, (pose = new RestingPose()))
    if (pose.settled) return pose

    const first = firstPoses.get(camera)
    if (!first) refreshWorldMatrix(camera)
    const { matrix, matrixWorld, zoom } = first ?? camera
    matrix.decompose(pose.position, pose.quaternion, pose.scale)
    if (camera.parent) pose.parentToWorld.copy(matrix).invert().premultiply(matrixWorld)
    pose.zoom = zoom
    pose.settled = !!first
    return pose
  }

  /** Brings a point of the world into the coordinates of `position`, in place. */
  toParent(point: Vector3): Vector3 {
    return point.applyMatrix4(this.parentToWorld.clone().invert())
  }

  toWorld(target: Matrix4): Matrix4 {
    target.compose(this.position, this.quaternion, this.scale)
    return target.premultiply(this.parentToWorld)
  }
}
