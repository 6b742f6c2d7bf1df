import { Matrix4 } from 'three'
import type { InstancedMesh, Object3D, Scene } from 'three'
import { rootOf } from '../../graph/ancestry.js'
import { instancesOf } from '../../graph/dreiInstances.js'
import { memberOf } from '../../graph/member.js'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'

const toMesh = /* @__PURE__ */ new Matrix4()
const matrix = /* @__PURE__ */ new Matrix4()

/**
 * drei's `Instances` copies where each `Instance` is in a `useFrame`, which is before layout has had
 * its last word in the frame. So for those that layout moves, this repeats the copy before the picture.
 */
export class InstanceSlots {
  /** Every `Instances` that has a layout group inside it. */
  private readonly meshes = new Set<InstancedMesh>()

  /** Takes in those around a layout group. */
  addAround(group: Object3D): void {
    for (let object = group.parent; object; object = object.parent)
      if (instancesOf(object)) this.meshes.add(object as InstancedMesh)
  }

  update(): void {
    this.meshes.forEach(updateSlots)
  }
}

function updateSlots(mesh: InstancedMesh, _: unknown, meshes: Set<InstancedMesh>): void {
  const instances = instancesOf(mesh)
  if (!instances || !(rootOf(mesh) as Scene).isScene) return void meshes.delete(mesh)
  refreshWorldMatrix(mesh)
  mesh.updateMatrixWorld(true)
  toMesh.copy(mesh.matrixWorld).invert()
  for (let slot = 0; slot < instances.length && slot < mesh.count; slot++) {
    const instance = instances[slot]!.current
    if (instance && isLaidOutIn(instance, mesh))
      mesh.setMatrixAt(slot, matrix.multiplyMatrices(toMesh, instance.matrixWorld))
  }
  mesh.instanceMatrix.needsUpdate = true
}

/** Whether there is a layout group between the two. */
function isLaidOutIn(object: Object3D | null, mesh: Object3D): boolean {
  return !!object && object !== mesh && (!!memberOf(object) || isLaidOutIn(object.parent, mesh))
}
