import { Vector3 } from 'three'
import type { Box3, Object3D } from 'three'
import { Signature } from '../graph/Signature.js'
import { createRect } from '../math/rect.js'
import type { Rect } from '../math/rect.js'
import { Entrance } from './entrance/Entrance.js'
import { Extent } from './extent/Extent.js'
import { isUnchanged } from './walk/glance.js'
import type { Note } from './walk/glance.js'
import { findGrowing } from './entrance/growing.js'
import { Poses } from './walk/Poses.js'
import { findSubject } from './walk/subject.js'
import type { Subject } from './walk/subject.js'
import { Walk } from './walk/Walk.js'
import type { Sight } from './walk/Walk.js'
import { warnOfEntrance } from './entrance/warnOfEntrance.js'

/**
 * What counts as the extent of content: its real vertices, the box around them, a sphere that
 * holds them however they spin about its centre, or a box that you give in the children's
 * coordinates.
 */
export type Bounds = 'silhouette' | 'box' | 'sphere' | Box3

/** Whether content is measured when objects or geometry change, or also when children move. */
export type Measure = 'change' | 'frame'

export interface ContentRule {
  bounds: Bounds
  measure?: Measure
  subject?: Subject | undefined
}

/** What measuring needs to know of the layout pass that it is part of. */
export interface MeasureContext extends Sight {
  /** The canvas's clock. */
  readonly seconds: number
  /** Asks a canvas that draws on demand for one more frame. */
  requestFrame(): void
  /** Whether the JSX of `object` gives it a scale of 0, whatever has been written to it since. */
  declaresNoScale(object: Object3D): boolean
  /** Says this once per canvas, in development. */
  warn(message: string): void
}

/** The rule for content that is measured as it is drawn. */
export const AS_IT_MOVES: ContentRule = { bounds: 'silhouette', measure: 'frame' }

const size = /* @__PURE__ */ new Vector3()

/** The measured extent of what is below an object, in that object's coordinates. */
export class Content {
  readonly extent = new Extent()
  isEmpty = true
  hasSprites = false
  /** Its box, with `top` the least y, if it is flat and lies in the plane z = 0, as most labels do. */
  flat: Rect | undefined
  /** The descendant that alone was measured, if any. */
  subject: Object3D | undefined
  private readonly walk: Walk
  /** What is drawn, which is watched in every pass. */
  private readonly signature = new Signature()
  private triesNotes = true
  /** Where it is drawn, which is watched only for `measure="frame"` and while there is an entrance. */
  private poses: Poses | undefined
  private entrance: Entrance | undefined
  private rule: ContentRule | undefined

  /**
   * @param asDrawn Measures what is on screen just now, and not the room that it needs: with the
   * root's own geometry, and with every pose as it is. Use it with `AS_IT_MOVES`.
   */
  constructor(root: Object3D, asDrawn?: Walk['asDrawn']) {
    this.walk = new Walk(root, asDrawn)
  }

  /** While a glance at these finds no change, `update` has nothing to do for the same rule. */
  get restingNotes(): Note | undefined {
    return this.follows || this.entrance ? undefined : this.walk.notes
  }

  /** Measures again if need be, and tells whether it did. */
  update(rule: ContentRule, context: MeasureContext): boolean {
    let stale = rule !== this.rule && this.adopt(rule, context)
    const { follows } = this
    const { bounds } = rule
    if (typeof bounds !== 'string') return this.useBox(bounds)
    if (!isUnchanged(this.walk.notes, context) && this.watch(rule.subject)) stale = true
    if (stale) this.arrive(context)
    else if (follows || this.entrance?.watchesPoses) {
      // The pose that counts is the one in the first picture, after effects and `useFrame`.
      const counts = follows || !this.entrance!.frames
      if (counts || context.drawn) stale = this.hasMoved() && counts
      if (stale && this.entrance && !this.entrance.frames) findGrowing(this.walk, context)
    }
    if (stale) this.measure(bounds, this.entrance?.frames === 0)
    return (context.drawn && !!this.entrance && this.followEntrance(bounds, context)) || stale
  }

  private get follows(): boolean {
    return this.rule?.measure === 'frame'
  }

  /** @returns Whether the content must be measured again for the new rule. */
  private adopt(rule: ContentRule, context: MeasureContext): boolean {
    const { rule: old, follows } = this
    this.rule = rule
    this.walk.sight = context
    if (rule.subject || typeof rule.bounds !== 'string') this.walk.notes = undefined
    if (!rule.subject || typeof rule.bounds !== 'string') this.subject = this.walk.path = undefined
    return rule.bounds !== old?.bounds || follows !== this.follows
  }

  private useBox(box: Box3): boolean {
    const { signature, extent } = this
    signature.vector(box.min)
    signature.vector(box.max)
    if (!signature.end()) return false
    extent.begin()
    extent.end()
    extent.setBox(box)
    this.describe()
    return true
  }

  /** Whether anything has changed but poses. */
  private watch(wantedSubject: Subject | undefined): boolean {
    const { walk, signature } = this
    if (wantedSubject) walk.path = findSubject(walk.root, wantedSubject, walk.path)
    // A subject that draws nothing is as good as absent.
    if (walk.path && !walk.watchAll(signature)) walk.path = undefined
    if (!wantedSubject && this.triesNotes) walk.watchAndNote(signature)
    else if (!walk.path) walk.watchAll(signature)
    this.subject = walk.path?.[0]
    const changed = signature.end()
    // Where notes cannot be taken, it does not try again until something changes.
    this.triesNotes = changed || !!walk.notes
    return changed
  }

  private arrive(context: MeasureContext): void {
    this.poses ??= new Poses()
    if (this.walk.asDrawn) return
    findGrowing(this.walk, context)
    ;(this.entrance ??= new Entrance(this.walk.root)).restart(this.isEmpty)
  }

  private hasMoved(): boolean {
    const poses = this.poses!
    poses.begin()
    this.walk.visit(undefined, poses)
    return poses.end()
  }

  private measure(bounds: Bounds, lasting = true): void {
    const { extent } = this
    const poses = this.poses!
    poses.begin()
    this.walk.lasting = lasting
    this.walk.measure(extent, poses)
    poses.end()
    poses.size = Math.max(extent.box.getSize(size).length(), 1)
    if (bounds === 'box') extent.setBox(extent.box)
    if (bounds === 'sphere') extent.setSphere()
    this.describe()
  }

  /** Notes what solving asks most often, so that it need not go to the extent for that. */
  private describe(): void {
    const { box, isEmpty, hasSprites } = this.extent
    const { min, max } = box
    this.isEmpty = isEmpty
    this.hasSprites = hasSprites
    if (hasSprites || min.z || max.z) return (this.flat = undefined)
    const flat = (this.flat ??= createRect())
    flat.left = min.x
    flat.top = min.y
    flat.width = max.x - min.x
    flat.height = max.y - min.y
  }

  /** @returns Whether an entrance has come to rest, and the content has been measured once more. */
  private followEntrance(bounds: Bounds, context: MeasureContext): boolean {
    const entrance = this.entrance!
    const rested = entrance.step(this.poses!, this.isEmpty, context)
    if (rested) {
      if (process.env.NODE_ENV !== 'production' && !this.follows)
        warnOfEntrance(this.walk.root, this.extent.box, context, () => this.measure(bounds))
      else this.measure(bounds)
    }
    if (entrance.isOver) {
      this.entrance = undefined
      if (!this.follows) this.poses = undefined
    }
    return rested
  }
}
