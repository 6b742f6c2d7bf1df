import type { Object3D } from 'three'
import { preloadFields, preloadPose, sink } from '../../graph/preload.js'
import type { Content } from '../../measure/Content.js'
import type { Extent } from '../../measure/extent/Extent.js'
import { isUnchanged } from '../../measure/walk/glance.js'
import type { Note } from '../../measure/walk/glance.js'
import { canDeform } from '../../measure/rigidExtent.js'
import type { Sight } from '../../measure/walk/Walk.js'
import type { Viewpoint } from '../viewport/Viewpoint.js'
import { Offset } from './Offset.js'
import type { Target } from './Target.js'

/** What a frame needs of a tether's target and label while they only move, gathered in one place. */
export class Shortcut {
  readonly offset = new Offset()
  /** The target's, if the tether's own camera draws it. */
  extent: Extent | undefined
  private scene: Object3D | undefined
  private targetNotes: Note | undefined
  private labelNotes: Note | undefined
  /** The first object of those notes. */
  private label: Object3D | undefined
  private measuresLabel = false

  /** Takes in what has just been measured. */
  see(target: Target | undefined, label: Content | undefined, viewpoint: Viewpoint): void {
    const shown = target?.viewpoint === viewpoint && !target.wasMuted ? target : undefined
    this.extent = shown?.extent
    this.scene = shown?.scene
    this.targetNotes = shown?.notes
    this.labelNotes = label?.restingNotes
    this.label = this.labelNotes?.object
    this.measuresLabel = label !== undefined
  }

  /** For a new target or new settings. */
  forget(): void {
    this.extent = this.targetNotes = undefined
    this.offset.forget()
  }

  /** Whether a glance finds nothing to measure. */
  isAsSeen(target: Object3D, sight: Sight): boolean {
    return (
      isUnchanged(this.targetNotes, sight) &&
      (!this.measuresLabel || isUnchanged(this.labelNotes, sight)) &&
      !canDeform(target) &&
      isShownIn(target, this.scene)
    )
  }

  /** Places `group` by the offset, if that will do. */
  place(group: Object3D, target: Object3D): boolean {
    const { extent, offset } = this
    return extent !== undefined && offset.holds && offset.place(group, target, extent)
  }

  preloadObjects(): void {
    const { offset, label } = this
    sink[0] = offset.foundAt
    if (label !== undefined) preloadFields(label)
  }

  preloadNumbers(withNotes: boolean): void {
    const { offset, label } = this
    offset.preload()
    if (label !== undefined) preloadPose(label)
    if (!withNotes) return
    this.targetNotes?.preload()
    this.labelNotes?.preload()
  }
}

function isShownIn(object: Object3D, scene: Object3D | undefined): boolean {
  for (; object.visible; object = object.parent) if (object.parent === null) return object === scene
  return false
}
