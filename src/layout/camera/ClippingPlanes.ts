import { isPerspective } from './ControlledCamera.js'
import type { LensCamera } from './ControlledCamera.js'

/** A plane gives way by whole powers of this, so that the lens stays the same through most moves. */
const STEP = 4

/** The first of `limit`'s steps that is at least twice as far out as `depth`. */
function stepPast(limit: number, depth: number): number {
  const steps = Math.ceil(Math.abs(Math.log(depth / limit) / Math.log(STEP)) + 0.5)
  return limit * STEP ** (depth < limit ? -steps : steps)
}

/** Widens a camera's near and far for as long as they would cut the content. */
export class ClippingPlanes {
  /** As the user has set them. */
  private readonly given = { near: NaN, far: NaN }
  /** As they were last left here. A plane that differs has been set by the user since. */
  private readonly written = { near: NaN, far: NaN }

  constructor(private readonly camera: LensCamera) {}

  /**
   * Makes room for what lies between these depths.
   *
   * @returns Whether a plane has moved.
   */
  keepClearOf(nearest: number, farthest: number): boolean {
    const { camera, given, written } = this
    if (camera.near !== written.near) given.near = camera.near
    if (camera.far !== written.far) given.far = camera.far
    written.far = farthest > given.far ? stepPast(given.far, farthest) : given.far
    if (nearest >= given.near) written.near = given.near
    else if (nearest > 0) written.near = stepPast(given.near, nearest)
    // Only an orthographic camera can draw what is behind it.
    else if (isPerspective(camera)) written.near = given.near
    else written.near = -stepPast(given.far, Math.max(-nearest, given.far))

    if (camera.near === written.near && camera.far === written.far) return false
    Object.assign(camera, written).updateProjectionMatrix()
    return true
  }

  /** Whether the planes are the user's own, and cut nothing between these depths. */
  areClearOf({ nearest, farthest }: { nearest: number; farthest: number }): boolean {
    const { near, far } = this.camera
    return near === this.given.near && far === this.given.far && nearest >= near && farthest <= far
  }

  restore(): void {
    this.keepClearOf(Infinity, 0)
  }
}
