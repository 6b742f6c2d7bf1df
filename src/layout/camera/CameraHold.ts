import type { LensCamera } from './CameraRig.js'
import type { Surface } from '../viewport/Surface.js'

export interface Rig {
  readonly camera: LensCamera
  /** Takes back its changes to the camera. */
  restore(): void
}

export type RigType<Held> = new (surface: Surface, camera: LensCamera) => Held

/** Holds that React has hidden, but not yet let go of. */
const hidden = /* @__PURE__ */ new Set<CameraHold<Rig>>()

/** Keeps a rig on whichever camera is the default, and restores each camera that it leaves. */
export class CameraHold<Held extends Rig> {
  /** False while its component is hidden or leaving, when it must not take up a camera. */
  private shown = false
  private rig: Held | undefined

  constructor(
    readonly surface: Surface,
    private readonly Type: RigType<Held>,
  ) {}

  /** The rig of the default camera, unless that has no lens to adjust. */
  follow(): Held | undefined {
    if (!this.shown) return undefined
    const { camera } = this.surface.getState()
    const left = this.rig
    if (left?.camera === camera) return left
    // Replaced first, as restoring tells listeners that may come back here.
    this.rig =
      'updateProjectionMatrix' in camera
        ? new this.Type(this.surface, camera as LensCamera)
        : undefined
    left?.restore()
    return this.rig
  }

  show(): void {
    // A newcomer must not mistake what a hidden hold has written for the camera's own state.
    if (!hidden.delete(this))
      for (const other of hidden) if (other.surface === this.surface) other.release()
    this.shown = true
  }

  hide(): void {
    this.shown = false
    hidden.add(this)
  }

  release(): void {
    hidden.delete(this)
    const { rig } = this
    this.rig = undefined
    rig?.restore()
  }
}
