import { stamp } from '../../../graph/stamp.js'
import { fovRatio, magnifyFov } from '../../../math/optics/designScale.js'
import { Transition } from '../../easing/Transition.js'
import { RestingPose } from '../../resting/RestingPose.js'
import { isPerspective } from '../ControlledCamera.js'
import type { ControlledCamera } from '../ControlledCamera.js'

/** For an orthographic camera, `fov` is 1. */
export interface LensTarget {
  fov: number
  zoom: number
}

export interface LensGoal extends LensTarget {
  /** The zoom for sections, which has none of the user's zooming. */
  restingZoom: number
}

/** Brings a camera to a `fov` and a `zoom`, and keeps what the user has zoomed on top of them. */
export class LensAdjustment {
  readonly original: LensGoal
  /** The magnification that the user has added, through `fov` and through `zoom`. */
  private readonly own = { fov: 1, zoom: 1 }
  /** What was last written. Whatever the lens differs by is the user's own zooming. */
  private readonly written: LensTarget
  private target: LensGoal
  private maxFov = 180
  private readonly transition: Transition

  /** @param onStep Called when a transition has written. */
  constructor(
    private readonly controlled: ControlledCamera,
    onStep: () => void,
  ) {
    const { fov, zoom } = this
    const rest = RestingPose.of(controlled.camera)
    this.target = this.original = { fov, zoom, restingZoom: rest.settled ? rest.zoom! : zoom }
    this.written = { ...this.original }
    this.transition = new Transition(controlled.pass.ticker, 2, () => (this.write(), onStep()))
  }

  /**
   * @param resets Which of the two are new numbers, and so replace the user's zooming.
   * @param smoothTime Undefined to leave a running transition to follow the new target.
   * @returns Whether the target is a new one.
   */
  set(
    target: LensGoal,
    maxFov: number,
    resets: (keyof LensTarget)[],
    smoothTime: number | undefined,
  ): boolean {
    const { transition, target: old } = this
    this.maxFov = maxFov
    const stops = smoothTime === 0 && transition.running
    if (target.fov === old.fov && target.zoom === old.zoom && !resets.length && !stops) return false
    this.noteOwnZoom()
    for (const key of resets) this.own[key] = 1
    const ownShare = ({ zoom, restingZoom }: LensGoal): number => zoom / restingZoom
    if (resets.includes('zoom') || ownShare(target) !== ownShare(old))
      this.controlled.shared.zoomSetAt = stamp()
    this.target = target
    if (smoothTime !== undefined) {
      transition.values.set([this.fov, Math.log(this.zoom)])
      transition.begin(smoothTime)
    }
    this.write()
    return true
  }

  /** Writes the zoom once more, for controls that have missed it. */
  repeat(): void {
    this.setZoom(this.written.zoom)
  }

  private get fov(): number {
    const { camera } = this.controlled
    return isPerspective(camera) ? camera.fov : 1
  }

  private get zoom(): number {
    const { camera, shared } = this.controlled
    return (isPerspective(camera) ? camera : (shared.unframed ?? camera)).zoom
  }

  private setZoom(zoom: number): void {
    const { camera, shared } = this.controlled
    if (shared.unframed && !isPerspective(camera)) shared.unframed.zoom = zoom
    else this.controlled.setZoom(zoom)
  }

  private noteOwnZoom(): void {
    const { own, written } = this
    own.fov *= fovRatio(written.fov, this.fov)
    own.zoom *= this.zoom / written.zoom
    written.fov = this.fov
    written.zoom = this.zoom
  }

  private write(): void {
    const { target, own, written, transition } = this
    const { camera } = this.controlled
    this.noteOwnZoom()
    written.fov = Math.min(magnifyFov(target.fov, own.fov), this.maxFov)
    written.zoom = target.zoom * own.zoom
    if (transition.running) {
      const { values } = transition
      values[0] = written.fov
      values[1] = Math.log(written.zoom)
      transition.apply()
      written.fov = Math.min(Math.max(values[0], 0.01), 179.9)
      written.zoom = Math.exp(values[1])
    }

    if (isPerspective(camera)) camera.fov = written.fov
    if (this.zoom === written.zoom) return
    RestingPose.of(camera).zoom = (written.zoom / own.zoom / target.zoom) * target.restingZoom
    this.setZoom(written.zoom)
  }
}
