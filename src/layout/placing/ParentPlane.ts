import { latestStamp, stamp } from '../../graph/stamp.js'
import type { ParentSpace } from './ParentSpace.js'
import { Plane } from './Plane.js'

/** The plane through a parent's point (0, 0, `z`), or at a fixed depth. Siblings mostly share one. */
export class ParentPlane extends Plane {
  /** The stamp of the last change of `planeW` that was more than the rounding of an orbit. */
  depthChangedAt = 0
  private stampedW = NaN
  private foundAt = 0

  static of(space: ParentSpace, z: number, depth: number | undefined): ParentPlane {
    const last = space.lastPlane as ParentPlane | undefined
    if (last?.z === z && last.depth === depth) return last
    return (space.lastPlane = new ParentPlane(space, z, depth))
  }

  private constructor(
    readonly space: ParentSpace,
    private readonly z: number,
    private readonly depth: number | undefined,
  ) {
    super()
  }

  /** Catches up with the camera and the parent. False while either has collapsed. */
  update(): boolean {
    const { space } = this
    if (!space.update()) return false
    if (space.changedAt > this.foundAt) this.find()
    return true
  }

  private find(): void {
    const { toView, viewpoint } = this.space
    const e = toView.elements
    if (this.depth === undefined) this.wanted = -(e[10] * this.z + e[14])
    else this.wanted = this.depth
    this.settle(viewpoint.lens)
    this.foundAt = latestStamp()
    if (Math.abs(this.planeW / this.stampedW - 1) <= 1e-11) return
    this.stampedW = this.planeW
    this.depthChangedAt = stamp()
  }
}
