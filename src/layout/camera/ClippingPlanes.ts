import type { LensCamera } from './ControlledCamera.js'

/** When near or far has to give way, it gives this many times over, to leave room for a dolly. */
const HEADROOM = 4

/** Widens a camera's near and far for as long as they would cut the content. */
export class ClippingPlanes {
  /** The user's own, and those that were last written in their place. */
  private readonly own = { near: NaN, far: NaN }
  private readonly written = { near: NaN, far: NaN }

  constructor(private readonly camera: LensCamera) {}

  /** Makes room for what lies between these depths. */
  keepClearOf(nearest: number, farthest: number): void {
    const { camera, own, written } = this
    if (camera.near !== written.near) own.near = camera.near
    if (camera.far !== written.far) own.far = camera.far
    camera.near = written.near = nearest <= own.near ? nearest / HEADROOM : own.near
    camera.far = written.far = farthest >= own.far ? farthest * HEADROOM : own.far
  }

  restore(): void {
    this.keepClearOf(Infinity, -Infinity)
  }
}
