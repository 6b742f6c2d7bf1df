import { Vector3 } from 'three'
import type { Object3D } from 'three'
import { rootOf } from '../../../graph/ancestry.js'
import type { Dwell } from '../Dwell.js'
import type { Label } from '../Label.js'
import { isBehind } from './isBehind.js'

/** What may hide a label: the whole scene, or some objects and refs to objects. */
export type Occluders =
  true | readonly (Object3D | { readonly current: Object3D | null | undefined })[]

const centre = /* @__PURE__ */ new Vector3()

/** The `occlude` prop of one tether. */
export class Occlusion {
  /** Whether the last ray found the target behind something. Undefined until there has been one. */
  private answer: boolean | undefined
  /** How many rays in a row have been slow. */
  slowRays = 0

  constructor(
    readonly label: Label,
    private readonly dwell: Dwell,
    public occluders: Occluders,
  ) {}

  /** Whether the label is waiting for its first ray, and is hidden for that reason alone. */
  get isUnanswered(): boolean {
    return this.label.isPlaced && this.answer === undefined
  }

  /** Whether the label is yet to be shown or hidden as the last ray says. */
  get isPending(): boolean {
    return this.answer === !this.label.isOccluded
  }

  /** Casts a ray, by the world matrices as they are. */
  ask(): void {
    const { occluders } = this
    const { target, isPlaced } = this.label
    if (!isPlaced || !target?.viewpoint) return
    const { object, viewpoint } = target
    const roots =
      occluders === true
        ? [rootOf(object)]
        : occluders.flatMap((entry) => ('current' in entry ? (entry.current ?? []) : entry))
    this.answer = isBehind(target.centreFor(viewpoint, centre), object, roots, viewpoint)
  }

  /** Hands the last answer to the label, unless that has only just appeared or gone. */
  apply(): void {
    const { label } = this
    // By the time that the label has a place again, an old answer may be wrong.
    if (!label.isPlaced) this.answer = undefined
    if (this.answer === undefined) label.isOccluded = true
    else if (this.dwell.isOver) label.isOccluded = this.answer
    if (this.isPending) label.pass.requestFrame()
  }
}
