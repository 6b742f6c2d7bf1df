import { Matrix4 } from 'three'
import type { InstancedMesh, Mesh, SkinnedMesh } from 'three'
import { IDENTITY } from '../../math/identity.js'
import type { Walk } from '../walk/Walk.js'
import type { Deformation } from './Deformation.js'

const matrix = /* @__PURE__ */ new Matrix4()
const unbind = /* @__PURE__ */ new Matrix4()
let bones = /* @__PURE__ */ new Float64Array(0)
const pose = {} as Deformation

/**
 * Shows `walk` a skinned or morphed object in its present pose.
 *
 * @param toRoot Leads from the object's coordinates to those of the walk's root.
 * @returns False for an object that is neither.
 */
export function readDeformed(mesh: Mesh, toRoot: Matrix4, walk: Walk): boolean {
  const { attributes, morphAttributes } = mesh.geometry
  if (!attributes.skinIndex && !morphAttributes.position) return false
  const { skeleton, bindMatrix, bindMode } = mesh as SkinnedMesh
  const { isInstancedMesh, instanceMatrix, morphTexture, count } = mesh as InstancedMesh
  const targets = morphAttributes.position?.length
  const driven = targets ? walk.overrides?.get(mesh)?.morphTargetInfluences : undefined
  const own = targets ? (driven ?? mesh.morphTargetInfluences) : undefined
  const perInstance = targets ? (morphTexture?.image.data as Float32Array | undefined) : undefined
  const skinned = !!(skeleton && attributes.skinIndex && attributes.skinWeight)
  if (own) walk.poses?.list(own)
  if (perInstance) walk.poses?.list(perInstance)
  // Under a clip, a mesh must be of one kind in every pose.
  if (!(skinned || perInstance || own?.some(Boolean) || driven)) return false

  if (skinned) {
    // An attached mesh is drawn where its bones are. A detached one adds its own transform.
    const detached = bindMode === 'detached'
    if (detached) {
      unbind.copy(walk.toRoot(null)).multiply(bindMatrix).invert().premultiply(toRoot)
    }
    // A model from a glTF file is not, which spares half of the products.
    const isBoundAway = !bindMatrix.equals(IDENTITY)
    if (bones.length < 16 * skeleton.bones.length)
      bones = new Float64Array(16 * skeleton.bones.length)
    for (let i = 0; i < skeleton.bones.length; i++) {
      const bone = matrix.multiplyMatrices(
        walk.toRoot(skeleton.bones[i] ?? null),
        skeleton.boneInverses[i]!,
      )
      if (detached) bone.premultiply(unbind)
      if (isBoundAway) bone.multiply(bindMatrix)
      bone.toArray(bones, 16 * i)
      walk.poses?.add(bone)
    }
  }

  const { collector } = walk
  if (!collector) return true
  pose.geometry = mesh.geometry
  pose.bones = skinned ? bones : undefined
  for (let i = 0; i < (isInstancedMesh ? Math.min(count, instanceMatrix.count) : 1); i++) {
    // Each row of the texture begins with a number that is not an influence.
    pose.influences = perInstance?.subarray(i * (targets! + 1) + 1) ?? own
    matrix.copy(skinned ? IDENTITY : toRoot)
    if (isInstancedMesh) matrix.multiply(unbind.fromArray(instanceMatrix.array, 16 * i))
    collector.addDeformed(pose, matrix, mesh)
  }
  return true
}
