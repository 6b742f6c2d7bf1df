import type { Matrix4, Object3D, Vector4 } from 'three'
import type { ParentSpace } from './ParentSpace.js'

function ignore(): void {}

/** Stops three from converting between `rotation` and `quaternion`, as this file writes both. */
export function takeOverRotation({ rotation, quaternion }: Object3D): void {
  rotation._onChange(ignore)
  quaternion._onChange(ignore)
}

/** Writes any transform that is given in camera space: both matrices, and the parts that a ref shows. */
export function writeFromView(group: Object3D, space: ParentSpace, inView: Matrix4): void {
  group.matrix.multiplyMatrices(space.fromView, inView)
  group.matrix.decompose(group.position, group.quaternion, group.scale)
  group.rotation.setFromQuaternion(group.quaternion)
  if (group.matrixWorldAutoUpdate) group.matrixWorld.multiplyMatrices(space.toWorld, inView)
  group.matrixWorldNeedsUpdate = true
}

/**
 * The same for the usual group, which has the axes of `space` at some scale. Siblings share the work
 * on those axes, so this costs about as much as three takes to compose a plain group.
 *
 * @param origin The group's origin in camera space and, in `w`, its scale.
 */
export function writeAlongAxes(group: Object3D, space: ParentSpace, origin: Vector4): void {
  const { position, scale, matrix } = group
  compose(space.axesInParent, space.fromView, origin, matrix.elements)
  position.setFromMatrixPosition(matrix)
  scale.x = space.scale.x * origin.w
  scale.y = space.scale.y * origin.w
  scale.z = space.scale.z * origin.w
  group.quaternion.copy(space.quaternion)
  group.rotation.copy(space.rotation)
  if (group.matrixWorldAutoUpdate)
    compose(space.axesInWorld, space.toWorld, origin, group.matrixWorld.elements)
  group.matrixWorldNeedsUpdate = true
}

/** For a group in a section that has moved: its local transform still holds. */
export function followParent(group: Object3D): void {
  if (group.matrixWorldAutoUpdate)
    group.matrixWorld.multiplyMatrices(group.parent!.matrixWorld, group.matrix)
  group.matrixWorldNeedsUpdate = true
}

/** Writes `axes` at the origin's scale, at the point that `fromView` takes the origin to. */
function compose(
  { elements: axes }: Matrix4,
  { elements: fromView }: Matrix4,
  { x, y, z, w: scale }: Vector4,
  target: number[],
): void {
  target[0] = axes[0] * scale
  target[1] = axes[1] * scale
  target[2] = axes[2] * scale
  target[4] = axes[4] * scale
  target[5] = axes[5] * scale
  target[6] = axes[6] * scale
  target[8] = axes[8] * scale
  target[9] = axes[9] * scale
  target[10] = axes[10] * scale
  target[12] = fromView[0] * x + fromView[4] * y + fromView[8] * z + fromView[12]
  target[13] = fromView[1] * x + fromView[5] * y + fromView[9] * z + fromView[13]
  target[14] = fromView[2] * x + fromView[6] * y + fromView[10] * z + fromView[14]
}
