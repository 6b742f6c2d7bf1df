import type { Matrix4 } from 'three'
import { BoxModel } from '../../math/box.js'
import type { ParsedMargin } from '../../math/box.js'
import type { Lens } from '../../math/Lens.js'
import { WORLD } from '../../math/length.js'
import type { ParsedLength } from '../../math/length.js'
import { copyRect, createRect, hasArea } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import { ParentSpace } from './ParentSpace.js'
import { Content } from '../../measure/Content.js'
import type { ContentRule } from '../../measure/Content.js'
import type { NodeSettings, Occasion } from '../pass/LayoutNode.js'
import { ScreenNode } from './ScreenNode.js'
import { Viewpoint } from '../viewport/Viewpoint.js'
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

function isInWorldUnits(length: ParsedLength | undefined): boolean {
  return length?.[1].unit === WORLD && length[1].value !== 0
}

/**
 * A node that the camera places: the common part of `Anchor` and `Fit`.
 *
 * It decides when to `solve`, and when to only `place`. A solution mostly survives a camera move,
 * so placing is all that an orbiting camera costs.
 */
export abstract class PlacedNode<
  Settings extends PlacedSettings = PlacedSettings,
> extends ScreenNode<Settings> {
  view: Viewpoint | undefined
  content: Content | undefined
  /** Whether near or far has moved the plane. */
  clamped = false

  /** The `w` of the plane that the solution is for. */
  planeW = NaN

  /** `distance` if `atDistance`, else `z`. */
  private depth = NaN
  private atDistance = false
  /** Its place among its parent's children, when last seen. */
  private index = -2
  private basis: ParentSpace | undefined
  private parentScale = true
  /** Whether the solution changes with the plane's depth. */
  private needsDepth = false
  private solved = false
  private seenBasis = -1
  private seenLook = -1
  private seenArea = -1

  abstract get component(): string

  override isOutOfFlow(): boolean {
    return true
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
    const eases = next.smoothTime && this.wasDrawn && this.solved && hasArea(next.viewport.read())
    if (eases && this.updateBasis()) {
      this.follow(false)
      this.ease(this.basis!, next, () => (this.seenBasis = -1))
    } else this.transition?.stop()
    this.takeOverRotation()

    const { content, parentScale, lengths } = this.needs(next)
    const { left, right, top, bottom } = next.margin
    this.view = Viewpoint.of(next.viewport.surface)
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
      this.basis = ParentSpace.of(this.view!, parent, settings.billboard, this.parentScale)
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
    const { viewport } = settings
    // Unless committed, it is hidden, and then nothing else may be keeping the viewport up to date.
    if (!this.mounted) viewport.read()

    let moved = this.seenBasis !== basis.revision
    let stale = this.seenLook !== basis.lookRevision || this.seenArea !== viewport.revision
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

  private resolve(settings: Settings, basis: ParentSpace): boolean {
    const { lens } = basis.view
    const rect = settings.viewport.read()
    this.seenLook = basis.lookRevision
    this.seenArea = settings.viewport.revision
    if (!hasArea(rect)) return false

    this.planeW = lens.w.w - lens.w.z * this.distance
    model.calibrate(rect).onPlane(lens, this).inset(copyRect(rect, box), settings.margin)
    if (this.content?.extent.hasSprites) {
      this.needsDepth = true
      this.content.extent.face(basis.inView, this.planeW)
    }
    this.solved = this.solve(settings, box, model, basis.inView, lens) || this.solved

    this.aim(lens)
    return true
  }
}
