import { Matrix4, Vector3, Vector4 } from 'three'
import { createScreenPoint } from '../../math/Lens.js'
import type { Lens } from '../../math/Lens.js'
import { fromScreenPose, POSE_QUATERNION, POSE_SIZE, toScreenPose } from '../../math/screenPose.js'
import type { ParentSpace } from './ParentSpace.js'
import { LayoutNode } from '../pass/LayoutNode.js'
import type { NodeSettings } from '../pass/LayoutNode.js'
import { Transition } from '../easing/Transition.js'

const point = /* @__PURE__ */ createScreenPoint()
const origin = /* @__PURE__ */ new Vector3()
/** A node's origin in camera space, and in `w` its scale. */
const placement = /* @__PURE__ */ new Vector4(0.5, 0.5, 0.5, 0.5)
const inView = /* @__PURE__ */ new Matrix4()

function ignore(): void {}

/** A node whose transform is made from a solution: a pixel, a depth and an apparent size. */
export abstract class ScreenNode<Settings extends NodeSettings> extends LayoutNode<Settings> {
  /** The depth of the plane. */
  distance = NaN
  /** Where the origin is drawn. */
  protected pixelX = NaN
  protected pixelY = NaN
  /** Scale over the plane's `w`, or 0 to keep the scale of the basis. */
  protected gain = NaN
  /** Extra scale along the screen's axes. */
  protected stretchX = 1
  protected stretchY = 1
  /** How far content at scale 1 stands out of the plane, if it is kept off the camera. */
  protected front = 0
  /** The z in camera space, at scale 1, of the content's point that is on the plane. */
  protected pivotZ = 0

  /** The revision of the basis for which `matrixWorld` has been written. */
  protected seenPlace = -1
  protected transition: Transition | undefined
  /** The line of sight through the pixel, in camera space: where it starts, and its run per depth. */
  private rayX = NaN
  private rayY = NaN
  private slopeX = NaN
  private slopeY = NaN
  private plain = true

  constructor() {
    super()
    this.matrixAutoUpdate = false
  }

  /** The matrix is the layout's to write, and may hold a shear that its parts cannot. */
  override updateMatrix(): void {
    // A clone has no settings, and is an ordinary group.
    if (!this.settings) super.updateMatrix()
  }

  /** `place` writes both forms of the rotation, so three need not convert one into the other. */
  protected takeOverRotation(): void {
    this.rotation._onChange(ignore)
    this.quaternion._onChange(ignore)
  }

  /** Sets out from where it is drawn now. */
  protected ease(
    basis: ParentSpace,
    { viewport, smoothTime }: NodeSettings,
    onStep: () => void,
  ): void {
    this.transition ??= new Transition(POSE_SIZE, onStep, POSE_QUATERNION)
    inView.multiplyMatrices(basis.toView, this.matrix)
    toScreenPose(inView, basis.view.lens, viewport.read(), this.transition.values)
    this.transition.begin(viewport.surface, smoothTime)
  }

  /** Takes in a new solution or lens, ahead of `place`. */
  protected aim(lens: Lens): void {
    point.x = this.pixelX
    point.y = this.pixelY
    point.distance = 0
    lens.unproject(point, origin)
    this.rayX = origin.x
    this.rayY = origin.y
    point.distance = 1
    lens.unproject(point, origin)
    this.slopeX = origin.x - this.rayX
    this.slopeY = origin.y - this.rayY
    this.plain = this.stretchX === 1 && this.stretchY === 1
  }

  /** Writes the transform, whole and in parts, and where it can `matrixWorld` too. */
  protected place(basis: ParentSpace): void {
    const { lens, toWorld } = basis.view
    const { gain } = this
    let { distance } = this
    let scale = 1
    let z = -distance
    if (gain) {
      // Content that would cross the near plane moves back, which leaves its outline as it is.
      const reach = gain * this.front
      distance = Math.max(distance, (lens.near + reach * lens.w.w) / (1 + reach * lens.w.z))
      scale = gain * (lens.w.w - lens.w.z * distance)
      z = -distance - scale * this.pivotZ
    }
    placement.x = this.rayX + this.slopeX * distance
    placement.y = this.rayY + this.slopeY * distance
    placement.z = z
    placement.w = scale
    this.matrixWorldNeedsUpdate = true
    if (!this.plain || this.transition?.running) return this.placeFreely(basis)

    const { position, quaternion, rotation } = this
    const local = this.matrix.elements
    compose(basis.local, basis.fromView, this.matrix)
    compose(basis.world, toWorld, this.matrixWorld)
    position.x = local[12]
    position.y = local[13]
    position.z = local[14]
    this.scale.x = basis.scale.x * scale
    this.scale.y = basis.scale.y * scale
    this.scale.z = basis.scale.z * scale
    quaternion.copy(basis.quaternion)
    rotation.copy(basis.rotation)
    this.seenPlace = basis.revision
  }

  /** The general way, for a node that is stretched or on its way somewhere. */
  private placeFreely(basis: ParentSpace): void {
    const { transition } = this
    const { x, y, z, w: scale } = placement
    inView
      .makeScale(scale * this.stretchX, scale * this.stretchY, scale)
      .multiply(basis.inView)
      .setPosition(x, y, z)
    if (transition?.running) {
      const rect = this.settings!.viewport.read()
      toScreenPose(inView, basis.view.lens, rect, transition.values)
      transition.apply()
      fromScreenPose(transition.values, basis.view.lens, rect, inView)
    }
    this.matrix
      .multiplyMatrices(basis.fromView, inView)
      .decompose(this.position, this.quaternion, this.scale)
    this.rotation.setFromQuaternion(this.quaternion)
    this.seenPlace = -1
  }
}

/** Writes `axes` at the placement's scale, at the point that `fromView` takes its origin to. */
function compose(
  { elements: axes }: Matrix4,
  { elements: fromView }: Matrix4,
  { elements: target }: Matrix4,
): void {
  const { x, y, z, w: scale } = placement
  target[0] = axes[0] * scale
  target[1] = axes[1] * scale
  target[2] = axes[2] * scale
  target[4] = axes[4] * scale
  target[5] = axes[5] * scale
  target[6] = axes[6] * scale
  target[8] = axes[8] * scale
  target[9] = axes[9] * scale
  target[10] = axes[10] * scale
  target[12] = fromView[0] * x + fromView[4] * y + fromView[8] * z + fromView[12]
  target[13] = fromView[1] * x + fromView[5] * y + fromView[9] * z + fromView[13]
  target[14] = fromView[2] * x + fromView[6] * y + fromView[10] * z + fromView[14]
}
