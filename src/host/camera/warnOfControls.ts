import { addAfterEffect } from '@react-three/fiber'
import type { Camera } from 'three'
import type { Controls } from '../../layout/resting/controls.js'
import { warnOnce } from '../../layout/warnings/warnOnce.js'
import { passOf } from '../frames/passOf.js'
import { attachedTo } from '../versions.js'
import type { RootStore } from '../versions.js'

/** Controls act in the frame after a move, or a frame later if they are yet to mount. */
const PICTURES = 3
const waiting = /* @__PURE__ */ new WeakMap<RootStore, () => void>()

function hasControls(object: object, camera: Camera): boolean {
  const controls = object as Controls
  return (
    ((controls.object ?? controls.camera) === camera && !!controls.update && !!controls.enabled) ||
    attachedTo(object).some((child) => hasControls(child, camera))
  )
}

/**
 * To be called, in development, when a camera has been moved with no default controls to tell.
 * Warns if the camera is then moved back while the scene holds other controls for it.
 */
export function warnOfControls(store: RootStore, component: string): void {
  const { camera } = store.getState()
  const pass = passOf(store)
  const position = camera.position.clone()
  const quaternion = camera.quaternion.clone()
  const deadline = pass.pictures + PICTURES
  waiting.get(store)?.()
  const stop = addAfterEffect(() => {
    const { controls, scene, internal } = store.getState()
    const undone =
      camera.position.distanceTo(position) > 1e-3 * position.length() ||
      (component === 'FitCamera' && camera.quaternion.angleTo(quaternion) > 1e-3)
    if (undone && !controls && hasControls(scene, camera)) {
      warnOnce(
        pass.surface,
        `<${component}> has moved the camera, and controls that know nothing of it have undone that: give them makeDefault.`,
      )
    }
    if (undone || pass.pictures >= deadline || !internal.active) stop()
  })
  waiting.set(store, stop)
}
