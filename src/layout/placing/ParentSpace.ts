import { Euler, Matrix4, Quaternion, Vector3 } from 'three'
import type { Object3D } from 'three'
import { isSection } from '../../graph/member.js'
import { Signature } from '../../graph/Signature.js'
import { stamp } from '../../graph/stamp.js'
import { wasInvertible } from '../../math/wasInvertible.js'
import type { Viewpoint } from '../viewport/Viewpoint.js'
import type { Plane } from './Plane.js'

const shared = /* @__PURE__ */ new WeakMap<Viewpoint, WeakMap<Object3D, ParentSpace[]>>()
const inSection = /* @__PURE__ */ new Matrix4()
const axes = /* @__PURE__ */ new Matrix4()
const inverse = /* @__PURE__ */ new Vector3()
const vector = /* @__PURE__ */ new Vector3()

/**
 * The matrices between a parent and the camera, and the orientation and scale that a group placed in
 * that parent starts from. Siblings share one, which leaves each little more to find than its position.
 */
export class ParentSpace {
  /** From the parent's coordinates to camera space, and back. */
  readonly toView = new Matrix4()
  readonly fromView = new Matrix4()
  /** The group's axes in camera space. */
  readonly axesInView = new Matrix4()
  readonly axesInWorld = new Matrix4()
  /** From camera space to the world, which in a section leads through the parent. */
  readonly toWorld: Matrix4
  /** The group's axes in the parent's coordinates, whole and in parts. */
  readonly axesInParent = new Matrix4()
  readonly quaternion = new Quaternion()
  readonly rotation = new Euler()
  readonly scale = new Vector3()
  /** The stamp of the last change of `toView`. */
  changedAt = 0
  /** The stamp of the last change of `toView` or `toWorld`. Scrolling a section changes only the latter. */
  worldChangedAt = 0
  /** The stamp of the last change of `axesInView` or the lens. For a billboard, a camera move changes neither. */
  axesChangedAt = 0
  /** The plane that was last asked for in it, which the next sibling is likely to want too. */
  lastPlane: Plane | undefined
  private valid = false
  private checkedFor = 0
  private readonly parentPose = new Signature()
  /** In a section, watches the parent's world matrix. */
  private readonly parentInWorld: Signature | undefined

  /** @param scaled Whether the group keeps its parent's scale. */
  static of(
    viewpoint: Viewpoint,
    parent: Object3D,
    billboard: boolean,
    scaled: boolean,
  ): ParentSpace {
    let byParent = shared.get(viewpoint)
    if (!byParent) shared.set(viewpoint, (byParent = new WeakMap()))
    let kinds = byParent.get(parent)
    if (!kinds) byParent.set(parent, (kinds = []))
    return (kinds[2 * +billboard + +scaled] ??= new ParentSpace(
      viewpoint,
      parent,
      billboard,
      scaled,
    ))
  }

  private constructor(
    readonly viewpoint: Viewpoint,
    readonly parent: Object3D,
    private readonly billboard: boolean,
    private readonly scaled: boolean,
  ) {
    this.toWorld = viewpoint.resting ? new Matrix4() : viewpoint.toWorld
    this.parentInWorld = viewpoint.resting ? new Signature() : undefined
  }

  /** Catches up with the camera and the parent. False while either has collapsed. */
  update(): boolean {
    const { renderId } = this.viewpoint.surface
    if (!renderId || renderId !== this.checkedFor) {
      this.checkedFor = renderId
      this.valid = this.viewpoint.update() && this.follow()
      if (this.valid) this.followWorld()
    }
    return this.valid
  }

  private follow(): boolean {
    const { viewpoint, parentPose, toView } = this
    const matrixWorld = viewpoint.resting ? matrixInSection(this.parent) : this.parent.matrixWorld
    parentPose.list(matrixWorld.elements)
    if (!parentPose.end() && viewpoint.changedAt < this.changedAt && this.valid) return true

    toView.multiplyMatrices(viewpoint.fromWorld, matrixWorld)
    if (!wasInvertible(this.fromView.copy(toView).invert())) return false
    this.findAxes()
    this.axesInParent
      .multiplyMatrices(this.fromView, axes)
      .decompose(vector, this.quaternion, this.scale)
    this.rotation.setFromQuaternion(this.quaternion)
    this.changedAt = stamp()
    return true
  }

  private followWorld(): void {
    const { toWorld, parentInWorld } = this
    const { matrixWorld } = this.parent
    parentInWorld?.list(matrixWorld.elements)
    if (!parentInWorld?.end() && this.changedAt < this.worldChangedAt) return
    if (parentInWorld) toWorld.multiplyMatrices(matrixWorld, this.fromView)
    this.axesInWorld.multiplyMatrices(toWorld, this.axesInView)
    this.worldChangedAt = stamp()
  }

  private findAxes(): void {
    const { lens, lensChangedAt } = this.viewpoint
    const e = this.toView.elements
    vector.x = Math.sqrt(e[0] * e[0] + e[1] * e[1] + e[2] * e[2])
    vector.y = Math.sqrt(e[4] * e[4] + e[5] * e[5] + e[6] * e[6])
    vector.z = Math.sqrt(e[8] * e[8] + e[9] * e[9] + e[10] * e[10])
    if (this.billboard) {
      if (!this.scaled) vector.setScalar(1)
      // A projection may flip an axis, as one with y pointing down does.
      if (lens.x.x < 0) vector.x *= -1
      if (lens.y.y > 0) vector.y *= -1
      axes.identity().scale(vector)
    } else {
      axes.copy(this.toView).setPosition(0, 0, 0)
      if (!this.scaled) axes.scale(inverse.setScalar(1).divide(vector))
    }
    if (lensChangedAt > this.axesChangedAt || differ(axes, this.axesInView)) {
      this.axesInView.copy(axes)
      this.axesChangedAt = stamp()
    }
  }
}

/** The matrix from the coordinates of `object` to those of the nearest section. */
function matrixInSection(object: Object3D): Matrix4 {
  inSection.identity()
  for (let step: Object3D | null = object; step && !isSection(step); step = step.parent)
    inSection.premultiply(step.matrix)
  return inSection
}

/** Whether two matrices differ by more than the rounding that a camera move leaves in them. */
function differ({ elements: a }: Matrix4, { elements: b }: Matrix4): boolean {
  for (let i = 0; i < 11; i++) if (Math.abs(a[i]! - b[i]!) > 1e-11 * Math.abs(a[i]!)) return true
  return false
}
