import type { Object3D, Scene } from 'three'

/**
 * Like `updateWorldMatrix(true, false)`, but it also works for objects whose `matrix` is set by hand.
 * It keeps `matrixWorldNeedsUpdate`, which tells three's next matrix pass to update their children.
 *
 * @param fresh An ancestor, or the object itself, whose world matrix is known to be up to date.
 */
export function refreshWorldMatrix(object: Object3D, fresh?: Object3D | null): void {
  if (object === fresh) return
  const { parent, matrixWorldNeedsUpdate: pending } = object
  if (parent) refreshWorldMatrix(parent, fresh)
  // A scene may have its world matrix written from outside, as that of drei's portal material has.
  if (parent || !(object as Scene).isScene) object.matrixWorldNeedsUpdate = true
  object.updateWorldMatrix(false, false)
  if (pending) object.matrixWorldNeedsUpdate = true
}
