import type { LayoutPass } from '../pass/LayoutPass.js'
import { ControlledCamera } from './ControlledCamera.js'
import type { CameraListener, LensCamera } from './ControlledCamera.js'

/** What one component has done to one camera. */
export interface CameraChange {
  /** Takes it back. */
  restore(): void
}

export type CameraChangeType<Change> = new (borrowed: ControlledCamera) => Change

/** Loans whose component React has hidden, but not yet let go of. */
const hidden = /* @__PURE__ */ new Set<CameraLoan<CameraChange>>()

/** Lends a component whichever camera is the default, and has each put back as it was found. */
export class CameraLoan<Change extends CameraChange> {
  /** False while its component is hidden or leaving, when it must not take up a camera. */
  shown = false
  private camera: unknown
  private change: Change | undefined

  constructor(
    readonly pass: LayoutPass,
    private readonly Type: CameraChangeType<Change>,
    private readonly listener: CameraListener,
  ) {}

  /** The change to the default camera, unless that has no lens to adjust. */
  current(): Change | undefined {
    if (!this.shown) return undefined
    const { camera } = this.pass.surface.getState()
    if (camera === this.camera) return this.change
    const left = this.change
    // Replaced first, as restoring tells listeners that may come back here.
    this.camera = camera
    this.change =
      'updateProjectionMatrix' in camera
        ? new this.Type(new ControlledCamera(this.pass, camera as LensCamera, this.listener))
        : undefined
    left?.restore()
    return this.change
  }

  show(): void {
    // A newcomer must not mistake what a hidden component has written for the camera's own state.
    if (!hidden.delete(this)) for (const other of hidden) if (other.pass === this.pass) other.end()
    this.shown = true
  }

  hide(): void {
    this.shown = false
    hidden.add(this)
  }

  end(): void {
    hidden.delete(this)
    const { change } = this
    this.camera = this.change = undefined
    change?.restore()
  }
}
