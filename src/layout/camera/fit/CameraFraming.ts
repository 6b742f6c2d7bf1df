import { Vector2, Vector3 } from 'three'
import type { Matrix4, Quaternion } from 'three'
import { refreshWorldMatrix } from '../../../graph/refreshWorldMatrix.js'
import { stamp } from '../../../graph/stamp.js'
import type { BoxAt } from '../../../math/outline/framing.js'
import { Lens } from '../../../math/optics/Lens.js'
import type { Extent } from '../../../measure/extent/Extent.js'
import { Transition } from '../../easing/Transition.js'
import { projectionAt } from '../../resting/RestingCamera.js'
import { RestingPose } from '../../resting/RestingPose.js'
import { ClippingPlanes } from '../ClippingPlanes.js'
import { isPerspective, pivotOf } from '../ControlledCamera.js'
import type { ControlledCamera, Controls, Unframed } from '../ControlledCamera.js'
import { FramingInputs } from './FramingInputs.js'
import { Shot } from './Shot.js'
import type { Sight } from './Shot.js'
import { offsetView } from './offsetView.js'
import type { ViewOffset } from './offsetView.js'
import { UserView } from './UserView.js'
import type { Goal } from './UserView.js'

/** Where the eased numbers lie in the transition's list, after the position. */
const PIVOT = 3
const CENTRE = 6
const ZOOM = 8
const position = /* @__PURE__ */ new Vector3()
const pivot = /* @__PURE__ */ new Vector3()

/** What `FitCamera` has done to one camera, from when it became the default. */
export class CameraFraming {
  readonly inputs = new FramingInputs()
  private shot: Shot | undefined
  private framedAt = 0
  /** The shot or, with `keepZoom`, the shot as the user would have changed it. */
  private goal: Goal | undefined
  private userView: UserView | undefined
  /** The camera's zoom over its resting one, when it was last framed afresh. */
  private zoomOverRest = 1
  /** What to go back to, from the first framing on. */
  private original: { pose: Unframed; view: ViewOffset } | undefined
  /** The controls that were last seen. */
  private lastControls: Controls | undefined
  /** The way that the camera looked when it was last framed. */
  private readonly direction: Quaternion
  /** Where on the canvas the view axis is drawn, as shares of its size. */
  private readonly centre = new Vector2()
  private readonly planes: ClippingPlanes
  private readonly transition: Transition

  constructor(readonly controlled: ControlledCamera) {
    this.direction = controlled.camera.quaternion.clone()
    this.planes = new ClippingPlanes(controlled.camera)
    this.transition = new Transition(controlled.pass.ticker, ZOOM + 1, () => this.write())
  }

  /**
   * @param smoothTime 0 to leave a running transition to follow the new goal.
   * @param keepZoom Whether to carry over what the user has done since the last framing.
   */
  frame(
    extent: Extent,
    toWorld: Matrix4,
    boxAt: BoxAt,
    smoothTime: number,
    keepZoom: boolean,
  ): void {
    const { controlled, transition, shot: last } = this
    const { camera, shared } = controlled
    this.original ??= {
      pose: shared.unframed ?? { position: camera.position.clone(), zoom: camera.zoom },
      view: camera.view && { ...camera.view },
    }
    shared.unframed = this.original.pose
    const sameControls = this.meetControls()
    const kept = keepZoom && sameControls && shared.turnedAt < this.framedAt ? last : undefined
    if (!kept) this.userView = undefined
    else if (!transition.running) (this.userView ??= new UserView(controlled)).read(kept)
    if (smoothTime && last) {
      const shownPivot = controlled.getPivot(pivot) ?? this.goal!.pivot
      transition.values.set([...camera.position, ...shownPivot, ...this.centre, camera.zoom])
      transition.begin(smoothTime)
    }

    const shot = new Shot(camera, this.sightFor(kept), extent, toWorld.clone(), boxAt)
    this.shot = shot
    this.goal = this.userView?.applyTo(shot) ?? shot
    this.framedAt = stamp()
    this.planes.keepClearOf(shot.nearest, shot.farthest)
    this.direction.copy(camera.quaternion)
    this.write()
  }

  /**
   * Whether the last framing is still right for content that has been measured again.
   *
   * @param toWorld By default, where the content was when it was framed.
   */
  holds(extent: Extent, toWorld = this.shot?.toWorld): boolean {
    const { shot, controlled } = this
    if (!shot?.holds(extent, toWorld!)) return false
    // The same outline may have another depth.
    const { near, far } = controlled.camera
    if (shot.nearest <= near || shot.farthest >= far) {
      this.planes.keepClearOf(shot.nearest, shot.farthest)
      controlled.flush()
    }
    return true
  }

  /**
   * Gives controls that replace others the pivot of those. drei makes new ones after a Suspense fallback.
   *
   * @returns Whether there were such.
   */
  handOver(): boolean {
    const { controlled, lastControls } = this
    const { controls, camera } = controlled
    if (!lastControls || !controls || controls === lastControls) return false
    this.lastControls = controls
    this.original!.pose.pivot = controlled.getPivot(new Vector3())
    controlled.move(position.copy(camera.position), pivotOf(lastControls, pivot))
    controlled.flush()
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
    const { controlled, original } = this
    const { camera } = controlled
    this.transition.stop()
    if (!original) return
    controlled.shared.unframed = undefined
    controlled.move(original.pose.position, original.pose.pivot)
    if (!isPerspective(camera)) controlled.setZoom(original.pose.zoom)
    this.planes.restore()
    camera.view = original.view
    controlled.flush()
  }

  /** @returns Whether they are the ones of the last framing. */
  private meetControls(): boolean {
    const { controlled } = this
    const { controls } = controlled
    if (this.shot && (!controls || controls === this.lastControls)) return true
    // Controls that come after the framing have turned the camera to their own pivot by now.
    if (this.shot && controls && controlled.shared.turnedAt < this.framedAt)
      controlled.camera.quaternion.copy(this.direction)
    this.lastControls = controls
    this.original!.pose.pivot = controlled.getPivot(new Vector3())
    return false
  }

  /**
   * With a `kept` shot, the direction is that one's, so that an orbit since does not make the picture
   * jump, and a perspective lens is taken without the user's zoom, which would else be dollied away.
   */
  private sightFor(kept: Shot | undefined): Sight {
    const { camera, pass, shared } = this.controlled
    refreshWorldMatrix(camera)
    const restingZoom = RestingPose.of(camera).zoom!
    if (!kept || shared.zoomSetAt > this.framedAt) this.zoomOverRest = camera.zoom / restingZoom
    const zoom = kept && isPerspective(camera) ? this.zoomOverRest * restingZoom : camera.zoom
    const lens = new Lens().set(
      { projectionMatrix: projectionAt(camera, zoom), coordinateSystem: camera.coordinateSystem },
      pass.surface.screen.read(),
    )
    return { fromWorld: kept?.fromWorld ?? camera.matrixWorldInverse, lens, zoom }
  }

  private findCentre(): Vector2 {
    const { box } = this.shot!
    const { width, height } = this.controlled.pass.surface.screen.read()
    return this.centre.set((box.left + box.width / 2) / width, (box.top + box.height / 2) / height)
  }

  private write(): void {
    const { controlled, transition } = this
    const { values } = transition
    const goal = this.goal!
    goal.position.toArray(values)
    goal.pivot.toArray(values, PIVOT)
    this.findCentre().toArray(values, CENTRE)
    values[ZOOM] = goal.zoom
    transition.apply()
    controlled.move(position.fromArray(values), pivot.fromArray(values, PIVOT))
    if (!isPerspective(controlled.camera)) controlled.setZoom(values[ZOOM])
    this.centre.fromArray(values, CENTRE)
    this.slide()
  }

  private slide(): void {
    const { controlled } = this
    const size = controlled.pass.surface.screen.read()
    offsetView(controlled.camera, this.original!.view, this.centre, size)
    controlled.flush()
  }
}
