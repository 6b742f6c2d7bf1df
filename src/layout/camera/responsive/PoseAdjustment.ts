import { MathUtils, Vector3 } from 'three'
import type { Quaternion } from 'three'
import { stamp } from '../../../graph/stamp.js'
import type { Axes } from '../../../math/axes.js'
import { Transition } from '../../easing/Transition.js'
import type { ControlledCamera } from '../ControlledCamera.js'
import { turn } from './Movable.js'
import type { Movable } from './Movable.js'

export interface PoseTarget {
  position: Axes
  /** A point of the world. */
  lookAt: readonly number[] | undefined
  /** How many times as far from its pivot the camera goes, along its view axis. */
  dolly: number
}

export const UNMOVED: PoseTarget = { position: [null, null, null], lookAt: undefined, dolly: 1 }

/** Where the eased numbers lie in the transition's list, after the position. */
const PIVOT = 3
const DOLLY = 6
const position = /* @__PURE__ */ new Vector3()
const pivot = /* @__PURE__ */ new Vector3()
const focus = /* @__PURE__ */ new Vector3()
const ahead = /* @__PURE__ */ new Vector3()

function isNear(a: Vector3, b: Vector3): boolean {
  return a.distanceTo(b) <= 1e-9 * a.length()
}

/** Moves, turns and dollies a pose. It writes only what has a new target, so controls stay free. */
export class PoseAdjustment {
  /** How far ahead the pivot lies after a dolly away from it, else 0. */
  dolliedDepth = 0
  private target = UNMOVED
  private readonly original: {
    position: Vector3
    quaternion: Quaternion
    pivot?: Vector3 | undefined
  }
  /** Where it is headed and what it is turning to, while those are still to be written. */
  private destination: number[] | undefined
  private aim: Vector3 | undefined
  /** The position before the dolly and after it, and the dolly between them, as last written. */
  private readonly base = new Vector3()
  private readonly written = new Vector3(NaN)
  private dolly = 1
  private readonly transition: Transition

  /** @param onStep Called when a transition has written. */
  constructor(
    private readonly pose: Movable,
    private readonly controlled: ControlledCamera,
    onStep: () => void,
  ) {
    this.original = {
      position: pose.position.clone(),
      quaternion: pose.quaternion.clone(),
      pivot: pose.getPivot(new Vector3()),
    }
    const step = (): void => {
      if (this.aim) controlled.shared.turnedAt = stamp()
      this.noteOwnMove()
      this.write()
      onStep()
    }
    this.transition = new Transition(controlled.pass.ticker, DOLLY + 1, step)
  }

  /**
   * @param smoothTime Undefined to leave a running transition to follow the new target.
   * @returns Whether anything was written.
   */
  set(target: PoseTarget, smoothTime: number | undefined): boolean {
    const { transition, target: old } = this
    const moves = `${target.position}` !== `${old.position}`
    const turns = `${target.lookAt}` !== `${old.lookAt}` || (moves && !!target.lookAt)
    const stops = smoothTime === 0 && transition.running
    if (!moves && !turns && !stops && target.dolly === old.dolly) return false

    this.noteOwnMove()
    if (moves) this.destination = this.destinationOf(target.position)
    if (turns) this.aim = this.aimOf(target)
    this.target = target
    if (smoothTime !== undefined) {
      transition.values.set([...this.base, ...this.lookedAt(pivot), Math.log(this.dolly)])
      transition.begin(smoothTime)
    }
    this.write()
    return true
  }

  /**
   * Writes everything once more, for controls that have just become the default.
   *
   * @param behind Whether they hold a copy of the camera from when they were made.
   */
  repeat(behind: boolean): boolean {
    const { pose, original, target } = this
    original.pivot = pose.getPivot(new Vector3())
    const placed = behind && target.position.some((value) => value !== null)
    if (!placed && !target.lookAt && target.dolly === 1) return false
    // Such controls may have put the camera back already, which is no move of the user's.
    if (!isNear(pose.position, original.position)) this.noteOwnMove()
    if (placed) this.destination = this.destinationOf(target.position)
    if (target.lookAt) this.aim = this.aimOf(target)
    this.write()
    return true
  }

  /** An axis that is no longer set goes back to where it was; one that never was is left alone. */
  private destinationOf(axes: Axes): number[] {
    const { original, target, destination } = this
    return axes.map(
      (value, axis) =>
        value ??
        (target.position[axis] === null
          ? (destination?.[axis] ?? this.base.getComponent(axis))
          : original.position.getComponent(axis)),
    )
  }

  /** Without `lookAt`, what it looked at to begin with. */
  private aimOf({ lookAt }: PoseTarget): Vector3 {
    const { original, destination, base } = this
    if (lookAt) return new Vector3(...lookAt)
    if (original.pivot) return original.pivot.clone()
    const from = destination ? new Vector3(...destination) : base.clone()
    // As deep as the origin, which a dolly goes by from then on, unless that is behind the camera.
    let depth = -from.dot(ahead.set(0, 0, -1).applyQuaternion(original.quaternion))
    if (!(depth > 0)) depth = from.distanceTo(new Vector3(...this.target.lookAt!))
    return from.addScaledVector(ahead, depth)
  }

  /** The controls' pivot, or else the point of the view axis that is as far away as the aim. */
  private lookedAt(target: Vector3): Vector3 {
    const { pose, base, aim } = this
    if (pose.getPivot(target)) return target
    target.set(0, 0, aim ? -base.distanceTo(aim) : -1)
    return target.applyQuaternion(pose.quaternion).add(base)
  }

  /** While the position is as it was written, so is `base`, and resizes leave no rounding in it. */
  private noteOwnMove(): void {
    const { pose, base } = this
    if (this.dolly !== 1 && isNear(pose.position, this.written)) return
    this.slide(base.copy(pose.position), 1 / this.dolly, pose.getPivot(pivot), false)
  }

  private write(): void {
    const { pose, target, destination, aim, transition } = this
    let { dolly } = target
    position.copy(this.base)
    if (destination) position.fromArray(destination)
    this.lookedAt(pivot)
    if (aim) pivot.copy(aim)
    if (transition.running) {
      const { values } = transition
      values.set([...position, ...pivot, Math.log(dolly)])
      transition.apply()
      position.fromArray(values)
      if (aim) pivot.fromArray(values, PIVOT)
      dolly = Math.exp(values[DOLLY]!)
    } else this.destination = this.aim = undefined

    const isBack = aim && !target.lookAt && !transition.running && !this.original.pivot
    if (isBack) pose.quaternion.copy(this.original.quaternion)
    else if (aim) turn(pose, position, pivot, this.controlled.camera.up)
    const hasPivot = (!!aim && !isBack) || !!pose.getPivot(focus)
    this.base.copy(position)
    this.dolly = this.slide(position, dolly, hasPivot ? pivot : undefined, true)
    this.written.copy(position)
    pose.move(position, hasPivot ? pivot : undefined)
  }

  /**
   * Moves `position` along the view axis, to `dolly` times the depth of the composition's pivot.
   *
   * @param onAxis A point that the camera looks at, or is about to.
   * @param limited Whether to keep to the controls' limits. Past them the controls pull the camera
   * back, which would be taken for a move by the user.
   * @returns The dolly that it came to.
   */
  private slide(
    position: Vector3,
    dolly: number,
    onAxis: Vector3 | undefined,
    limited: boolean,
  ): number {
    const { pose, target, aim } = this
    this.dolliedDepth = 0
    if (dolly === 1) return 1
    ahead.set(0, 0, -1).applyQuaternion(pose.quaternion)
    const toAxisPoint = onAxis ? pose.toParent(ahead.copy(onAxis)).sub(position).length() : 0
    ahead.normalize()
    if (target.lookAt && !aim) focus.fromArray(target.lookAt)
    else if (onAxis) focus.copy(onAxis)
    else focus.setScalar(0)
    const depth = pose.toParent(focus).sub(position).dot(ahead)
    if (!(depth > 0)) return 1

    let back = depth * (dolly - 1)
    const { minDistance = 0, maxDistance = Infinity } = this.controlled.controls ?? {}
    if (limited && onAxis)
      back = MathUtils.clamp(toAxisPoint + back, minDistance, maxDistance) - toAxisPoint
    position.addScaledVector(ahead, -back)
    if (back > 0) this.dolliedDepth = depth + back
    return 1 + back / depth
  }
}
