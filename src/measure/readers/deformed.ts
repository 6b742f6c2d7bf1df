import { Matrix4, Vector3, Vector4 } from 'three'
import type { BufferAttribute, BufferGeometry, InstancedMesh, Mesh, SkinnedMesh } from 'three'
import type { Walk } from '../Walk.js'
import { readSelected, selectDrawn } from './drawnVertices.js'

const IDENTITY = /* @__PURE__ */ new Matrix4()
const matrix = /* @__PURE__ */ new Matrix4()
const unbind = /* @__PURE__ */ new Matrix4()
const base = /* @__PURE__ */ new Vector3()
const morphed = /* @__PURE__ */ new Vector3()
const weights = /* @__PURE__ */ new Vector4()
const joints = /* @__PURE__ */ new Vector4()
/** What `deform` applies. Each bone's matrix leads from the geometry to the walk's root. */
const bones: Matrix4[] = []
let geometry: BufferGeometry | undefined
let influences: ArrayLike<number> | undefined
let skinned = false

/**
 * Shows `walk` a skinned or morphed object in its present pose.
 *
 * @param toRoot Leads from the object's coordinates to those of the walk's root.
 * @returns False for an object that is neither.
 */
export function readDeformed(mesh: Mesh, toRoot: Matrix4, walk: Walk): boolean {
  const { attributes, morphAttributes } = mesh.geometry
  const { skeleton, bindMatrix, bindMode } = mesh as SkinnedMesh
  const { isInstancedMesh, instanceMatrix, morphTexture, count } = mesh as InstancedMesh
  const targets = morphAttributes.position?.length
  const own = targets
    ? (walk.overrides?.get(mesh)?.morphTargetInfluences ?? mesh.morphTargetInfluences)
    : undefined
  const perInstance = targets ? (morphTexture?.image.data as Float32Array | undefined) : undefined
  skinned = !!(skeleton && attributes.skinIndex && attributes.skinWeight)
  if (own) walk.poses?.list(own)
  if (perInstance) walk.poses?.list(perInstance)
  if (!(skinned || perInstance || own?.some(Boolean))) return false

  if (skinned) {
    // An attached mesh is drawn where its bones are. A detached one adds its own transform.
    const detached = bindMode === 'detached'
    if (detached) {
      unbind.copy(walk.toRoot(null)).multiply(bindMatrix).invert().premultiply(toRoot)
    }
    for (let i = 0; i < skeleton.bones.length; i++) {
      const bone = (bones[i] ??= new Matrix4())
      bone.multiplyMatrices(walk.toRoot(skeleton.bones[i] ?? null), skeleton.boneInverses[i]!)
      if (detached) bone.premultiply(unbind)
      bone.multiply(bindMatrix)
      walk.poses?.bone(bone, mesh, i)
    }
  }

  const { collector } = walk
  if (!collector) return true
  geometry = mesh.geometry
  for (let i = 0; i < (isInstancedMesh ? Math.min(count, instanceMatrix.count) : 1); i++) {
    // Each row of the texture begins with a number that is not an influence.
    influences = perInstance?.subarray(i * (targets! + 1) + 1) ?? own
    const shape = collector.spareShape()
    selectDrawn(mesh)
    readSelected(geometry, shape, deform)
    matrix.copy(skinned ? IDENTITY : toRoot)
    if (isInstancedMesh) matrix.multiply(unbind.fromArray(instanceMatrix.array, 16 * i))
    collector.add(shape, matrix, mesh)
  }
  geometry = influences = undefined
  return true
}

/** three's `getVertexPosition` would read world matrices, which may be stale or scaled to nothing. */
function deform(vertex: Vector3, index: number): void {
  const { attributes, morphAttributes, morphTargetsRelative } = geometry!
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
  if (!skinned) return
  const { skinIndex, skinWeight } = attributes
  weights.fromBufferAttribute(skinWeight as BufferAttribute, index)
  joints.fromBufferAttribute(skinIndex as BufferAttribute, index)
  const { x, y, z } = vertex
  vertex.setScalar(0)
  for (let i = 0; i < 4; i++) {
    const weight = weights.getComponent(i)
    const e = weight ? bones[joints.getComponent(i) | 0]?.elements : undefined
    if (!e) continue
    vertex.x += weight * (e[0] * x + e[4] * y + e[8] * z + e[12])
    vertex.y += weight * (e[1] * x + e[5] * y + e[9] * z + e[13])
    vertex.z += weight * (e[2] * x + e[6] * y + e[10] * z + e[14])
  }
}
