import { Vector2, Vector3 } from 'three'
import type { Matrix4, Quaternion } from 'three'
import type { BoxAt } from '../../math/framing.js'
import type { Extent } from '../../measure/Extent.js'
import { Transition } from '../easing/Transition.js'
import { ClippingPlanes } from './ClippingPlanes.js'
import { isPerspective } from './ControlledCamera.js'
import type { ControlledCamera } from './ControlledCamera.js'
import { Shot } from './Shot.js'
import { slidePicture } from './slidePicture.js'
import type { ViewOffset } from './slidePicture.js'

/** Where the eased numbers lie in the transition's list, after the position. */
const PIVOT = 3
const CENTRE = 6
const ZOOM = 8
const position = /* @__PURE__ */ new Vector3()
const pivot = /* @__PURE__ */ new Vector3()

/** What `FitCamera` has done to one camera, from when it became the default. */
export class CameraFraming {
  private shot: Shot | undefined
  /** What to go back to, from the first framing on. */
  private original: { pose: { position: Vector3; zoom: number }; view: ViewOffset } | undefined
  /** The controls that were last seen, and the pivot that they came with. */
  private greeted: { controls: unknown; pivot: Vector3 | undefined } | undefined
  /** The way that the camera looked when it was last framed. */
  private readonly direction: Quaternion
  /** Where on the canvas the view axis is drawn, as shares of its size. */
  private readonly centre = new Vector2()
  private readonly planes: ClippingPlanes
  private readonly transition: Transition

  constructor(readonly borrowed: ControlledCamera) {
    this.direction = borrowed.camera.quaternion.clone()
    this.planes = new ClippingPlanes(borrowed.camera)
    this.transition = new Transition(borrowed.pass.ticker, ZOOM + 1, () => this.write())
  }

  /** @param smoothTime 0 to leave a running transition to follow the new goal. */
  frame(extent: Extent, toWorld: Matrix4, smoothTime: number, boxAt: BoxAt): void {
    const { borrowed, transition } = this
    const { camera, shared, pass } = borrowed
    this.original ??= {
      pose: shared.unframed ?? { position: camera.position.clone(), zoom: camera.zoom },
      view: camera.view && { ...camera.view },
    }
    shared.unframed = this.original.pose
    this.greetControls()
    if (smoothTime && this.shot) {
      const shownPivot = borrowed.getPivot(pivot) ?? this.shot.pivot
      transition.values.set([...camera.position, ...shownPivot, ...this.centre, camera.zoom])
      transition.begin(smoothTime)
    }

    this.shot = new Shot(camera, pass.surface.screen.read(), extent, toWorld.clone(), boxAt)
    this.planes.keepClearOf(this.shot.nearest, this.shot.farthest)
    this.direction.copy(camera.quaternion)
    this.write()
  }

  /**
   * Whether the last framing is still right for content that has been measured again.
   *
   * @param toWorld By default, where the content was when it was framed.
   */
  holds(extent: Extent, toWorld = this.shot?.toWorld): boolean {
    const { shot, borrowed } = this
    if (!shot?.holds(extent, toWorld!)) return false
    // The same outline may have another depth.
    const { near, far } = borrowed.camera
    if (shot.nearest <= near || shot.farthest >= far) {
      this.planes.keepClearOf(shot.nearest, shot.farthest)
      borrowed.flush()
    }
    return true
  }

  /** Follows a viewport that has moved but kept its size, which needs no new framing. */
  shift(rightPx: number, downPx: number): void {
    const { box } = this.shot!
    box.left += rightPx
    box.top += downPx
    if (this.transition.running) return
    this.findCentre()
    this.slide()
  }

  restore(): void {
    const { borrowed, original } = this
    const { camera } = borrowed
    this.transition.stop()
    if (!original) return
    borrowed.shared.unframed = undefined
    borrowed.move(original.pose.position, this.greeted?.pivot)
    if (!isPerspective(camera)) borrowed.setZoom(original.pose.zoom)
    this.planes.restore()
    camera.view = original.view
    borrowed.flush()
  }

  private greetControls(): void {
    const { borrowed, greeted } = this
    const { controls } = borrowed
    if (greeted && controls === greeted.controls) return
    // Controls that come after the framing have turned the camera to their own pivot by now.
    if (greeted && controls) borrowed.camera.quaternion.copy(this.direction)
    this.greeted = { controls, pivot: borrowed.getPivot(new Vector3()) }
  }

  private findCentre(): Vector2 {
    const { box } = this.shot!
    const { width, height } = this.borrowed.pass.surface.screen.read()
    return this.centre.set((box.left + box.width / 2) / width, (box.top + box.height / 2) / height)
  }

  private write(): void {
    const { borrowed, transition } = this
    const { values } = transition
    const shot = this.shot!
    shot.position.toArray(values)
    shot.pivot.toArray(values, PIVOT)
    this.findCentre().toArray(values, CENTRE)
    values[ZOOM] = shot.zoom
    transition.apply()
    borrowed.move(position.fromArray(values), pivot.fromArray(values, PIVOT))
    if (!isPerspective(borrowed.camera)) borrowed.setZoom(values[ZOOM])
    this.centre.fromArray(values, CENTRE)
    this.slide()
  }

  private slide(): void {
    const { borrowed } = this
    const size = borrowed.pass.surface.screen.read()
    slidePicture(borrowed.camera, this.original!.view, this.centre, size)
    borrowed.flush()
  }
}
