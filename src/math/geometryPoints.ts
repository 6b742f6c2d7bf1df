import { Vector3 } from 'three'
import type {
  BufferAttribute,
  BufferGeometry,
  InstancedBufferGeometry,
  InterleavedBufferAttribute,
  Mesh,
} from 'three'
import { outerPoints } from './outerPoints.js'
import { PointList } from './PointList.js'
import { Signature } from './Signature.js'

/** The part of a geometry that is drawn: indices if it has an index, else vertices. */
export interface DrawRange {
  start: number
  count: number
}

const scans = /* @__PURE__ */ new WeakMap<
  BufferGeometry,
  { signature: Signature; byStart: Map<number, PointList> }
>()
const vertex = /* @__PURE__ */ new Vector3()

/** Troika text, fat lines and GPU-only buffers: their vertices say nothing of where they are drawn. */
function isPlacedByShader(geometry: BufferGeometry): boolean {
  return (
    !!geometry.boundingBox &&
    ((geometry as InstancedBufferGeometry).isInstancedBufferGeometry ||
      !geometry.attributes.position?.array)
  )
}

function describeAttribute(
  attribute: BufferAttribute | InterleavedBufferAttribute | null | undefined,
  signature: Signature,
): void {
  signature.value(attribute)
  if (attribute)
    signature.value(
      (attribute as BufferAttribute).version ??
        (attribute as InterleavedBufferAttribute).data.version,
    )
}

/** Shows `signature` everything that `geometryPoints` depends on. */
export function describeGeometry(geometry: BufferGeometry, signature: Signature): void {
  if (isPlacedByShader(geometry)) {
    signature.vector(geometry.boundingBox!.min)
    signature.vector(geometry.boundingBox!.max)
    signature.value((geometry as InstancedBufferGeometry).instanceCount === 0)
  } else {
    describeAttribute(geometry.attributes.position, signature)
    describeAttribute(geometry.index, signature)
    signature.value(geometry.drawRange.start)
    signature.value(Math.min(geometry.drawRange.count, 1e9) | 0)
  }
}

/** Adds each drawn vertex once, as skinned and morphed by `posed` if that is given. */
export function readVertices(
  geometry: BufferGeometry,
  range: DrawRange,
  target: PointList,
  posed?: Mesh,
): void {
  const { index } = geometry
  const { position } = geometry.attributes
  if (!position?.array) return
  const end = Math.min(range.start + range.count, (index ?? position).count)
  const used = index && markUsed(index.array, range.start, end, position.count)
  for (let i = used ? 0 : range.start, last = used ? position.count : end; i < last; i++) {
    if (used && !used[i]) continue
    target.add(posed ? posed.getVertexPosition(i, vertex) : vertex.fromBufferAttribute(position, i))
  }
}

function markUsed(
  indices: ArrayLike<number>,
  start: number,
  end: number,
  count: number,
): Uint8Array {
  const used = new Uint8Array(count)
  for (let i = start; i < end; i++) used[indices[i]!] = 1
  return used
}

/** The outer points of a geometry. It is scanned once, for all its users, until it changes. */
export function geometryPoints(
  geometry: BufferGeometry,
  range: DrawRange = geometry.drawRange,
): PointList {
  let scan = scans.get(geometry)
  if (!scan) scans.set(geometry, (scan = { signature: new Signature(), byStart: new Map() }))
  describeGeometry(geometry, scan.signature)
  if (scan.signature.end()) scan.byStart.clear()

  let points = scan.byStart.get(range.start)
  if (!points) {
    const all = new PointList(
      Math.max(0, Math.min(range.count, geometry.attributes.position?.count ?? 0)),
    )
    if (!isPlacedByShader(geometry)) readVertices(geometry, range, all)
    else if ((geometry as InstancedBufferGeometry).instanceCount !== 0)
      all.addCorners(geometry.boundingBox!)
    scan.byStart.set(range.start, (points = outerPoints(all)))
  }
  return points
}
