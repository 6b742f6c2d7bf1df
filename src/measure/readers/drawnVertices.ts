import { Vector3 } from 'three'
import type { BufferGeometry, Material, Mesh } from 'three'
import type { Vertices } from '../shapes/Vertices.js'
import { deform } from './Deformation.js'
import type { Deformation } from './Deformation.js'
import { plainFloatsOf } from './readAttribute.js'

/** A stretch of a geometry's index, or of its vertices if it has none. */
export interface Range {
  start: number
  count: number
}

/** The ranges that were last selected, as start, end, start, end… */
export const selected = { bounds: [0], length: 0 }
const vertex = /* @__PURE__ */ new Vector3()
const used = { marks: /* @__PURE__ */ new Uint8Array(0), first: 0, last: 0 }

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

/** Marks the vertices that the selected ranges use, which all lie from `first` to `last`. The result is shared. */
export function markSelected({ attributes: { position }, index }: BufferGeometry): typeof used {
  const { bounds, length } = selected
  const indices = index?.array
  const total = position?.array ? position.count : 0
  let first = total
  let last = -1
  for (let range = 0; range < length; range += 2) {
    const end = bounds[range + 1]!
    // For a long range, looking for its ends would cost more than it saves.
    if (2 * (end - bounds[range]!) > total) {
      first = 0
      last = total
      break
    }
    for (let i = bounds[range]!; i < end; i++) {
      first = Math.min(first, indices?.[i] ?? i)
      last = Math.max(last, indices?.[i] ?? i)
    }
  }
  used.first = first
  used.last = Math.min(last, total - 1)
  if (used.marks.length < total) used.marks = new Uint8Array(total)
  used.marks.fill(0, first, last + 1)
  for (let range = 0; range < length; range += 2)
    mark(used.marks, indices, bounds[range]!, bounds[range + 1]!)
  return used
}

/** Fills `target` with each vertex of the selected ranges, once. */
export function readSelected(geometry: BufferGeometry, target: Vertices, pose?: Deformation): void {
  const { position } = geometry.attributes
  const { marks, first, last } = markSelected(geometry)
  const floats = plainFloatsOf(position)
  target.begin(last + 1 - first, !!pose)
  for (let i = first; i <= last; i++) {
    if (!marks[i]) continue
    if (floats) vertex.fromArray(floats, 3 * i)
    else vertex.fromBufferAttribute(position!, i)
    if (position!.itemSize < 3) vertex.z = 0
    if (pose) deform(pose, vertex, i)
    target.put(vertex)
  }
  target.end()
}

function mark(
  marks: Uint8Array,
  indices: ArrayLike<number> | undefined,
  start: number,
  end: number,
): void {
  if (!indices) return void marks.fill(1, start, end)
  // With six indices to a vertex, this is much of a first measure, so it takes a triangle at a time.
  let i = start
  for (; i + 2 < end; i += 3)
    marks[indices[i]!] = marks[indices[i + 1]!] = marks[indices[i + 2]!] = 1
  for (; i < end; i++) marks[indices[i]!] = 1
}
