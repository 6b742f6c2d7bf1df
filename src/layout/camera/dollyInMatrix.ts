import { Vector3 } from 'three'
import type { Camera } from 'three'

const back = /* @__PURE__ */ new Vector3()

/**
 * Moves a camera along its view axis in its matrix alone. A clip or a callback then finds `position`
 * as it left it, while all that draws, projects or casts rays sees the camera after the dolly.
 *
 * @param length How far back to go, for the camera as it stands at the time of the call.
 * @returns How to stop.
 */
export function dollyInMatrix(camera: Camera, length: () => number): () => void {
  const { updateMatrix, lookAt } = camera
  let isTurning = false
  const overrides = {
    updateMatrix(): void {
      updateMatrix.call(camera)
      if (isTurning) return
      back.set(0, 0, length()).applyQuaternion(camera.quaternion)
      const { elements } = camera.matrix
      elements[12] += back.x
      elements[13] += back.y
      elements[14] += back.z
    },
    // three takes the eye from the matrix, which lies along the axis that is about to be replaced.
    lookAt(...point: Parameters<Camera['lookAt']>): void {
      isTurning = true
      lookAt.apply(camera, point)
      isTurning = false
    },
  }
  Object.assign(camera, overrides)
  return () => {
    for (const [name, original] of Object.entries({ updateMatrix, lookAt })) {
      Reflect.deleteProperty(camera, name)
      // The camera may have had a method of its own, and not its class's.
      if (Reflect.get(camera, name) !== original) Reflect.set(camera, name, original)
    }
  }
}
