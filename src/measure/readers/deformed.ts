import { Matrix4 } from 'three'
import type { InstancedMesh, Mesh, Object3D, SkinnedMesh } from 'three'
import { IDENTITY_MATRIX } from '../../math/identity.js'
import type { Deformation } from './Deformation.js'

/** Whoever asks for a mesh's pose: it knows where the bones are, and takes the result. */
export interface PoseReader {
  /** The matrix from the coordinates of `object` to the reader's own. null is the world. */
  toRoot(object: Object3D | null): Matrix4
  /** Morph influences that count in place of a mesh's own. */
  overrides: ReadonlyMap<Object3D, Partial<Pick<Mesh, 'morphTargetInfluences'>>> | undefined
  /** Is shown each bone's matrix and each list of influences. */
  poses: { add(matrix: Matrix4): void; list(values: ArrayLike<number>): void } | undefined
  collector: { addDeformed(pose: Deformation, matrix: Matrix4, mesh: Mesh): void } | undefined
}

const matrix = /* @__PURE__ */ new Matrix4()
const unbind = /* @__PURE__ */ new Matrix4()
let bones = /* @__PURE__ */ new Float64Array(0)
const pose = {} as Deformation

/**
 * Shows `reader` a skinned or morphed object in its present pose.
 *
 * @param toRoot Leads from the object's coordinates to the reader's.
 * @returns False for an object that is neither.
 */
export function readDeformed(mesh: Mesh, toRoot: Matrix4, reader: PoseReader): boolean {
  const { attributes, morphAttributes } = mesh.geometry
  if (!attributes.skinIndex && !morphAttributes.position) return false
  const { skeleton, bindMatrix, bindMode } = mesh as SkinnedMesh
  const { isInstancedMesh, instanceMatrix, morphTexture, count } = mesh as InstancedMesh
  const targets = morphAttributes.position?.length
  const driven = targets ? reader.overrides?.get(mesh)?.morphTargetInfluences : undefined
  const own = targets ? (driven ?? mesh.morphTargetInfluences) : undefined
  const perInstance = targets ? (morphTexture?.image.data as Float32Array | undefined) : undefined
  const skinned = !!(skeleton && attributes.skinIndex && attributes.skinWeight)
  if (own) reader.poses?.list(own)
  if (perInstance) reader.poses?.list(perInstance)
  // A mesh that a clip drives counts as deformed even while all its influences are 0.
  if (!(skinned || perInstance || own?.some(Boolean) || driven)) return false

  if (skinned) {
    // An attached mesh is drawn where its bones are. A detached one adds its own transform.
    const detached = bindMode === 'detached'
    if (detached) {
      unbind.copy(reader.toRoot(null)).multiply(bindMatrix).invert().premultiply(toRoot)
    }
    if (bones.length < 16 * skeleton.bones.length)
      bones = new Float64Array(16 * skeleton.bones.length)
    for (let i = 0; i < skeleton.bones.length; i++) {
      const bone = matrix.multiplyMatrices(
        reader.toRoot(skeleton.bones[i] ?? null),
        skeleton.boneInverses[i]!,
      )
      if (detached) bone.premultiply(unbind)
      bone.multiply(bindMatrix).toArray(bones, 16 * i)
      reader.poses?.add(bone)
    }
  }

  const { collector } = reader
  if (!collector) return true
  pose.geometry = mesh.geometry
  pose.bones = skinned ? bones : undefined
  for (let i = 0; i < (isInstancedMesh ? Math.min(count, instanceMatrix.count) : 1); i++) {
    // Each row of the texture begins with a number that is not an influence.
    pose.influences = perInstance?.subarray(i * (targets! + 1) + 1) ?? own
    matrix.copy(skinned ? IDENTITY_MATRIX : toRoot)
    if (isInstancedMesh) matrix.multiply(unbind.fromArray(instanceMatrix.array, 16 * i))
    collector.addDeformed(pose, matrix, mesh)
  }
  return true
}
