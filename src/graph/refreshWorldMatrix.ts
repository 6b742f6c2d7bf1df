import type { Object3D } from 'three'

/** Like `updateWorldMatrix(true, false)`, but also for objects whose `matrix` is set by hand. */
export function refreshWorldMatrix(object: Object3D): void {
  if (object.parent) refreshWorldMatrix(object.parent)
  object.matrixWorldNeedsUpdate = true
  object.updateWorldMatrix(false, false)
}
