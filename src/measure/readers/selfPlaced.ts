import { Object3D } from 'three'
import type { Matrix4, Mesh, SkinnedMesh } from 'three'
import type { Signature } from '../../graph/Signature.js'

/** Where flexbox has put one of uikit's components, and the objects in its `Content`. */
interface Flexed extends Object3D {
  globalPanelMatrix?: { peek(): Matrix4 | undefined }
  childrenMatrix?: Partial<Matrix4>
}

/** uikit's components and some of three's helpers write world matrices in a way of their own. */
export function placesItself(object: Object3D): boolean {
  return (
    object.updateMatrixWorld !== Object3D.prototype.updateMatrixWorld &&
    !!(object as Mesh).geometry &&
    !(object as SkinnedMesh).isSkinnedMesh
  )
}

/** When uikit's flexbox moves a component, the content has changed, just as when a `Stack` moves an item. */
export function watchFlexbox(
  { globalPanelMatrix, childrenMatrix }: Flexed,
  signature: Signature,
): void {
  const panel = globalPanelMatrix?.peek()
  if (panel) signature.list(panel.elements)
  if (childrenMatrix?.elements) signature.list(childrenMatrix.elements)
}
