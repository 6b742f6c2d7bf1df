import { Matrix4, Vector3, Vector4 } from 'three'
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
const point = /* @__PURE__ */ createScreenPoint()
const origin = /* @__PURE__ */ new Vector3()
/** A node's origin in camera space, and in `w` its scale. */
const placement = /* @__PURE__ */ new Vector4(0.5, 0.5, 0.5, 0.5)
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
  planeW = NaN

  /** The line of sight through the pixel, in camera space: where it starts, and its run per depth. */
  private rayX = NaN
  private rayY = NaN
  private slopeX = NaN
  private slopeY = NaN
  private plain = true
  /** `distance` if `atDistance`, else `z`. */
  private depth = NaN
  private atDistance = false
  /** Its place among its parent's children, when last seen. */
  private index = -2
  /** The revision of the basis for which `matrixWorld` has been written. */
  private seenPlace = -1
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
  }

  abstract get component(): string

  override isOutOfFlow(): boolean {
    return true
  }

  /** The matrix is the layout's to write, and may hold a shear that its parts cannot. */
  override updateMatrix(): void {
    // A clone has no settings, and is an ordinary group.
    if (!this.settings) super.updateMatrix()
  }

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
    if (next.smoothTime && this.wasDrawn && this.solved && hasArea(rect) && this.updateBasis()) {
      this.follow(false)
      this.transition ??= new Transition(POSE_SIZE, () => (this.seenBasis = -1), POSE_QUATERNION)
      inView.multiplyMatrices(this.basis!.toView, this.matrix)
      toScreenPose(inView, this.view!.lens, rect, this.transition.values)
      this.transition.begin(stage, next.smoothTime)
    } else this.transition?.stop()

    // `place` writes both forms of the rotation, so three need not convert one into the other.
    this.rotation._onChange(ignore)
    this.quaternion._onChange(ignore)

    const { content, parentScale, lengths } = this.needs(next)
    const { left, right, top, bottom } = next.margin
    this.view = View.of(stage)
    this.content = content ? (this.content ?? new Content(this)) : undefined
    this.parentScale = parentScale
    this.needsDepth =
      (content && parentScale) || [left, right, top, bottom, ...lengths].some(isInWorldUnits)
    this.basis = undefined
    this.seenPlace = -1
    this.atDistance = next.distance !== undefined
    this.depth = next.distance ?? next.z
  }

  protected override disconnect(): void {
    this.transition?.finish()
    if (this.basis) this.basis.cursor = -1
  }

  protected override layout(occasion: Occasion): void {
    if (this.updateBasis()) this.follow(occasion)
  }

  /** Writes `matrixWorld` itself, so that it costs about what composing a plain group does. */
  override updateMatrixWorld(force?: boolean): void {
    const { children, parent } = this
    const inRun =
      force &&
      this.basis?.cursor === this.index &&
      parent?.children[this.index] === this &&
      this.basis.parent === parent
    if (!(inRun || this.updateBasis())) return super.updateMatrixWorld(force)
    const basis = this.basis!
    if (!inRun && parent!.children[this.index] !== this) this.index = parent!.children.indexOf(this)
    basis.cursor = this.index + 1
    this.follow('frame')
    if (this.seenPlace !== basis.revision) return super.updateMatrixWorld(force)

    force ||= this.matrixWorldNeedsUpdate
    this.matrixWorldNeedsUpdate = false
    for (let i = 0; i < children.length; i++) children[i]!.updateMatrixWorld(force)
  }

  protected override notify(round: number): void {
    const { basis } = this
    if (basis?.round === round && basis.parent === this.parent) return this.follow('ancestor')
    this.parent?.updateWorldMatrix(true, false)
    if (!this.updateBasis()) return
    this.basis!.round = round
    this.follow('ancestor')
  }

  private updateBasis(): boolean {
    const { settings, parent } = this
    if (!settings || !parent) return false
    if (this.basis?.parent !== parent) {
      this.basis = Basis.of(this.view!, parent, settings.billboard, this.parentScale)
      this.seenBasis = this.seenLook = -1
    }
    return this.basis.update()
  }

  /** @param occasion False to leave the content as it was last measured. */
  private follow(occasion: Occasion | false): void {
    const { content } = this
    const settings = this.settings!
    const basis = this.basis!
    const { lens } = basis.view
    const { area } = settings
    // Unless committed, it is hidden, and then nothing else may be keeping the area up to date.
    if (!this.mounted) area.read()

    let moved = this.seenBasis !== basis.revision
    let stale = this.seenLook !== basis.lookRevision || this.seenArea !== area.revision
    if (moved) {
      const e = basis.toView.elements
      const wanted = this.atDistance ? this.depth : -(e[10] * this.depth + e[14])
      const distance = wanted < lens.near ? lens.near : wanted > lens.far ? lens.far : wanted
      this.clamped = distance !== wanted && Math.abs(distance - wanted) > 2e-3 * Math.abs(distance)
      this.distance = distance
      this.seenBasis = basis.revision
      stale ||=
        this.needsDepth && Math.abs((lens.w.w - lens.w.z * distance) / this.planeW - 1) > 1e-11
    }
    if (content && occasion && content.update(settings, occasion)) stale = true
    if (stale) moved = this.resolve(settings, basis) || moved
    if (moved && this.solved) this.place(basis)
    if (this.clamped && occasion) warnClamped(this, occasion)
  }

  private resolve(settings: Settings, basis: Basis): boolean {
    const { lens } = basis.view
    const rect = settings.area.read()
    this.seenLook = basis.lookRevision
    this.seenArea = settings.area.revision
    if (!hasArea(rect)) return false

    this.planeW = lens.w.w - lens.w.z * this.distance
    model.calibrate(rect).onPlane(lens, this).inset(copyRect(rect, box), settings.margin)
    if (this.content?.shape.hasSprites) {
      this.needsDepth = true
      this.content.shape.face(basis.inView, this.planeW)
    }
    this.solved = this.solve(settings, box, model, basis.inView, lens) || this.solved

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
    return true
  }

  private place(basis: Basis): void {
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
  private placeFreely(basis: Basis): void {
    const { transition } = this
    const { x, y, z, w: scale } = placement
    inView
      .makeScale(scale * this.stretchX, scale * this.stretchY, scale)
      .multiply(basis.inView)
      .setPosition(x, y, z)
    if (transition?.running) {
      const rect = this.settings!.area.read()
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
