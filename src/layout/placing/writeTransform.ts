import type { Matrix4, Object3D, Vector4 } from 'three'
import type { ParentSpace } from './ParentSpace.js'

function ignore(): void {}

/** Both forms of the rotation are written here, so three need not convert one into the other. */
export function takeOverRotation({ rotation, quaternion }: Object3D): void {
  rotation._onChange(ignore)
  quaternion._onChange(ignore)
}

/** The general way: writes `group.matrix`'s parts, so that a ref tells the truth. */
export function writeParts(group: Object3D): void {
  group.matrix.decompose(group.position, group.quaternion, group.scale)
  group.rotation.setFromQuaternion(group.quaternion)
}

/**
 * The quick way, for a group that has the axes of `space` at some scale. It writes the matrix, its
 * parts and `matrixWorld` for about what it costs three to compose a plain group.
 *
 * @param origin The group's origin in camera space and, in `w`, its scale.
 */
export function writeAlongAxes(group: Object3D, space: ParentSpace, origin: Vector4): void {
  const { position, scale } = group
  // Both are fetched first, so that the waits for them overlap.
  const local = group.matrix.elements
  const world = group.matrixWorld.elements
  compose(space.axesInParent, space.fromView, origin, local)
  compose(space.axesInWorld, space.toWorld, origin, world)
  position.x = local[12]
  position.y = local[13]
  position.z = local[14]
  scale.x = space.scale.x * origin.w
  scale.y = space.scale.y * origin.w
  scale.z = space.scale.z * origin.w
  group.quaternion.copy(space.quaternion)
  group.rotation.copy(space.rotation)
}

/** The same for `matrixWorld` alone. */
export function writeWorldMatrix(group: Object3D, space: ParentSpace, origin: Vector4): void {
  compose(space.axesInWorld, space.toWorld, origin, group.matrixWorld.elements)
}

/** For a group whose parent has only moved along, so that its axes in the world still hold. */
export function writeWorldPosition(group: Object3D, parent: Object3D): void {
  const local = group.matrix.elements
  const world = group.matrixWorld.elements
  const e = parent.matrixWorld.elements
  const x = local[12]
  const y = local[13]
  const z = local[14]
  world[12] = e[0] * x + e[4] * y + e[8] * z + e[12]
  world[13] = e[1] * x + e[5] * y + e[9] * z + e[13]
  world[14] = e[2] * x + e[6] * y + e[10] * z + e[14]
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
