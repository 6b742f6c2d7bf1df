import { addAfterEffect } from '@react-three/fiber'
import { firstPoses, poseOf } from '../../layout/resting/firstPoses.js'
import type { FirstPose } from '../../layout/resting/firstPoses.js'
import { surfaceOf } from '../surfaceOf.js'
import type { RootStore } from '../versions.js'

const watched = /* @__PURE__ */ new WeakSet<object>()

/**
 * For a component that has been rendered, but may be suspended for a while. If the camera moves in
 * the meantime, its first pose is where it stood before. Otherwise the first pose is taken in the
 * component's first frame, so that effects which mount along with it can still set the camera up.
 */
export function watchFirstPose(store: RootStore): void {
  const surface = surfaceOf(store)
  const { camera } = store.getState()
  if (watched.has(camera) || firstPoses.has(camera)) return
  watched.add(camera)
  let first: FirstPose | undefined
  const stop = addAfterEffect(() => {
    const state = store.getState()
    // Once anything is committed, the surface notes the pose itself.
    const committed = surface.polled.has(surface.screen)
    if (
      committed ||
      firstPoses.has(camera) ||
      state.camera !== camera ||
      (first && !state.internal.active)
    ) {
      watched.delete(camera)
      return stop()
    }
    if (!surface.hasDrawn()) return
    const { matrixWorld, zoom } = (first ??= poseOf(state))
    const moved = matrixWorld.elements.some(
      (value, i) => Math.abs(value - camera.matrixWorld.elements[i]!) > 1e-9,
    )
    if (moved || zoom !== camera.zoom) firstPoses.set(camera, first)
  })
}
