import { Vector3, Vector4 } from 'three'
import type { BufferAttribute, BufferGeometry } from 'three'

/** A geometry in a pose. */
export interface Deformation {
  geometry: BufferGeometry
  influences: ArrayLike<number> | undefined
  /** Sixteen numbers a bone: its matrix from the geometry to where the pose is wanted. */
  bones: ArrayLike<number> | undefined
}

const base = /* @__PURE__ */ new Vector3()
const morphed = /* @__PURE__ */ new Vector3()
const weights = /* @__PURE__ */ new Vector4()
const joints = /* @__PURE__ */ new Vector4()

/**
 * Morphs and skins the vertex with that index, as three's shaders do. Its `getVertexPosition` would
 * read world matrices, which may be stale or scaled to nothing.
 */
export function deform(
  { geometry, influences, bones }: Deformation,
  vertex: Vector3,
  index: number,
): void {
  const { attributes, morphAttributes, morphTargetsRelative } = geometry
  if (influences) {
    const targets = morphAttributes.position!
    base.copy(vertex).multiplyScalar(morphTargetsRelative ? 0 : 1)
    for (let i = 0; i < targets.length; i++) {
      if (influences[i])
        vertex.addScaledVector(
          morphed.fromBufferAttribute(targets[i]!, index).sub(base),
          influences[i]!,
        )
    }
  }
  if (!bones) return
  weights.fromBufferAttribute(attributes.skinWeight as BufferAttribute, index)
  joints.fromBufferAttribute(attributes.skinIndex as BufferAttribute, index)
  const { x, y, z } = vertex
  vertex.setScalar(0)
  for (let i = 0; i < 4; i++) {
    const weight = weights.getComponent(i)
    if (!weight) continue
    const at = joints.getComponent(i) << 4
    vertex.x +=
      weight * (bones[at]! * x + bones[at + 4]! * y + bones[at + 8]! * z + bones[at + 12]!)
    vertex.y +=
      weight * (bones[at + 1]! * x + bones[at + 5]! * y + bones[at + 9]! * z + bones[at + 13]!)
    vertex.z +=
      weight * (bones[at + 2]! * x + bones[at + 6]! * y + bones[at + 10]! * z + bones[at + 14]!)
  }
}
