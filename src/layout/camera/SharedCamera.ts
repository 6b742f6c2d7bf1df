import { Vector3 } from 'three'
import type { Vector2, WebGLRenderer } from 'three'
import { stamp } from '../../graph/stamp.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import { firstPoses } from '../resting/firstPoses.js'
import { RestingPose } from '../resting/RestingPose.js'
import { ClippingPlanes } from './ClippingPlanes.js'
import { ControlledCamera, isPerspective } from './ControlledCamera.js'
import type { LensCamera } from './ControlledCamera.js'
import { orbitsWith, spendMomentum, targetOf } from '../resting/controls.js'
import type { Controls } from '../resting/controls.js'
import { Flight } from './Flight.js'
import { orbiting, straight } from './paths.js'
import type { PathBetween } from './paths.js'
import { isNear } from './View.js'
import type { View } from './View.js'

/** What the React side of a component wants to hear of. */
export interface CameraListener {
  /** The camera has been written, with no default controls to tell. */
  onUnsteered?: ((shared: SharedCamera, moved: boolean) => void) | undefined
  /** The camera has changed for a reason that is not `FitCamera`'s latest framing. */
  onAdjust?: (() => void) | undefined
}

/** What `FitCamera` has made of a camera. */
export interface Framing {
  /** The view to go back to. `ResponsiveCamera` places this view, in place of the camera. */
  readonly unframed: View
  /** The last framing, before the user's moves. Undefined once those are no longer to be kept. */
  framed: View | undefined
  /** Frames the content from the direction of `view`, and moves nothing. Undefined with no content. */
  solve?: (view: View) => View | undefined
  /** Slides the picture until the view axis is drawn at `centre`. */
  slide(centre: Vector2): void
}

const borrowed = /* @__PURE__ */ new WeakMap<LensCamera, SharedCamera>()
/** Each camera's `home`. It is kept after an unmount, as it can be taken only in the first frame. */
const homes = /* @__PURE__ */ new WeakMap<LensCamera, View>()

/**
 * One camera, as `ResponsiveCamera` and `FitCamera` share it with each other and with the user.
 * A component never writes the camera. It edits, through `change`, the view that the camera is
 * headed for, which holds all that the user has done. What it does not edit stays.
 */
export class SharedCamera {
  readonly controlled: ControlledCamera
  readonly flight: Flight
  readonly planes: ClippingPlanes
  /** The view of the first frame, with no framing, and since moved by `ResponsiveCamera` alone. */
  readonly home: View
  /** The view that sections are laid out for: `home`, but with a framing from the first frame. */
  readonly resting: View
  framing: Framing | undefined
  /** `ResponsiveCamera`'s `lookAt`, in the world. */
  lookAt: Vector3 | undefined
  /** The target that controls came with, in the world, if they came after the components. */
  newTarget: Vector3 | undefined
  /** The stamp of the last change after which `FitCamera` must frame again. */
  adjustedAt = 0
  private readonly listeners = new Set<CameraListener>()
  /** Still set while there are no controls, as during a Suspense fallback. */
  private lastControls: Controls | undefined

  static borrow(pass: LayoutPass, camera: LensCamera, listener: CameraListener): SharedCamera {
    const shared = borrowed.get(camera) ?? new SharedCamera(pass, camera)
    borrowed.set(camera, shared)
    shared.listeners.add(listener)
    return shared
  }

  private constructor(
    readonly pass: LayoutPass,
    readonly camera: LensCamera,
  ) {
    const isInHeadset = (): boolean =>
      !!(pass.surface.getState() as { gl?: WebGLRenderer }).gl?.xr?.isPresenting
    const controlled = (this.controlled = new ControlledCamera(camera, isInHeadset))
    const flown = { read: () => controlled.read(), write: (view: View) => this.write(view) }
    this.flight = new Flight(pass, flown, () => this.announce())
    this.planes = new ClippingPlanes(camera)
    controlled.controls = this.lastControls = this.defaultControls

    const resting = (this.resting = controlled.read())
    const first = firstPoses.get(camera)
    if (first) {
      const pose = RestingPose.of(camera)
      resting.position.copy(pose.position)
      resting.quaternion.copy(pose.quaternion)
      resting.zoom = pose.zoom!
      if (first.target) pose.toParent(resting.focus.copy(first.target))
      // The user may have panned since the controls came.
      if (controlled.controls) resting.focus.copy(resting.pivot)
    }
    this.home = homes.get(camera) ?? resting.clone()
  }

  get hasBeenDrawn(): boolean {
    return firstPoses.has(this.camera)
  }

  private get defaultControls(): Controls | undefined {
    const controls = this.pass.surface.getState().controls as Controls | null
    return orbitsWith(controls, this.camera) ? controls : undefined
  }

  giveBack(listener: CameraListener): void {
    this.listeners.delete(listener)
    if (!this.listeners.size) borrowed.delete(this.camera)
  }

  /** Has `edit` change the view that the camera is headed for, and takes the camera there. */
  change(smoothTime: number, edit: (view: View) => void): void {
    const { framing } = this
    const around: PathBetween = (from, to) => orbiting(from, to, framing?.solve)
    this.flight.change(framing ? around : straight, smoothTime, edit)
    this.noteFirstView()
  }

  /**
   * Takes in new controls or limits, and what effects have done to a camera that is yet to be drawn.
   *
   * @param afterEffects Whether nothing but React's effects has had a turn since the last write.
   */
  catchUp(afterEffects = !this.pass.pictureComing && !this.pass.drawn): void {
    const { adjustedAt } = this
    if (afterEffects && this.framing && !this.hasBeenDrawn) this.adoptPoseFromEffects(this.framing)
    if (this.defaultControls !== this.controlled.controls) this.meetControls()
    const isLimited = this.controlled.followLimits()
    if (isLimited) this.updateAndRedraw()
    this.noteFirstView()
    if (isLimited || this.adjustedAt !== adjustedAt) this.announce()
  }

  /** Tells fiber and all layout that the camera has changed. */
  announce(): void {
    for (const listener of this.listeners) listener.onAdjust?.()
    this.pass.surface.screen.refresh(true)
  }

  /** Takes the framing out of `view`. It is aimed anew only if controls steer it. */
  unframe(view: View): View {
    const { unframed } = this.framing ?? {}
    if (!unframed) return view
    view.position.copy(unframed.position)
    view.focus.copy(unframed.focus)
    view.dolly = unframed.dolly
    if (!isPerspective(this.camera)) view.zoom = unframed.zoom
    if (this.controlled.isSteered) view.aim()
    return view
  }

  /** Edits `view` so that the content is framed afresh, from the side that the unframed view is on. */
  reframeFrom(framing: Framing, view: View): void {
    const { controls, isSteered } = this.controlled
    view.copyPose(framing.unframed).dolly = 1
    // camera-controls limits only what the user does.
    if (isSteered && !controls!.setLookAt) view.limitPitch(controls!)
    framing.framed = undefined
    this.adjustedAt = stamp()
  }

  /** Edits `view` to what it would be had the user never touched the camera. */
  reset(view: View): void {
    const { framing, home } = this
    // This moves the camera, but the edit is written over that.
    spendMomentum(this.controlled.controls)
    view.copyPose(home).zoom = home.zoom
    if (!framing) return
    framing.unframed.copy(home)
    this.reframeFrom(framing, view)
  }

  private write(view: View): void {
    const moved = this.controlled.write(view)
    this.framing?.slide(view.centre)
    this.updateAndRedraw()
    if (this.controlled.controls) return
    for (const listener of this.listeners) listener.onUnsteered?.(this, moved)
  }

  private updateAndRedraw(): void {
    this.camera.updateProjectionMatrix()
    this.pass.requestFrame()
  }

  private noteFirstView(): void {
    if (this.hasBeenDrawn) return
    this.resting.copy(this.flight.destination())
    this.unframe(this.home.copy(this.resting))
    if (this.pass.drawn) homes.set(this.camera, this.home)
  }

  /** An effect that sets the camera up counts the same whether it runs before the framing or after. */
  private adoptPoseFromEffects(framing: Framing): void {
    const { controlled } = this
    const { unframed } = framing
    const written = controlled.placed?.view
    const now = controlled.read()
    if (!written || now.hasPoseOf(written)) return
    if (!isNear(now.position, written.position)) unframed.position.copy(now.position)
    if (!isNear(now.focus, written.focus)) unframed.focus.copy(now.focus)
    unframed.quaternion.copy(now.quaternion)
    if (controlled.isSteered) unframed.aim()
    this.change(0, (view) => this.reframeFrom(framing, view))
  }

  /** Gives the result that there would have been had the controls been the default all along. */
  private meetControls(): void {
    const { controlled, framing, lastControls, defaultControls: controls } = this
    this.flight.land()
    const view = controlled.read()
    controlled.controls = controls
    if (controls && controls !== lastControls) {
      this.lastControls = controls
      this.newTarget = targetOf(controls, new Vector3())
      const focus = controlled.toParent((this.lookAt ?? this.newTarget).clone())
      this.resting.focus.copy(focus)
      for (const aimed of [this.home, framing?.unframed ?? view]) {
        aimed.focus.copy(focus)
        if (controlled.isSteered) aimed.aim()
      }
      // drei makes new controls after a Suspense fallback. Those go on from the user's view.
      if (framing && lastControls) view.aim()
      else if (framing) this.reframeFrom(framing, view)
      else this.adjustedAt = stamp()
    }
    if (controlled.placed ?? this.lookAt ?? framing) controlled.place(view)
    controlled.repeatZoom(view.zoom)
    this.updateAndRedraw()
  }
}
