import { MathUtils, Matrix4, Vector2, Vector3 } from 'three'
import type { OrthographicCamera, PerspectiveCamera } from 'three'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { Signature } from '../../graph/Signature.js'
import { limitDistance, targetOf, zoomOf } from '../resting/controls.js'
import type { Controls } from '../resting/controls.js'
import { dollyInMatrix } from './dollyInMatrix.js'
import { depthOf, isNear, View } from './View.js'

export type LensCamera = PerspectiveCamera | OrthographicCamera

const matrix = /* @__PURE__ */ new Matrix4()
const numbers: number[] = []
const point = /* @__PURE__ */ new Vector3()

export function isPerspective(camera: LensCamera): camera is PerspectiveCamera {
  return 'isPerspectiveCamera' in camera
}

/**
 * Reads and writes a camera as a `View`, together with its controls, which would undo a change made
 * behind their back. Their limits apply to what is written, but are not read back as the user's move.
 */
export class ControlledCamera {
  controls: Controls | undefined
  /** The last pose that was written, and where it put the camera. */
  placed: { view: View; position: Vector3; distance: number } | undefined
  /** The last zoom that was written, and what the controls' limits made of it. */
  private zoomed: { wanted: number; given: number } | undefined
  /** In the world. It stands in for the controls' target while there are none. */
  private readonly focus = new Vector3()
  private readonly limits = new Signature()
  private readonly centre = new Vector2()
  /** Where the camera is, unless the user's code has moved it. */
  private readonly expected = new Vector3()
  private callbacksHaveRun = false
  /** Set while the user's code owns `position`, and the dolly is in the matrix. */
  private endMatrixDolly: (() => void) | undefined

  /** @param isInHeadset Whether three is writing a head's pose into the camera. */
  constructor(
    readonly camera: LensCamera,
    private readonly isInHeadset: () => boolean,
  ) {}

  get dolly(): number {
    return this.placed?.view.dolly ?? 1
  }

  /** Whether controls will turn the camera to their target in the next frame. */
  get isSteered(): boolean {
    const { controls } = this
    return !!controls && (controls.enabled !== false || !!controls.setLookAt)
  }

  /** How far ahead of the camera, as it is drawn, the focus lies. */
  get focusDepth(): number {
    return depthOf(this.readFocus(point), this.camera) * (this.endMatrixDolly ? this.dolly : 1)
  }

  /** Brings a point of the world into the coordinates of the camera's parent, in place. */
  toParent(point: Vector3): Vector3 {
    const { parent } = this.camera
    return parent ? point.applyMatrix4(matrix.copy(parent.matrixWorld).invert()) : point
  }

  read(): View {
    const { camera, controls, placed, zoomed } = this
    if (camera.parent) refreshWorldMatrix(camera.parent)
    this.noticeOtherWriter()
    const view = new View(camera.up)
    view.position.copy(controls?.getPosition?.(point) ?? camera.position)
    view.quaternion.copy(camera.quaternion)
    this.readFocus(view.focus)
    if (this.isSteered) view.aim()
    if (placed && !this.endMatrixDolly) {
      // Controls with new limits may have moved the camera to within those.
      const isAsFar = [placed.distance, limitDistance(controls, placed.distance)].some(
        (distance) => Math.abs(view.distance - distance) <= 1e-9 * distance,
      )
      if (isNear(view.position, placed.position) && (isAsFar || !controls))
        view.position.copy(placed.view.position)
      else view.standBack(view.pivot, isAsFar ? placed.view.distance : view.distance / this.dolly)
    }
    view.dolly = this.dolly
    view.zoom = zoomOf(controls) ?? camera.zoom
    if (zoomed && [zoomed.given, this.limitZoom(zoomed.given)].includes(view.zoom))
      view.zoom = zoomed.wanted
    if (isPerspective(camera)) view.fov = camera.fov
    view.centre.copy(this.centre)
    return view
  }

  /**
   * Writes only what differs, so that controls go on easing the rest.
   *
   * @returns Whether the camera was moved.
   */
  write(view: View): boolean {
    const { camera } = this
    const now = this.read()
    const moves = !view.hasPoseOf(now)
    if (moves) this.place(view)
    if (view.zoom !== now.zoom) this.setZoom(view.zoom)
    if (isPerspective(camera)) camera.fov = view.fov
    this.centre.copy(view.centre)
    return moves
  }

  /**
   * Applies the controls' limits anew if those have changed. Limits that follow the canvas's size
   * come with a render, after the components have acted on that size.
   *
   * @returns Whether the camera was changed.
   */
  followLimits(): boolean {
    const { camera, controls, limits } = this
    if (!controls) return false
    numbers[0] = controls.minDistance!
    numbers[1] = controls.maxDistance!
    numbers[2] = controls.minZoom!
    numbers[3] = controls.maxZoom!
    limits.list(numbers)
    if (!limits.end()) return false
    const view = this.read()
    const position = controls.getPosition?.(new Vector3()) ?? camera.position
    const moves =
      !!this.placed && !this.endMatrixDolly && !isNear(view.standpoint(controls), position)
    const zooms = !!this.zoomed && this.limitZoom(view.zoom) !== (zoomOf(controls) ?? camera.zoom)
    if (moves) this.place(view)
    if (zooms) this.setZoom(view.zoom)
    return moves || zooms
  }

  /** Tells new controls of the zoom that was written before they came. */
  repeatZoom(zoom: number): void {
    if (this.zoomed) this.setZoom(zoom)
  }

  place(view: View): void {
    if (view.dolly === 1) this.endMatrixDolly = void this.endMatrixDolly?.()
    const position = this.endMatrixDolly ? view.position.clone() : view.standpoint(this.controls)
    const { quaternion, focus } = view
    this.placed = {
      view: view.clone(),
      position,
      distance: depthOf(focus, { position, quaternion }),
    }
    this.focus.copy(focus)
    if (this.camera.parent) this.focus.applyMatrix4(this.camera.parent.matrixWorld)
    this.camera.quaternion.copy(quaternion)
    this.moveTo(position)
  }

  /** To be called between the controls' turn in a frame and that of users' callbacks. */
  beforeCallbacks(): void {
    this.noticeOtherWriter()
    this.callbacksHaveRun = true
  }

  afterCallbacks(): void {
    this.noticeOtherWriter()
    this.callbacksHaveRun = false
  }

  /**
   * Controls move on from where the dolly has put the camera, but a clip or a callback knows nothing
   * of the dolly, and would undo it. Once such code has moved the camera, `position` is left to it.
   */
  private noticeOtherWriter(): void {
    const { camera, expected } = this
    if (this.dolly === 1 || this.endMatrixDolly) return
    if (this.isSteered && !this.callbacksHaveRun) expected.copy(camera.position)
    if (!isNear(camera.position, expected)) this.moveDollyToMatrix()
  }

  private moveDollyToMatrix(): void {
    const { camera, expected, controls } = this
    const depth = depthOf(this.readFocus(point), { ...this.placed!.view, position: expected })
    const undollied = controls
      ? expected.clone().lerp(point, depth && 1 - 1 / this.dolly)
      : this.placed!.view.position
    const position = camera.position.clone()
    for (const axis of ['x', 'y', 'z'] as const) {
      // A small step went on from where the dolly had put the camera. A leap set a place outright.
      const shift = expected[axis] - undollied[axis]
      if (Math.abs(position[axis] - expected[axis]) < Math.abs(shift) / 2) position[axis] -= shift
    }
    if (controls) targetOf(controls, this.focus)
    this.moveTo(position)
    this.endMatrixDolly = dollyInMatrix(camera, () =>
      this.isInHeadset() ? 0 : this.focusDepth * (1 - 1 / this.dolly),
    )
  }

  private readFocus(result: Vector3): Vector3 {
    return this.toParent(this.controls ? targetOf(this.controls, result) : result.copy(this.focus))
  }

  private moveTo(position: Vector3): void {
    const { controls, focus } = this
    this.expected.copy(this.camera.position.copy(position))
    if (controls?.setLookAt) controls.setLookAt(...position.toArray(), ...focus.toArray())
    else controls?.target!.copy(focus)
  }

  private limitZoom(zoom: number): number {
    const { camera, controls } = this
    // OrbitControls never zooms a perspective camera, so its limits are not for that zoom.
    const limits = isPerspective(camera) && !controls?.zoomTo ? undefined : controls
    return MathUtils.clamp(zoom, limits?.minZoom ?? 0, limits?.maxZoom ?? Infinity)
  }

  private setZoom(wanted: number): void {
    const { camera, controls } = this
    camera.zoom = this.limitZoom(wanted)
    controls?.zoomTo?.(camera.zoom)
    this.zoomed = { wanted, given: camera.zoom }
  }
}
