import { Vector3 } from 'three'
import type { Box3, Layers, Object3D } from 'three'
import { Signature } from '../graph/Signature.js'
import { Entrance } from './Entrance.js'
import { Extent } from './Extent.js'
import { findGrowing } from './growing.js'
import { Poses } from './Poses.js'
import { findSubject } from './subject.js'
import type { Subject } from './subject.js'
import { Walk } from './Walk.js'
import { warnOfEntrance } from './warnOfEntrance.js'

declare const process: { env: { NODE_ENV?: string } }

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
export interface MeasureContext {
  /** Those that the default camera sees. */
  readonly layers: Layers
  /** Whether the pass is for a picture, and not for a commit or a resize. */
  readonly drawn: boolean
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
  private readonly walk: Walk
  /** What is drawn, which is watched in every pass. */
  private readonly signature = new Signature()
  /** Where it is drawn, which is watched only for `measure="frame"` and while there is an entrance. */
  private poses: Poses | undefined
  private entrance: Entrance | undefined

  /**
   * @param asDrawn Measures what is on screen just now, and not the room that it needs: with the
   * root's own geometry, and with every pose as it is. Use it with `AS_IT_MOVES`.
   */
  constructor(root: Object3D, asDrawn?: Walk['asDrawn']) {
    this.walk = new Walk(root, asDrawn)
  }

  get isEmpty(): boolean {
    return this.extent.isEmpty
  }

  /** The descendant that alone was measured, if any. */
  get subject(): Object3D | undefined {
    return this.walk.path?.[0]
  }

  /** Measures again if need be, and tells whether it did. */
  update(rule: ContentRule, context: MeasureContext): boolean {
    const { bounds } = rule
    if (typeof bounds !== 'string') return this.useBox(bounds)
    const follows = rule.measure === 'frame'
    let stale = this.watch(rule, context)
    if (stale) this.arrive(context)
    else if (follows || this.entrance?.watchesPoses) {
      // The pose that counts is the one in the first picture, after effects and `useFrame`.
      const counts = follows || !this.entrance!.frames
      if (counts || context.drawn) stale = this.hasMoved() && counts
      if (stale && this.entrance && !this.entrance.frames) findGrowing(this.walk, context)
    }
    if (stale) this.measure(bounds, this.entrance?.frames === 0)
    return (context.drawn && !!this.entrance && this.followEntrance(rule, context)) || stale
  }

  private useBox(box: Box3): boolean {
    const { signature, extent } = this
    signature.vector(box.min)
    signature.vector(box.max)
    if (!signature.end()) return false
    this.walk.path = undefined
    extent.begin()
    extent.end()
    extent.setBox(box)
    return true
  }

  /** Whether anything has changed but poses. */
  private watch({ bounds, measure, subject }: ContentRule, context: MeasureContext): boolean {
    const { walk, signature } = this
    walk.layers = context.layers
    walk.drawn = context.drawn
    signature.value(bounds)
    signature.value(measure)
    walk.path = subject ? findSubject(walk.root, subject, walk.path) : undefined
    // A subject that draws nothing is as good as absent.
    if (walk.path && !walk.watchAll(signature)) walk.path = undefined
    if (!walk.path) walk.watchAll(signature)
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
  private followEntrance({ bounds, measure }: ContentRule, context: MeasureContext): boolean {
    const entrance = this.entrance!
    const rested = entrance.step(this.poses!, this.isEmpty, context)
    if (rested) {
      if (process.env.NODE_ENV !== 'production' && measure !== 'frame')
        warnOfEntrance(this.walk.root, this.extent.box, context, () => this.measure(bounds))
      else this.measure(bounds)
    }
    if (entrance.isOver) {
      this.entrance = undefined
      if (measure !== 'frame') this.poses = undefined
    }
    return rested
  }
}
