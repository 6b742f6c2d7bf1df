import { Vector3 } from 'three'
import type { Camera, Matrix4 } from 'three'
import { orbitsWith, targetOf } from './controls.js'
import type { Controls } from './controls.js'

/** Where a camera stood in the first frame in which the library saw it. */
export interface FirstPose {
  matrix: Matrix4
  matrixWorld: Matrix4
  zoom: number | undefined
  /** That of its default controls, in the world. */
  target: Vector3 | undefined
}

export const firstPoses = /* @__PURE__ */ new WeakMap<Camera, FirstPose>()

export function poseOf(state: {
  camera: Camera & { zoom?: number }
  controls: unknown
}): FirstPose {
  const { camera } = state
  const controls = state.controls as Controls | null
  camera.updateWorldMatrix(true, false)
  return {
    matrix: camera.matrix.clone(),
    matrixWorld: camera.matrixWorld.clone(),
    zoom: camera.zoom,
    target: orbitsWith(controls, camera) ? targetOf(controls, new Vector3()) : undefined,
  }
}
