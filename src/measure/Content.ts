import { Vector3 } from 'three'
import type { Box3, Object3D } from 'three'
import { isSameData } from '../graph/isSameData.js'
import { Signature } from '../graph/Signature.js'
import { Entrance } from './entrance/Entrance.js'
import { Extent } from './extent/Extent.js'
import { findGrowing } from './entrance/growing.js'
import { Poses } from './walk/Poses.js'
import { Subjects } from './walk/Subjects.js'
import type { Subject } from './walk/Subjects.js'
import { Walk } from './walk/Walk.js'
import type { Sight, WalkMode } from './walk/Walk.js'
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
  subject?: readonly Subject[] | undefined
  /** A new value has the content measured as it now stands. */
  resetKey?: unknown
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
  /** The descendants that alone were measured, if any. The same list while they are the same. */
  subject: readonly Object3D[] | undefined
  private readonly walk: Walk
  private subjects: Subjects | undefined
  /** What is drawn, which is watched in every pass. */
  private readonly signature = new Signature()
  /** Where it is drawn, which is watched only for `measure="frame"` and while there is an entrance. */
  private poses: Poses | undefined
  private entrance: Entrance | undefined
  private rule: ContentRule | undefined

  /** @param mode With any but `layout`, use the rule `AS_IT_MOVES`. */
  constructor(root: Object3D, mode?: WalkMode) {
    this.walk = new Walk(root, mode)
  }

  get isEmpty(): boolean {
    return this.extent.isEmpty
  }

  /** Measures again if need be, and tells whether it did. */
  update(rule: ContentRule, context: MeasureContext): boolean {
    let stale = rule !== this.rule && this.adopt(rule, context)
    const { follows } = this
    const { bounds } = rule
    if (typeof bounds !== 'string') return this.useBox(bounds)
    if (this.watch(rule.subject)) stale = true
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
    if (!rule.subject || typeof rule.bounds !== 'string')
      this.subject = this.walk.subjects = undefined
    return (
      rule.bounds !== old?.bounds ||
      follows !== this.follows ||
      !isSameData(rule.resetKey, old.resetKey)
    )
  }

  private useBox(box: Box3): boolean {
    const { signature, extent } = this
    signature.vector(box.min)
    signature.vector(box.max)
    if (!signature.end()) return false
    extent.begin()
    extent.end()
    extent.setBox(box)
    return true
  }

  /** Whether anything has changed but poses. */
  private watch(wanted: ContentRule['subject']): boolean {
    const { walk, signature } = this
    if (wanted) {
      walk.subjects = this.subjects ??= new Subjects(walk.root)
      walk.subjects.update(wanted)
      // Subjects that draw nothing are as good as absent.
      if (!walk.subjects.list.length || !walk.watchAll(signature)) walk.subjects = undefined
    }
    if (!walk.subjects) walk.watchAll(signature)
    this.subject = walk.subjects?.list
    return signature.end()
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
