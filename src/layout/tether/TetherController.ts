import { Object3D } from 'three'
import { isOrIsIn } from '../../graph/ancestry.js'
import { isHidden } from '../../graph/member.js'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { hasArea } from '../../math/rect.js'
import { Content } from '../../measure/Content.js'
import { ParentSpace } from '../placing/ParentSpace.js'
import { PlacedController } from '../placing/PlacedController.js'
import { Problem } from '../placing/Problem.js'
import { warnOfLengths } from '../placing/warnOfPlacement.js'
import { Hotspot } from './Hotspot.js'
import type { HotspotSettings } from './Hotspot.js'
import type { Label } from './Label.js'
import { solveTether } from './solveTether.js'
import type { TetherRule } from './solveTether.js'
import { Target } from './Target.js'
import { dependsOn, targetOf } from './ties.js'
import type { TetherTarget } from './ties.js'

export interface TetherSettings extends TetherRule, HotspotSettings {
  to: TetherTarget
  billboard: boolean
}

const CYCLE =
  '<Tether> to leads back to the tether itself, so it has nowhere to be: tie it to an object that does not follow it.'

/** Stands in for a parent at scale 0, in whose coordinates nothing can be placed. */
const WORLD = /* @__PURE__ */ new Object3D()
const problem = /* @__PURE__ */ new Problem()

/** The controller of a `Tether`. Targets move, so it solves again for every render. */
export class TetherController extends PlacedController<TetherSettings> implements Label {
  override followsCamera = true
  tiedTo: Object3D | undefined
  /** Undefined while `tiedTo` is, or leads back to this tether. */
  target: Target | undefined
  /** The `Holder` of the children, once fiber has attached it. */
  holder: Object3D | undefined
  flippedX = false
  flippedY = false
  isPushedOver = false
  isPlaced = false
  depth = NaN
  isOccluded = false
  isCrowdedOut = false

  /** Undefined from a change of props until the next solve. */
  private space: ParentSpace | undefined
  /** The `renderId` of the last solve. */
  private solvedIn = 0
  private targetWasMuted = false
  /** Set while the target is being brought up to date, which can lead back here. */
  private busy = false
  /** Undefined until the tether has one of the props that need it. */
  private hotspot: Hotspot | undefined
  get component(): string {
    return 'Tether'
  }

  get isShown(): boolean {
    return this.isPlaced && !isOrIsIn(this.holder!, isHidden)
  }

  override commit(): void {
    const { settings } = this
    if (settings.occlude || settings.onChange || settings.priority !== undefined)
      this.hotspot ??= new Hotspot(this)
    this.hotspot?.configure(settings)
    super.commit()
  }

  override release(): void {
    super.release()
    this.hotspot?.configure(undefined)
  }

  layOut(again = false): void {
    const { parent } = this.group
    if (again) this.solvedIn = 0
    else if (this.solvedIn && this.solvedIn === this.pass.surface.renderId) return
    else if (parent) refreshWorldMatrix(parent)
    this.update()
  }

  showOrHide(): void {
    const { holder } = this
    if (!holder) return
    holder.visible = this.isPlaced && !this.isOccluded && !this.isCrowdedOut
  }

  update(): boolean {
    const { renderId } = this.pass.surface
    if (this.busy) return true
    if (renderId && renderId === this.solvedIn) {
      // The target may lie in a label that `occlude` or `priority` has since shown or hidden.
      if (this.targetWasMuted === !!this.target?.isMuted) return true
      if (this.hotspot) this.pass.requestFrame()
    }
    this.solvedIn = renderId
    if (!(this.holder ??= this.group.children[0])) return true

    const measures = this.claimMeasure()
    if (measures) this.findTarget()
    this.updateTarget(measures)
    if (measures) this.measureLabel(this.holder)
    const space = this.solve()
    if (space) this.place(space, problem.plane)
    return true
  }

  protected override willChange(next: TetherSettings): void {
    super.willChange(next)
    this.space = undefined
  }

  protected beginEasing(next: TetherSettings): boolean {
    this.updateTarget(false)
    const space = this.solve()
    if (space) this.easeFrom(space, problem.plane, next)
    return !!space
  }

  private findTarget(): void {
    const object = targetOf(this) ?? undefined
    if (object === this.tiedTo) return
    this.tiedTo = object
    const loops = dependsOn(object, this)
    if (loops) this.settings.onError(new Error(CYCLE))
    this.target = object && !loops ? new Target(object) : undefined
  }

  /** The target may be anywhere in the tree, so three's matrix pass may not have reached it yet. */
  private updateTarget(measures: boolean): void {
    const { target } = this
    if (!target) return
    this.busy = true
    try {
      refreshWorldMatrix(target.object, this.group.parent)
      if (measures) target.measure(this.pass)
    } finally {
      this.busy = false
    }
  }

  private measureLabel(holder: Object3D): void {
    const { settings, pass } = this
    this.content = needsLabel(settings) ? (this.content ?? new Content(holder)) : undefined
    this.content?.update(settings, pass)
    this.setDepth(settings, holder)
    this.slide?.measure(pass)
  }

  /**
   * Writes `solution` and the shared `problem.plane`, and shows or hides the label.
   *
   * @returns The space that the solution is for, or undefined if there is nothing to place.
   */
  private solve(): ParentSpace | undefined {
    const { settings, target, solution, content } = this
    this.targetWasMuted = !!target?.isMuted
    const space = this.findSpace()
    const rect = settings.viewport.read()
    // After new props, the label may be yet to be measured.
    if (!space || !hasArea(rect) || (!content && needsLabel(settings))) return undefined

    const { lens } = space.viewpoint
    problem.set(rect, space.axesInView, lens, content?.extent)
    const shown =
      !!target && !this.targetWasMuted && solveTether(settings, target, this, problem, solution)
    problem.release()
    this.isPlaced = shown
    this.showOrHide()
    if (!shown) return undefined

    this.depth = problem.plane.wanted
    solution.aim(lens)
    if (process.env.NODE_ENV !== 'production' && this.pass.drawn) warnOfLengths(this, problem.plane)
    return space
  }

  private findSpace(): ParentSpace | undefined {
    const { parent } = this.group
    const { viewpoint, billboard, unit } = this.settings
    if (!parent) return undefined
    if (this.space?.parent !== parent)
      this.space = ParentSpace.of(viewpoint, parent, billboard, !unit)
    if (this.space.update()) return this.space

    // A label that takes neither orientation nor scale from its parent can do without it.
    const world = billboard && unit && ParentSpace.of(viewpoint, WORLD, true, false)
    return world && world.update() ? world : undefined
  }
}

/** Whether the solution depends on the size of the label. */
function needsLabel({ align, overflow, priority }: TetherSettings): boolean {
  return align !== 'origin' || overflow !== 'visible' || priority !== undefined
}
