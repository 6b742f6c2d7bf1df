// drei's `Instance` is an empty group. The `Instances` around it, an `InstancedMesh`, copies that
// group's world matrix into one of its own slots in a `useFrame`.
import type { InstancedMesh, Object3D } from 'three'

type Ref<Value> = { readonly current: Value | null | undefined }

/** For an `Instance`, the mesh that draws it. */
export function meshOfInstance(object: Object3D): InstancedMesh | undefined {
  const mesh = (object as { instance?: Ref<InstancedMesh> }).instance?.current
  return mesh?.isInstancedMesh ? mesh : undefined
}

/** For the mesh of an `Instances`, the `Instance` in each slot. */
export function instancesOf(object: Object3D): Ref<Object3D>[] | undefined {
  const instances: unknown = (object as InstancedMesh).isInstancedMesh && object.userData.instances
  return Array.isArray(instances) ? instances : undefined
}
