import { Matrix4, Vector3 } from 'three'
import { BoxModel } from '../math/box.js'
import type { ParsedMargin } from '../math/box.js'
import { createScreenPoint } from '../math/Lens.js'
import type { Lens } from '../math/Lens.js'
import { WORLD } from '../math/length.js'
import type { ParsedLength } from '../math/length.js'
import { copyRect, createRect, hasArea } from '../math/rect.js'
import type { Rect } from '../math/rect.js'
import { fromScreenPose, POSE_QUATERNION, POSE_SIZE, toScreenPose } from '../math/screenPose.js'
import { Basis } from './Basis.js'
import { Content } from './Content.js'
import type { ContentRule } from './Content.js'
import { LayoutNode } from './LayoutNode.js'
import type { NodeSettings, Occasion } from './LayoutNode.js'
import { Transition } from './Transition.js'
import { View } from './View.js'
import { warnClamped } from './warnClamped.js'

export interface PlacedSettings extends NodeSettings, ContentRule {
  x: number
  y: number
  z: number
  distance: number | undefined
  margin: ParsedMargin
  billboard: boolean
}

/** What a kind of node needs in order to be solved. */
export interface Needs {
  content: boolean
  /** Whether it keeps its parent's scale rather than setting its own. */
  parentScale: boolean
  /** Its lengths besides the margin. */
  lengths: (ParsedLength | undefined)[]
}

const model = /* @__PURE__ */ new BoxModel()
const box = /* @__PURE__ */ createRect()
const pixelsPerUnit = { width: NaN, height: NaN }
const point = /* @__PURE__ */ createScreenPoint()
const origin = /* @__PURE__ */ new Vector3()
const inView = /* @__PURE__ */ new Matrix4()

function ignore(): void {}

function isInWorldUnits(length: ParsedLength | undefined): boolean {
  return length?.[1].unit === WORLD && length[1].value !== 0
}

/**
 * A node that the camera places: the common part of `Anchor` and `Fit`.
 *
 * Work is done in two steps. `solve` finds a pixel and an apparent size, which mostly survive a
 * camera move. `place` turns those into a matrix, and is all that an orbiting camera costs.
 */
export abstract class PlacedNode<
  Settings extends PlacedSettings = PlacedSettings,
> extends LayoutNode<Settings> {
  view: View | undefined
  content: Content | undefined
  /** The depth of the plane. */
  distance = NaN
  /** Whether near or far has moved the plane. */
  clamped = false

  /** The solution: where the origin is drawn. */
  protected pixelX = NaN
  protected pixelY = NaN
  /** The solution: scale over the plane's `w`, or 0 to keep the scale of the basis. */
  protected gain = NaN
  /** The solution: extra scale along the screen's axes. */
  protected stretchX = 1
  protected stretchY = 1
  /** The solution: how far content at scale 1 stands out of the plane, if it is kept off the camera. */
  protected front = 0
  /** The solution: the z in camera space, at scale 1, of the content's point that is on the plane. */
  protected pivotZ = 0
  /** The `w` of the plane that the solution is for. */
  protected planeW = NaN

  private basis: Basis | undefined
  private transition: Transition | undefined
  private parentScale = true
  /** Whether the solution changes with the plane's depth. */
  private needsDepth = false
  private solved = false
  private seenBasis = -1
  private seenLook = -1
  private seenArea = -1

  constructor() {
    super()
    this.matrixAutoUpdate = false
    // `place` writes both forms of the rotation, so three need not convert one into the other.
    this.rotation._onChange(ignore)
    this.quaternion._onChange(ignore)
  }

  abstract get component(): string

  override isOutOfFlow(): boolean {
    return true
  }

  /** The matrix is the layout's to write, and may hold a shear that its parts cannot. */
  override updateMatrix(): void {}

  protected abstract needs(settings: Settings): Needs

  /**
   * Writes the solution, or returns false to keep the last one.
   *
   * @param box The rectangle inside the margin, free to be cut further.
   * @param axes The node's axes in camera space.
   */
  protected abstract solve(
    settings: Settings,
    box: Rect,
    model: BoxModel,
    axes: Matrix4,
    lens: Lens,
  ): boolean

  protected override willChange(next: Settings): void {
    const { stage } = next.area
    const rect = next.area.read()
    if (next.smoothTime && this.mounted && this.catchUp(false) && this.solved && hasArea(rect)) {
      this.transition ??= new Transition(POSE_SIZE, () => (this.seenBasis = -1), POSE_QUATERNION)
      inView.multiplyMatrices(this.basis!.toView, this.matrix)
      toScreenPose(inView, this.view!.lens, rect, this.transition.values)
      this.transition.begin(stage, next.smoothTime)
    } else this.transition?.stop()

    const { content, parentScale, lengths } = this.needs(next)
    const { left, right, top, bottom } = next.margin
    this.view = View.of(stage)
    this.content = content ? (this.content ?? new Content(this)) : undefined
    this.parentScale = parentScale
    this.needsDepth =
      (content && parentScale) || [left, right, top, bottom, ...lengths].some(isInWorldUnits)
    this.basis = undefined
  }

  protected override disconnect(): void {
    this.transition?.finish()
  }

  protected override layout(occasion: Occasion): void {
    if (this.catchUp(occasion) && this.clamped) warnClamped(this, occasion)
  }

  /** @param occasion False to leave the content as it was last measured. */
  private catchUp(occasion: Occasion | false): boolean {
    const { settings, parent, content } = this
    if (!settings || !parent) return false
    let { basis } = this
    if (basis?.parent !== parent) {
      basis = this.basis = Basis.of(this.view!, parent, settings.billboard, this.parentScale)
      this.seenBasis = this.seenLook = -1
    }
    const rect = settings.area.read()
    if (!basis.update() || !hasArea(rect)) return false
    const { lens } = basis.view

    const moved = this.seenBasis !== basis.revision
    if (moved) {
      const e = basis.toView.elements
      const wanted = settings.distance ?? -(e[10] * settings.z + e[14])
      this.distance = Math.min(Math.max(wanted, lens.near), lens.far)
      this.clamped = Math.abs(this.distance - wanted) > 2e-3 * Math.abs(this.distance)
      this.seenBasis = basis.revision
    }
    const planeW = lens.w.w - lens.w.z * this.distance
    const stale =
      (occasion && content?.update(settings, occasion)) ||
      this.seenLook !== basis.lookRevision ||
      this.seenArea !== settings.area.revision ||
      ((this.needsDepth || content?.shape.hasSprites) &&
        Math.abs(planeW - this.planeW) > 1e-11 * planeW)
    if (stale) {
      this.seenLook = basis.lookRevision
      this.seenArea = settings.area.revision
      this.planeW = planeW
      pixelsPerUnit.width = lens.focal.width / planeW
      pixelsPerUnit.height = lens.focal.height / planeW
      model.calibrate(rect, pixelsPerUnit).inset(copyRect(rect, box), settings.margin)
      content?.shape.face(basis.inView, planeW)
      this.solved = this.solve(settings, box, model, basis.inView, lens) || this.solved
    }
    if (this.solved && (moved || stale)) this.place(basis, rect)
    return true
  }

  private place(basis: Basis, rect: Rect): void {
    const { lens } = basis.view
    const { matrix, position, transition, gain } = this
    point.x = this.pixelX
    point.y = this.pixelY
    point.distance = this.distance
    if (this.front) {
      // Content that would cross the near plane moves back, which leaves its outline as it is.
      const reach = gain * this.front
      point.distance = Math.max(
        point.distance,
        (lens.near + reach * lens.w.w) / (1 + reach * lens.w.z),
      )
    }
    const scale = gain ? gain * (lens.w.w - lens.w.z * point.distance) : 1
    lens.unproject(point, origin).z -= scale * this.pivotZ

    if (transition?.running || this.stretchX !== 1 || this.stretchY !== 1) {
      inView
        .makeScale(scale * this.stretchX, scale * this.stretchY, scale)
        .multiply(basis.inView)
        .setPosition(origin)
      if (transition?.running) {
        toScreenPose(inView, lens, rect, transition.values)
        transition.apply()
        fromScreenPose(transition.values, lens, rect, inView)
      }
      matrix
        .multiplyMatrices(basis.fromView, inView)
        .decompose(position, this.quaternion, this.scale)
      this.rotation.setFromQuaternion(this.quaternion)
    } else {
      const from = basis.local.elements
      const to = matrix.elements
      for (let i = 0; i < 11; i++) to[i] = from[i]! * scale
      matrix.setPosition(position.copy(origin).applyMatrix4(basis.fromView))
      this.quaternion.copy(basis.quaternion)
      this.rotation.copy(basis.rotation)
      this.scale.copy(basis.scale).multiplyScalar(scale)
    }
    this.matrixWorldNeedsUpdate = true
  }
}
