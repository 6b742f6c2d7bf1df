import { Vector3 } from 'three'
import type { Box3, Object3D } from 'three'
import { isSameData } from '../graph/isSameData.js'
import { Signature } from '../graph/Signature.js'
import type { MeasureContext } from './context.js'
import { Entrance } from './entrance/Entrance.js'
import { findGrowing } from './entrance/growing.js'
import { warnOfEntrance } from './entrance/warnOfEntrance.js'
import { Extent } from './extent/Extent.js'
import { Poses } from './walk/Poses.js'
import { Subjects } from './walk/Subjects.js'
import type { Subject } from './walk/Subjects.js'
import { Walk } from './walk/Walk.js'
import type { WalkMode } from './walk/Walk.js'
import { warnOfGrowth, watchForGrowth } from './warnOfGrowth.js'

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
  /** Watches which objects and geometries are drawn, in every pass. */
  private readonly signature = new Signature()
  /** Watches where they are drawn, but only for `measure="frame"` and while there is an entrance. */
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
    const hasNewRule = rule !== this.rule && this.adopt(rule, context)
    const { bounds } = rule
    if (typeof bounds !== 'string') return this.useBox(bounds)

    const isNew = this.watch(rule.subject) || hasNewRule
    if (isNew) this.arrive(context)
    const stale = isNew || this.hasNewPose(context)
    if (stale) this.measure(bounds, this.entrance?.frames === 0)
    if (!context.drawn) return stale

    if (this.entrance) return this.followEntrance(bounds, context) || stale
    if (process.env.NODE_ENV !== 'production' && 'resetKey' in rule && !this.followsMoves)
      warnOfGrowth(this.walk, this.extent, context, (extent) => this.fill(extent, bounds, false))
    return stale
  }

  private get followsMoves(): boolean {
    return this.rule?.measure === 'frame'
  }

  /** @returns Whether the content must be measured again for the new rule. */
  private adopt(rule: ContentRule, context: MeasureContext): boolean {
    const { rule: old, followsMoves } = this
    this.rule = rule
    this.walk.sight = context
    if (!rule.subject || typeof rule.bounds !== 'string')
      this.subject = this.walk.subjects = undefined
    return (
      rule.bounds !== old?.bounds ||
      followsMoves !== this.followsMoves ||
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

  /** Starts to watch new content for an entrance. */
  private arrive(context: MeasureContext): void {
    this.poses ??= new Poses()
    if (this.walk.asDrawn) return
    findGrowing(this.walk, context)
    ;(this.entrance ??= new Entrance(this.walk.root)).restart(this.isEmpty)
  }

  /** Whether the content has moved, at a time when that calls for measuring it again. */
  private hasNewPose(context: MeasureContext): boolean {
    const { walk, poses, entrance } = this
    // The pose that counts is the one in the first picture, after effects and `useFrame`.
    const isFirstPose = entrance?.frames === 0
    if (!this.followsMoves && !isFirstPose) {
      // This only tells the entrance how far things have moved.
      if (entrance?.watchesPoses && context.drawn) walk.hasMoved(poses!)
      return false
    }
    if (!walk.hasMoved(poses!)) return false
    if (isFirstPose) findGrowing(walk, context)
    return true
  }

  private measure(bounds: Bounds, lasting = true): void {
    const poses = this.poses!
    poses.begin()
    this.fill(this.extent, bounds, lasting, poses)
    poses.end()
    poses.size = Math.max(this.extent.box.getSize(size).length(), 1)
    if (process.env.NODE_ENV !== 'production' && !this.followsMoves) watchForGrowth(this.walk)
  }

  private fill(extent: Extent, bounds: Bounds, lasting: boolean, poses?: Poses): void {
    this.walk.lasting = lasting
    this.walk.measure(extent, poses)
    if (bounds === 'box') extent.setBox(extent.box)
    if (bounds === 'sphere') extent.setSphere()
  }

  /** @returns Whether an entrance has come to rest, and the content has been measured once more. */
  private followEntrance(bounds: Bounds, context: MeasureContext): boolean {
    const entrance = this.entrance!
    const rested = entrance.step(this.poses!, this.isEmpty, context)
    if (rested) {
      if (process.env.NODE_ENV !== 'production' && !this.followsMoves)
        warnOfEntrance(this.walk.root, this.extent.box, context, () => this.measure(bounds))
      else this.measure(bounds)
    }
    if (entrance.isOver) {
      this.entrance = undefined
      if (!this.followsMoves) this.poses = undefined
    }
    return rested
  }
}
