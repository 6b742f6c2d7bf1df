import type { Object3D } from 'three'
import { rootOf } from '../../../graph/ancestry.js'
import type { LayoutPass } from '../../pass/LayoutPass.js'
import type { Occlusion } from './Occlusion.js'

/** The time that rays may take in one frame, and the length of a frame. */
const BUDGET_MS = 1
const FRAME_MS = 16
/** A single slow ray may be a garbage collection, or the first use of a geometry. */
const SLOW_MS = 4 * BUDGET_MS
const SLOW_RAYS = 3

const scenes = /* @__PURE__ */ new Set<Object3D>()

/** Casts the rays of a surface's tethers in turn, as many in each frame as the budget allows. */
export class RayQueue {
  private readonly members: Occlusion[] = []
  private next = 0
  /** How many members have not been asked since the last picture. */
  private due = 0
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(private readonly pass: LayoutPass) {}

  add(member: Occlusion): void {
    this.members.push(member)
  }

  delete(member: Occlusion): void {
    const { members } = this
    members.splice(members.indexOf(member), 1)
    this.due = Math.min(this.due, members.length)
    if (!members.length) clearTimeout(this.timer)
  }

  /** Call it for each picture, in which anything may have moved. */
  castForPicture(): void {
    const { members } = this
    if (!members.length) return
    // three's own matrix pass is yet to come.
    for (const { label } of members) if (label.target) scenes.add(rootOf(label.target.object))
    for (const scene of scenes) if (scene.matrixWorldAutoUpdate) scene.updateMatrixWorld()
    scenes.clear()

    this.due = members.length
    this.cast()
  }

  private cast(): void {
    const { members } = this
    const start = performance.now()
    for (let now = start; this.due && now - start < BUDGET_MS; this.due--) {
      this.next = (this.next + 1) % members.length
      const member = members[this.next]!
      const before = now
      member.ask()
      now = performance.now()
      if (process.env.NODE_ENV !== 'production') warnOfSlowRay(member, now - before)
    }
    // A canvas that draws on demand gets the rest between frames, and wakes only for a new answer.
    clearTimeout(this.timer)
    if (this.due && !this.pass.keepsDrawing) this.timer = setTimeout(this.castAsleep, FRAME_MS)
  }

  private readonly castAsleep = (): void => {
    this.cast()
    if (this.members.some((member) => member.isPending)) this.pass.requestFrame()
  }
}

function warnOfSlowRay(member: Occlusion, milliseconds: number): void {
  member.slowRays = milliseconds > SLOW_MS ? member.slowRays + 1 : 0
  if (member.slowRays < SLOW_RAYS) return
  member.label.pass.warn(
    '<Tether> occlude takes several milliseconds for one ray, which slows every frame. ' +
      "Put the model in drei's <Bvh>. That does not help a skinned mesh: give occlude a few simple objects instead.",
  )
}
