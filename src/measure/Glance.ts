// Nearly every frame has to find out that content is as it was. A glance does so in a fraction of the
// time that a walk takes. It may see a change that makes no difference, so a walk has the last word.
import type { BufferGeometry, LOD, Material, Mesh, Object3D } from 'three'
import { memberOf } from '../graph/member.js'
import { isUnmeasured, motionOf } from './marks.js'
import { readingOf } from './readers/geometry.js'
import type { Reading } from './readers/geometry.js'
import { isFlexed } from './readers/selfPlaced.js'
import { shapeOf } from './readers/shapeOf.js'
import type { Sight, Walk } from './Walk.js'

/** Bits of `stateOf`. */
const VISIBLE = 1
const MEASURED = 2
const FOLLOWS_PARENT = 4
const ON_LAYER = 8

/** All that decides whether a walk goes into an object, and whether the camera sees what it draws. */
function stateOf(object: Object3D, layerMask: number): number {
  return (
    (object.visible ? VISIBLE : 0) |
    (isUnmeasured(object) ? 0 : MEASURED) |
    (object.matrixWorldAutoUpdate === false ? 0 : FOLLOWS_PARENT) |
    (object.layers.mask & layerMask ? ON_LAYER : 0)
  )
}

/** What one object was like. A glance at content is a chain of these, known by its first. */
export class Glance {
  object!: Object3D
  /** Where the object was. The root may be anywhere, and has no parent here. */
  parent: Object3D | undefined
  index = 0
  siblingCount = 0
  childCount = 0
  state = 0
  /** Whether it can draw something that counts. */
  draws = false
  geometry: BufferGeometry | undefined
  material: Material | undefined
  /** For an ordinary geometry, the quick way to its shape. */
  reading: Reading | undefined
  /** That of its shape, or 0 for none. */
  revision = 0
  next: Glance | undefined
}

type Walked = Pick<Walk, 'root' | 'asDrawn' | 'sight'>

/** Stands before the first entry while a list is taken. */
const head = /* @__PURE__ */ new Glance()

/**
 * Notes all that a walk would go through.
 *
 * @param old A list to write over.
 * @returns undefined for content that only a walk can watch, and for none at all.
 */
export function takeGlance(walk: Walked, old: Glance | undefined): Glance | undefined {
  head.next = old
  const last = (walk.asDrawn ? note : noteChildren)(walk, head, walk.root)
  if (last) last.next = undefined
  const first = last && head.next
  head.next = undefined
  return first
}

export function isUnchanged(first: Glance | undefined, sight: Sight): boolean {
  const { mask } = sight.layers
  for (let noted = first; noted !== undefined; noted = noted.next) {
    const { object, parent } = noted
    if (parent !== undefined) {
      const { children } = parent
      if (children.length !== noted.siblingCount || children[noted.index] !== object) return false
    }
    if (object.children.length !== noted.childCount || stateOf(object, mask) !== noted.state)
      return false
    if (noted.draws && !drawsTheSame(noted, sight)) return false
  }
  return first !== undefined
}

function drawsTheSame(noted: Glance, sight: Sight): boolean {
  const { geometry, material, reading, revision } = noted
  const mesh = noted.object as Mesh
  if (mesh.geometry !== geometry || (material !== undefined && mesh.material !== material))
    return false
  if (reading !== undefined && material!.visible && reading.isWholeOf(mesh.geometry))
    return reading.shape.revision === revision
  return (shapeOf(mesh, sight.drawn, true)?.revision ?? 0) === revision
}

/** Notes an object and all below it after the entry `last`, and gives the new last one. */
function note(
  walk: Walked,
  last: Glance,
  object: Object3D,
  parent?: Object3D,
  index = 0,
): Glance | undefined {
  const { sight } = walk
  const { geometry, material, children } = object as Mesh
  const member = memberOf(object)
  const state = stateOf(object, sight.layers.mask)
  const needs = walk.asDrawn === 'all' ? VISIBLE : VISIBLE | MEASURED
  const counts = !parent || ((state & needs) === needs && !member?.outOfFlow)
  const noted = (last.next ??= new Glance())
  noted.object = object
  noted.parent = parent
  noted.index = index
  noted.siblingCount = parent?.children.length ?? 0
  noted.childCount = children.length
  noted.state = state
  noted.draws = counts && 'geometry' in object && !!(state & ON_LAYER)
  noted.geometry = geometry
  // A list is left to `shapeOf`, as troika's outlined text makes a new one at each reading.
  noted.material = Array.isArray(material) ? undefined : material
  const shape = noted.draws ? shapeOf(object, sight.drawn, true) : undefined
  noted.reading = shape && readingOf(geometry, shape)
  noted.revision = shape?.revision ?? 0
  if (!counts) return noted
  // These move or choose their children, which only a walk can follow.
  const arranges = member && !member.outOfFlow
  if (arranges || motionOf(object) || (object as LOD).levels || isFlexed(object)) return undefined
  return noteChildren(walk, noted, object)
}

function noteChildren(
  walk: Walked,
  last: Glance | undefined,
  parent: Object3D,
): Glance | undefined {
  const { children } = parent
  for (let i = 0; last && i < children.length; i++) last = note(walk, last, children[i]!, parent, i)
  return last
}
