import { Euler, MathUtils, Matrix4, Quaternion, Vector2, Vector3 } from 'three'
import { fovRatio, magnifyFov } from '../../math/optics/designScale.js'
import { limitDistance } from '../resting/controls.js'
import type { Controls } from '../resting/controls.js'

const Y = /* @__PURE__ */ new Vector3(0, 1, 0)
/** Controls keep this far from looking straight up or down, where the picture would spin. */
const STEEPEST = Math.PI / 2 - 1e-6
const matrix = /* @__PURE__ */ new Matrix4()
const turn = /* @__PURE__ */ new Quaternion()
const ahead = /* @__PURE__ */ new Vector3()

/** Whether two points differ by no more than rounding. */
export function isNear(a: Vector3, b: Vector3): boolean {
  return a.distanceTo(b) <= 1e-10 * a.length() + 1e-14
}

/** How far `point` lies ahead of a camera, along its view axis. 0 for a point behind the camera. */
export function depthOf(
  point: Vector3,
  camera: { position: Vector3; quaternion: Quaternion },
): number {
  ahead.set(0, 0, -1).applyQuaternion(camera.quaternion)
  return Math.max(ahead.dot(point) - ahead.dot(camera.position), 0)
}

/** All of a camera that the components change, in the coordinates of the camera's parent. */
export class View {
  /** Before the dolly. */
  readonly position = new Vector3()
  readonly quaternion = new Quaternion()
  /** What the camera is there to show: the controls' target, `lookAt`, the content or the origin. */
  readonly focus = new Vector3()
  /** How many times as far from the pivot the camera is drawn as `position` is. */
  dolly = 1
  zoom = 1
  /** In degrees. An orthographic camera ignores it. */
  fov = 50
  /** While the camera is framed: where on the canvas the view axis is drawn, in shares of its size. */
  readonly centre = new Vector2()

  constructor(readonly up: Vector3) {}

  /** From `position` to the pivot. */
  get distance(): number {
    return depthOf(this.focus, this)
  }

  /** The point of the view axis that is as deep as the focus. */
  get pivot(): Vector3 {
    return this.pointAhead(this.distance)
  }

  /** Pitch, yaw and roll as `x`, `y` and `z`. The yaw is about `up`, as that of controls is. */
  get angles(): Euler {
    turn.setFromUnitVectors(this.up, Y).multiply(this.quaternion)
    return new Euler().setFromQuaternion(turn, 'YXZ')
  }

  setAngles(pitch: number, yaw: number, roll: number): void {
    const angles = new Euler(MathUtils.clamp(pitch, -STEEPEST, STEEPEST), yaw, roll, 'YXZ')
    this.quaternion.setFromEuler(angles).premultiply(turn.setFromUnitVectors(Y, this.up))
  }

  pointAhead(distance: number): Vector3 {
    return new Vector3(0, 0, -distance).applyQuaternion(this.quaternion).add(this.position)
  }

  /** Where the camera stands: after the dolly, and within the limits of `controls`. */
  standpoint(controls: Controls | undefined): Vector3 {
    const { distance } = this
    const dollied = distance && limitDistance(controls, distance * this.dolly)
    return this.pointAhead(distance - dollied)
  }

  /** Goes up or down about the pivot, as OrbitControls would to keep within its limits. */
  limitPitch({ minPolarAngle = 0, maxPolarAngle = Math.PI }: Controls): void {
    const { angles, pivot, distance } = this
    const pitch = MathUtils.clamp(
      angles.x,
      minPolarAngle - Math.PI / 2,
      maxPolarAngle - Math.PI / 2,
    )
    if (pitch === angles.x) return
    this.setAngles(pitch, angles.y, angles.z)
    this.standBack(pivot, distance)
  }

  /** Turns to the focus. */
  aim(): void {
    this.quaternion.setFromRotationMatrix(matrix.lookAt(this.position, this.focus, this.up))
  }

  /** Moves, without turning, to where `pivot` lies `distance` straight ahead. */
  standBack(pivot: Vector3, distance: number): void {
    this.position.set(0, 0, distance).applyQuaternion(this.quaternion).add(pivot)
  }

  hasDirectionOf({ quaternion }: View): boolean {
    const { x, y, z } = turn.copy(quaternion).invert().multiply(this.quaternion)
    return Math.hypot(x, y, z) < 1e-10
  }

  hasPoseOf(other: View): boolean {
    return (
      isNear(this.position, other.position) &&
      isNear(this.focus, other.focus) &&
      this.hasDirectionOf(other) &&
      this.dolly === other.dolly
    )
  }

  copyPose(other: View): this {
    this.position.copy(other.position)
    this.quaternion.copy(other.quaternion)
    this.focus.copy(other.focus)
    this.dolly = other.dolly
    return this
  }

  copy(other: View): this {
    this.zoom = other.zoom
    this.fov = other.fov
    this.centre.copy(other.centre)
    return this.copyPose(other)
  }

  clone(): View {
    return new View(this.up).copy(this)
  }

  /**
   * Makes the move from `from` to `to`, and keeps the orbit, pan and zoom by which this view differs
   * from `from`. That is how the user's input outlasts a component's move.
   *
   * @param panScale How many times as long the pan becomes.
   */
  carry(from: View, to: View, panScale = 1): this {
    this.zoom = to.zoom * (this.zoom / from.zoom)
    this.fov = magnifyFov(to.fov, fovRatio(from.fov, this.fov))
    this.centre.sub(from.centre).add(to.centre)
    if (this.hasPoseOf(from)) return this.copyPose(to)

    const pivot = this.pivot.sub(from.pivot).multiplyScalar(panScale).add(to.pivot)
    const distance = from.distance ? to.distance * (this.distance / from.distance) : this.distance
    if (!to.hasDirectionOf(from)) {
      const [now, start, end] = [this.angles, from.angles, to.angles]
      this.setAngles(now.x + end.x - start.x, now.y + end.y - start.y, now.z + end.z - start.z)
    }
    this.focus.sub(from.focus).multiplyScalar(panScale).add(to.focus)
    this.standBack(pivot, distance)
    this.dolly = to.dolly * (this.dolly / from.dolly)
    return this
  }
}
