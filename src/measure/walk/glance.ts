// Nearly every frame has to find out that content is as it was. A glance does so in a fraction of the
// time that a walk takes, from the notes that the last walk left. It may see a change that makes no
// difference, so a walk has the last word.
import type { BufferGeometry, LOD, Material, Mesh, Object3D } from 'three'
import { memberOf } from '../../graph/member.js'
import { sink } from '../../graph/preload.js'
import { isUnmeasured, motionOf } from './marks.js'
import { readingOf } from '../readers/geometry.js'
import type { Reading } from '../readers/geometry.js'
import { isFlexed } from '../readers/selfPlaced.js'
import type { Shape } from '../shapes/Shape.js'
import type { Sight, Walk } from './Walk.js'

const ON_LAYER = 1

/** As bits, all that decides whether the camera sees what an object draws, and a walk goes into it. */
function stateOf(object: Object3D, layerMask: number): number {
  return (
    (object.layers.mask & layerMask ? ON_LAYER : 0) |
    (object.visible ? 2 : 0) |
    (isUnmeasured(object) ? 4 : 0) |
    (object.matrixWorldAutoUpdate === false ? 8 : 0)
  )
}

/** Whether an object moves or chooses its children, which no glance can follow. */
export function needsWalk(object: Object3D): boolean {
  const arranges = memberOf(object)?.outOfFlow === false
  return !!(arranges || motionOf(object) || (object as LOD).levels || isFlexed(object))
}

/** What one object was like. A walk leaves a chain of these, in its own order. */
export class Note {
  object!: Object3D
  /** Where the object was. The root may be anywhere, and has no parent here. */
  parent: Object3D | undefined
  index = 0
  siblingCount = 0
  childCount = 0
  state = 0
  /** Whether the walk went into it, and it is of a kind that can draw. */
  draws = false
  /** That of `shape`, or 0 for none. */
  revision = 0
  next: Note | undefined
  shape: Shape | undefined
  /** For an ordinary mesh: the quick way to its shape, and what that way was for. */
  private reading: Reading | undefined
  private geometry: BufferGeometry | undefined
  private material: Material | undefined
  private walk!: Walk

  /** Notes an object after this one, over the note that was there, and gives that note. */
  append(walk: Walk, object: Object3D, parent?: Object3D, index = 0): Note {
    const note = (this.next ??= new Note())
    if (note.object !== object)
      note.shape = note.reading = note.geometry = note.material = undefined
    note.walk = walk
    note.object = object
    note.parent = parent
    note.index = index
    note.siblingCount = parent?.children.length ?? 0
    note.childCount = object.children.length
    note.state = stateOf(object, walk.sight.layers.mask)
    note.draws = false
    return note
  }

  preload(): void {
    const { object, material, revision } = this
    sink[0] = material === undefined ? 0 : revision + stateOf(object, 0)
  }

  /** What `walk.shapeOf` gives for the object. It is noted too. */
  read(): Shape | undefined {
    this.draws = 'geometry' in this.object && !!(this.state & ON_LAYER)
    const shape = this.draws ? this.shapeNow() : undefined
    this.revision = shape?.revision ?? 0
    return shape
  }

  shapeNow(): Shape | undefined {
    const { reading, geometry, material } = this
    const mesh = this.object as Mesh
    const isSame = reading !== undefined && mesh.geometry === geometry && mesh.material === material
    if (isSame && material!.visible && reading.isWholeOf(geometry) && reading.shape.count)
      return reading.shape
    const shape = (this.shape = this.walk.shapeOf(mesh))
    this.reading = shape && readingOf(mesh.geometry, shape)
    this.geometry = mesh.geometry
    this.material = this.reading && (mesh.material as Material)
    return shape
  }
}

/** The glance: whether all is as the notes from `first` on have it. False if there are none. */
export function isUnchanged(first: Note | undefined, { layers: { mask } }: Sight): boolean {
  for (let note = first; note !== undefined; note = note.next) {
    const { object, parent } = note
    if (parent !== undefined) {
      const { children } = parent
      if (children.length !== note.siblingCount || children[note.index] !== object) return false
    }
    if (object.children.length !== note.childCount || stateOf(object, mask) !== note.state)
      return false
    if (note.draws && (note.shapeNow()?.revision ?? 0) !== note.revision) return false
  }
  return first !== undefined
}
