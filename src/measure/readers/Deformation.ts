import { Vector3 } from 'three'
import type { BufferGeometry } from 'three'
import { readAttribute } from './readAttribute.js'

/** A geometry in a pose. */
export interface Deformation {
  geometry: BufferGeometry
  influences: ArrayLike<number> | undefined
  /** Sixteen numbers a bone: its matrix from the geometry to where the pose is wanted. */
  bones: ArrayLike<number> | undefined
}

const base = /* @__PURE__ */ new Vector3()
const morphed = /* @__PURE__ */ new Vector3()
/** A vertex's four weights, then their bones. */
const skin = /* @__PURE__ */ new Float64Array(8)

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
  readAttribute(attributes.skinWeight!, index, skin, 0)
  readAttribute(attributes.skinIndex!, index, skin, 4)
  const { x, y, z } = vertex
  vertex.setScalar(0)
  for (let i = 0; i < 4; i++) {
    const weight = skin[i]!
    if (!weight) continue
    const at = skin[i + 4]! << 4
    vertex.x +=
      weight * (bones[at]! * x + bones[at + 4]! * y + bones[at + 8]! * z + bones[at + 12]!)
    vertex.y +=
      weight * (bones[at + 1]! * x + bones[at + 5]! * y + bones[at + 9]! * z + bones[at + 13]!)
    vertex.z +=
      weight * (bones[at + 2]! * x + bones[at + 6]! * y + bones[at + 10]! * z + bones[at + 14]!)
  }
}
