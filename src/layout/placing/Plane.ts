import type { Lens } from '../../math/optics/Lens.js'

/** The plane, facing the camera, on which a group is laid out. */
export class Plane {
  /** The depth that is asked for. */
  wanted = NaN
  /** The depth that it has: the same, kept between near and far. */
  distance = NaN
  /** What sizes on it are divided by: its depth in perspective, else 1. */
  planeW = NaN

  /** Goes as near to `wanted` as the lens allows. */
  settle({ near, far, w }: Lens): void {
    const { wanted } = this
    this.distance = wanted < near ? near : wanted > far ? far : wanted
    this.planeW = w.w - w.z * this.distance
  }

  /** Whether near or far has moved it by more than a hair. */
  get isClamped(): boolean {
    return Math.abs(this.distance - this.wanted) > 2e-3 * Math.abs(this.distance)
  }
}
