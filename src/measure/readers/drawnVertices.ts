import { Vector3 } from 'three'
import type { BufferGeometry, Material, Mesh } from 'three'
import type { Vertices } from '../shapes/Vertices.js'

/** A stretch of a geometry's index, or of its vertices if it has none. */
export interface Range {
  start: number
  count: number
}

/** Moves the vertex with that index, as a shader would. */
export type Deform = (vertex: Vector3, index: number) => void

/** The ranges that were last selected, as start, end, start, end… */
export const selected = { bounds: [0], length: 0 }
const vertex = /* @__PURE__ */ new Vector3()
/** Marks the vertices that an index refers to. All zeros between uses. */
let used = /* @__PURE__ */ new Uint8Array(0)

/** Whether a material draws something that counts. A shadow on a floor does not. */
export function isSolid(material: Material | null | undefined): boolean {
  const { isShadowMaterial, isShadowNodeMaterial } = (material ?? {}) as Record<string, unknown>
  return !!material?.visible && !isShadowMaterial && !isShadowNodeMaterial
}

/** Adds a range to `selected`, cut to what the geometry has and draws. */
export function select({ index, attributes, drawRange }: BufferGeometry, range: Range): void {
  const total = (index ?? attributes.position)?.count ?? 0
  const start = Math.max(range.start, drawRange.start, 0) | 0
  const end = Math.min(range.start + range.count, drawRange.start + drawRange.count, total) | 0
  if (end <= start) return
  selected.bounds[selected.length++] = start
  selected.bounds[selected.length++] = end
}

/**
 * Selects the ranges that a mesh draws.
 *
 * @returns An object that is the same for meshes that draw the same ranges.
 */
export function selectDrawn(mesh: Mesh): object {
  const { geometry, material } = mesh
  selected.length = 0
  if (!Array.isArray(material)) {
    select(geometry, geometry.drawRange)
    return geometry
  }
  const { groups } = geometry
  let owner: object = groups
  for (let i = 0; i < groups.length; i++) {
    if (isSolid(material[groups[i]!.materialIndex!])) select(geometry, groups[i]!)
    else owner = mesh
  }
  return owner
}

/** Fills `target` with each vertex of the selected ranges, once. */
export function readSelected(geometry: BufferGeometry, target: Vertices, deform?: Deform): void {
  const { position } = geometry.attributes
  const total = position?.array ? position.count : 0
  if (used.length < total) used = new Uint8Array(total)
  // An index that is out of range then marks nothing.
  const marks = used.length > total ? used.subarray(0, total) : used
  for (let range = 0; range < selected.length; range += 2)
    mark(marks, geometry.index?.array, selected.bounds[range]!, selected.bounds[range + 1]!)

  const first = marks.indexOf(1)
  const last = marks.lastIndexOf(1)
  target.begin(last + 1 - first)
  if (deform || !target.putMarked(position!, marks, first, last))
    for (let i = first; i <= last; i++) {
      if (!marks[i]) continue
      vertex.x = position!.getX(i)
      vertex.y = position!.getY(i)
      vertex.z = position!.itemSize > 2 ? position!.getZ(i) : 0
      deform?.(vertex, i)
      target.put(vertex)
    }
  marks.fill(0, first, last + 1)
  target.end()
}

function mark(
  marks: Uint8Array,
  indices: ArrayLike<number> | undefined,
  start: number,
  end: number,
): void {
  if (!indices) marks.fill(1, start, end)
  else for (let i = start; i < end; i++) marks[indices[i]!] = 1
}
