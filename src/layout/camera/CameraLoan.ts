import type { LayoutPass } from '../pass/LayoutPass.js'
import type { LensCamera } from './ControlledCamera.js'
import { SharedCamera } from './SharedCamera.js'
import type { CameraListener } from './SharedCamera.js'

/** What one component has done to one camera. */
export interface CameraChange {
  readonly shared: SharedCamera
  /** Takes the change back. */
  restore(): void
}

export type CameraChangeType<Change> = new (shared: SharedCamera) => Change

/** Loans whose component React has hidden, but not yet let go of. */
const hidden = /* @__PURE__ */ new Set<CameraLoan<CameraChange>>()

/** Lends a component whichever camera is the default, and has each camera put back as it was found. */
export class CameraLoan<Change extends CameraChange> {
  /** False while the component is hidden or leaving, and so must not take up a camera. */
  shown = false
  /** The change to each camera that is yet to be put back. */
  private readonly changes = new Map<unknown, Change>()
  private camera: unknown

  constructor(
    readonly pass: LayoutPass,
    private readonly Type: CameraChangeType<Change>,
    private readonly listener: CameraListener,
  ) {}

  /** The change to the default camera, unless that has no lens to adjust. */
  current(): Change | undefined {
    if (!this.shown) return undefined
    const { camera } = this.pass.surface.getState()
    if (camera !== this.camera) {
      this.camera = camera
      if (!this.changes.has(camera) && 'updateProjectionMatrix' in camera) {
        const shared = SharedCamera.borrow(this.pass, camera as LensCamera, this.listener)
        this.changes.set(camera, new this.Type(shared))
      }
      this.restoreOthersSoon()
    }
    return this.changes.get(camera)
  }

  show(): void {
    // A component that has just come must not mistake what a hidden component has written for the camera's own state.
    if (!hidden.delete(this)) for (const other of hidden) if (other.pass === this.pass) other.end()
    this.shown = true
    this.restoreOthersSoon()
  }

  hide(): void {
    this.shown = false
    hidden.add(this)
  }

  end(): void {
    hidden.delete(this)
    this.camera = undefined
    this.restoreOthers()
  }

  /**
   * Waits for the end of the commit. A Suspense fallback swaps drei's camera out just before it
   * hides this component, and back just after it shows it, and neither must undo the user's view.
   */
  private restoreOthersSoon(): void {
    if (this.changes.size > +this.changes.has(this.camera))
      queueMicrotask(() => this.shown && this.restoreOthers())
  }

  private restoreOthers(): void {
    // A copy, as restoring tells listeners that may come back here.
    for (const [camera, change] of [...this.changes]) {
      if (camera === this.camera || !this.changes.delete(camera)) continue
      change.restore()
      change.shared.giveBack(this.listener)
    }
  }
}
