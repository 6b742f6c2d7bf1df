import type { AnimationClip, Matrix4, Object3D } from 'three'
import { Signature } from '../../graph/Signature.js'
import { Extent } from '../extent/Extent.js'
import type { Motion } from '../walk/marks.js'
import type { Override } from '../walk/pose.js'
import { Poses } from '../walk/Poses.js'
import { Walk } from '../walk/Walk.js'
import { addSprites } from './addSprites.js'
import { sweepClips } from './clips.js'
import { sweepSpin } from './spin.js'
import type { Axis } from './spin.js'
import { Tracks } from './Tracks.js'

/** The result of a sweep, with the means to tell whether the content has changed since. */
class Memo {
  readonly signature = new Signature()
  readonly poses = new Poses()
  extent = new Extent()
}

/** Has the children of an `AnimatedGroup` count as all that they sweep, whatever pose they are in. */
export class Sweep implements Motion {
  spin: Axis | undefined
  clips: readonly AnimationClip[] = []
  private readonly tracks = new Tracks()
  /** Holds still what the clips drive, so that their playing is not taken for a change. */
  private still: Map<Object3D, Override> | undefined
  /** By the first subject that is measured, or else by the group. */
  private readonly memos = new WeakMap<Object3D, Memo>()

  constructor(private readonly group: Object3D) {}

  watch(walk: Walk, signature: Signature): boolean {
    const { clips } = this
    const { overrides } = walk
    signature.value(this.spin)
    for (let i = 0; i < clips.length; i++) signature.value(clips[i])
    if (clips.length) walk.overrides = this.still ?? this.bind()
    const found = walk.watchChildren(this.group, signature)
    walk.overrides = overrides
    return found
  }

  visit(walk: Walk, toRoot: Matrix4): void {
    const { group, clips } = this
    if (!this.spin && !clips.length) return walk.visitChildren(group, toRoot)
    const { collector, overrides } = walk
    if (collector) {
      const swept = this.sweep(walk)
      collector.add(swept.parts, toRoot, group)
      addSprites(swept, toRoot, collector)
    }
    if (!walk.poses) return
    walk.collector = undefined
    if (clips.length) walk.overrides = this.still
    walk.visitChildren(group, toRoot)
    walk.collector = collector
    walk.overrides = overrides
  }

  private bind(): Map<Object3D, Override> {
    this.tracks.bind(this.group, this.clips)
    return (this.still = this.tracks.atRest(true))
  }

  private sweep({ sight, lasting, subjects, growing, overrides }: Walk): Extent {
    const { group, spin, clips, memos } = this
    const walk = Object.assign(new Walk(group), {
      sight,
      lasting,
      subjects,
      growing,
      overrides,
    })
    const key = subjects?.roles.get(group) === 'above' ? subjects.list[0]! : group
    const memo = memos.get(key) ?? new Memo()
    memos.set(key, memo)
    if (!this.hasChanged(walk, memo)) return memo.extent

    let extent = new Extent()
    if (clips.length) {
      this.bind()
      // Binding may have put more objects in `still`. Note their poses, or the next look would see a change.
      this.hasChanged(walk, memo)
      extent = sweepClips(walk, clips, this.tracks)
    } else walk.measure(extent)
    return (memo.extent = spin ? sweepSpin(extent, spin, group) : extent)
  }

  private hasChanged(walk: Walk, { signature, poses }: Memo): boolean {
    this.watch(walk, signature)
    if (this.clips.length) walk.overrides = this.still
    const changed = signature.end()
    // Clips are too dear to sample again for every passing pose of what they do not drive.
    if (!changed && this.clips.length && !walk.lasting) return false
    return walk.hasMoved(poses) || changed
  }
}
