import { Euler, Quaternion } from 'three'
import type { Object3D } from 'three'
import type { AxesRule } from '../../math/axes.js'
import { POSE_QUATERNION, POSE_SCALE, POSE_SIZE } from '../../math/optics/screenPose.js'
import type { Ticker } from '../easing/Ticker.js'
import { Transition } from '../easing/Transition.js'

export const TRANSFORM_PARTS = ['position', 'rotation', 'scale'] as const
export type TransformPart = (typeof TRANSFORM_PARTS)[number]
export type Transform = Record<TransformPart, readonly number[]>

export const IDENTITY: Transform = { position: [0, 0, 0], rotation: [0, 0, 0], scale: [1, 1, 1] }

/**
 * The layers of each part: the base value, then the axes given as `position-x` and the like, then
 * each matching entry of `at`.
 */
export type TransformRule<Info> = Record<TransformPart, AxesRule<Info>>

/** The parts for which fiber has just applied a prop such as `position-x`, over what layout had written. */
export function overwrittenParts<Info>(
  old: TransformRule<Info> | undefined,
  next: TransformRule<Info>,
): TransformPart[] {
  return TRANSFORM_PARTS.filter((part) => `${next[part][1]}` !== `${old?.[part][1]}`)
}

const euler = /* @__PURE__ */ new Euler()
const quaternion = /* @__PURE__ */ new Quaternion()

/**
 * Brings a group to a transform. It writes a part only when the target for that part changes, so
 * the rest stays free to be animated through a ref.
 */
export class EasedTransform {
  target = IDENTITY
  /** The parts that do not show their target yet. */
  private readonly pending = new Set<TransformPart>()
  private transition: Transition | undefined

  constructor(
    private readonly group: Object3D,
    private readonly ticker: Ticker,
    private readonly onWrite: () => void,
  ) {}

  /**
   * @param smoothTime Undefined to leave a running transition to follow the new target.
   * @param overwritten The parts to write even if their target is as it was.
   */
  set(target: Transform, smoothTime: number | undefined, overwritten: TransformPart[]): void {
    const changed = TRANSFORM_PARTS.filter(
      (part) =>
        overwritten.includes(part) ||
        target[part].some((value, axis) => value !== this.target[part][axis]),
    )
    this.target = target
    if (!changed.length) return
    for (const part of changed) this.pending.add(part)
    if (smoothTime) this.begin(smoothTime)
    else if (smoothTime === 0) this.transition?.stop()
    this.write()
  }

  finish(): void {
    if (this.transition?.running) this.transition.finish()
  }

  private begin(smoothTime: number): void {
    const { group } = this
    this.transition ??= new Transition(this.ticker, POSE_SIZE, () => this.write(), POSE_QUATERNION)
    const { values } = this.transition
    group.position.toArray(values)
    group.quaternion.toArray(values, POSE_QUATERNION)
    group.scale.toArray(values, POSE_SCALE)
    this.transition.begin(smoothTime)
  }

  private write(): void {
    const { group, target, pending, transition } = this
    euler.set(target.rotation[0]!, target.rotation[1]!, target.rotation[2]!, group.rotation.order)
    if (transition?.running) {
      const { values } = transition
      values.set(target.position)
      quaternion.setFromEuler(euler).toArray(values, POSE_QUATERNION)
      values.set(target.scale, POSE_SCALE)
      transition.apply()
      if (pending.has('position')) group.position.fromArray(values)
      if (pending.has('rotation')) group.quaternion.fromArray(values, POSE_QUATERNION).normalize()
      if (pending.has('scale')) group.scale.fromArray(values, POSE_SCALE)
    } else {
      if (pending.has('position')) group.position.fromArray(target.position)
      if (pending.has('rotation')) group.rotation.copy(euler)
      if (pending.has('scale')) group.scale.fromArray(target.scale)
      pending.clear()
    }
    group.updateMatrix()
    this.onWrite()
  }
}
