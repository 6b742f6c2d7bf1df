import type { Camera, Matrix4 } from 'three'

/** Where a camera stood in the first frame in which the library saw it. */
export interface FirstPose {
  matrix: Matrix4
  matrixWorld: Matrix4
  zoom: number | undefined
}

export const firstPoses = /* @__PURE__ */ new WeakMap<Camera, FirstPose>()

export function poseOf(camera: Camera & { zoom?: number }): FirstPose {
  camera.updateWorldMatrix(true, false)
  return {
    matrix: camera.matrix.clone(),
    matrixWorld: camera.matrixWorld.clone(),
    zoom: camera.zoom,
  }
}
