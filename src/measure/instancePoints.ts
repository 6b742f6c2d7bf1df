import { Box3, Matrix4, Vector3 } from 'three'
import type { BatchedMesh, InstancedMesh, Texture } from 'three'
import { geometryPoints } from './geometryPoints.js'
import { outerPoints, TOLERANCE } from './outerPoints.js'
import type { PointList } from './PointList.js'
import type { Signature } from '../graph/Signature.js'

/** three lists a batch's instances only here; its public getters throw on a deleted one. */
interface BatchInternals {
  _instanceInfo: { active: boolean; visible: boolean; geometryIndex: number }[]
  _geometryInfo: { start: number; count: number }[]
  _matricesTexture: Texture
}

/** Above this many points in all, each instance is drawn from a coarser outline. */
const MANY = 1e5
const checksums = /* @__PURE__ */ new WeakMap<InstancedMesh, { version: number; sum: [number] }>()
const instance = /* @__PURE__ */ new Matrix4()
const box = /* @__PURE__ */ new Box3()
const vector = /* @__PURE__ */ new Vector3()

export function describeInstances(mesh: InstancedMesh, signature: Signature): void {
  const { array, version } = mesh.instanceMatrix
  let checksum = checksums.get(mesh)
  if (!checksum) checksums.set(mesh, (checksum = { version: -1, sum: [0] }))
  // The version alone won't do: drei's <Instances> uploads the same matrices in every frame.
  if (checksum.version !== version) {
    checksum.version = version
    checksum.sum[0] = 0
    for (let i = 0; i < array.length; i++) checksum.sum[0] += (array[i] || 0) * Math.sqrt(i + 2)
  }
  signature.value(array)
  signature.value(mesh.count)
  signature.list(checksum.sum)
}

export function addInstances(mesh: InstancedMesh, matrix: Matrix4, target: PointList): void {
  const count = Math.min(mesh.count, mesh.instanceMatrix.count)
  let points = geometryPoints(mesh.geometry)
  if (count * points.end > 3 * MANY) {
    // The smaller an instance is beside the whole crowd, the less its own outline matters.
    let largest = points.bounds(box).getSize(vector).length()
    let scale = 0
    box.makeEmpty()
    for (let i = 0; i < count; i++) {
      mesh.getMatrixAt(i, instance)
      box.expandByPoint(vector.setFromMatrixPosition(instance))
      scale = Math.max(scale, instance.getMaxScaleOnAxis())
    }
    largest *= scale
    const ratio = box.getSize(vector).length() / largest
    if (ratio > 1) points = outerPoints(points, TOLERANCE * ratio)
  }
  for (let i = 0; i < count; i++) {
    mesh.getMatrixAt(i, instance)
    // Scaling to zero is the usual way to hide an instance.
    if (instance.getMaxScaleOnAxis()) target.addAll(points, instance.premultiply(matrix))
  }
}

export function describeBatch(mesh: BatchedMesh, signature: Signature): void {
  const { _instanceInfo: instances, _matricesTexture: matrices } = mesh as unknown as BatchInternals
  signature.value(matrices.version)
  for (let i = 0; i < instances.length; i++) {
    const { active, visible, geometryIndex } = instances[i]!
    signature.value(active && visible ? geometryIndex : -1)
  }
}

export function addBatch(mesh: BatchedMesh, matrix: Matrix4, target: PointList): void {
  const { _instanceInfo: instances, _geometryInfo: ranges } = mesh as unknown as BatchInternals
  for (let i = 0; i < instances.length; i++) {
    const { active, visible, geometryIndex } = instances[i]!
    if (!active || !visible) continue
    target.addAll(
      geometryPoints(mesh.geometry, ranges[geometryIndex]),
      mesh.getMatrixAt(i, instance).premultiply(matrix),
    )
  }
}
