import { Vector3 } from 'three'
import type {
  BufferAttribute,
  BufferGeometry,
  InstancedBufferGeometry,
  InterleavedBufferAttribute,
  Mesh,
} from 'three'
import { HUGE, outerPoints, outerPointsOfCloud } from './outerPoints.js'
import { PointList } from './PointList.js'
import { Signature } from '../graph/Signature.js'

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

/** The span of a geometry's vertices that holds those drawn, and which they are if not all. */
function drawnVertices(
  { index, attributes }: BufferGeometry,
  { start, count }: DrawRange,
): { first: number; last: number; used: Uint8Array | null } {
  const total = attributes.position!.count
  const end = Math.min(start + count, index?.count ?? total)
  return index
    ? { first: 0, last: total, used: markUsed(index.array, start, end, total) }
    : { first: start, last: end, used: null }
}

/** Adds each drawn vertex once, as skinned and morphed by `posed` if that is given. */
export function readVertices(
  geometry: BufferGeometry,
  range: DrawRange,
  target: PointList,
  posed?: Mesh,
): void {
  const { position } = geometry.attributes
  if (!position?.array) return
  const { first, last, used } = drawnVertices(geometry, range)
  for (let i = first; i < last; i++) {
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

function scanGeometry(geometry: BufferGeometry, range: DrawRange): PointList {
  const { position } = geometry.attributes
  const count = Math.max(0, Math.min(range.count, position?.count ?? 0))
  if (isPlacedByShader(geometry)) {
    const corners = new PointList()
    if ((geometry as InstancedBufferGeometry).instanceCount !== 0)
      corners.addCorners(geometry.boundingBox!)
    return outerPoints(corners)
  }
  if (count > HUGE && position!.array instanceof Float32Array && position!.itemSize > 2) {
    const { first, last, used } = drawnVertices(geometry, range)
    const { data: buffer, offset = 0 } = position as Partial<InterleavedBufferAttribute>
    const stride = buffer?.stride ?? position!.itemSize
    return outerPointsOfCloud({
      data: position!.array,
      start: offset + first * stride,
      end: last * stride,
      stride,
      used,
    })
  }
  const all = new PointList(count)
  readVertices(geometry, range, all)
  return outerPoints(all)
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
  if (!points) scan.byStart.set(range.start, (points = scanGeometry(geometry, range)))
  return points
}
