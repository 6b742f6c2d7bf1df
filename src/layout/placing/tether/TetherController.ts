import { Matrix4, Object3D } from 'three'
import { refreshWorldMatrix } from '../../../graph/refreshWorldMatrix.js'
import { hasArea } from '../../../math/rect.js'
import { wasInvertible } from '../../../math/wasInvertible.js'
import { Content } from '../../../measure/Content.js'
import { Controller } from '../../pass/Controller.js'
import { controllerOf } from '../../pass/LayoutGroup.js'
import { warnOfPixels } from '../../viewport/warnOfPixels.js'
import { DepthSlide } from '../DepthSlide.js'
import { Glide } from '../Glide.js'
import { ParentSpace } from '../ParentSpace.js'
import { Problem } from '../Problem.js'
import { Solution } from '../Solution.js'
import { takeOverRotation, writeParts } from '../writeTransform.js'
import type { Flips } from './overflow.js'
import { solveTether } from './solveTether.js'
import type { TetherRule } from './solveTether.js'
import { Target } from './Target.js'

declare const process: { env: { NODE_ENV?: string } }

/** An object, or a ref to one. null is a target that is missing, and undefined the parent. */
export type TetherTarget =
  Object3D | { readonly current: Object3D | null | undefined } | null | undefined

export interface TetherSettings extends TetherRule {
  to: TetherTarget
  billboard: boolean
  /** Takes an error that must not escape into the frame loop. */
  onError(error: unknown): void
}

const CYCLE =
  '<Tether> to leads back to the tether itself, so it has nowhere to be: tie it to an object that does not follow it.'
/** Stands in for the parent of every tether that takes neither orientation nor scale from its own. */
const ANY_PARENT = /* @__PURE__ */ new Object3D()
const problem = /* @__PURE__ */ new Problem()
const solution = /* @__PURE__ */ new Solution()
const inView = /* @__PURE__ */ new Matrix4()

/**
 * The controller of a group that stays beside another object.
 *
 * Targets move, so it keeps no solution and solves for every render. A frame writes only its world
 * matrix, and the local transform waits for a query: with many tethers, memory is most of the cost.
 */
export class TetherController extends Controller<TetherSettings> implements Flips {
  override outOfFlow = true
  override followsCamera = true
  tiedTo: Object3D | undefined
  target: Target | undefined
  /** The `Holder` of its children, once fiber has attached it. */
  holder: Object3D | undefined
  content: Content | undefined
  flippedX = false
  flippedY = false
  private space: ParentSpace | undefined
  private slide: DepthSlide | undefined
  private glide: Glide | undefined
  private solvedFor = 0
  /** Set while its target is being brought up to date, which can lead back here. */
  private busy = false
  /** Whether development warnings are yet to be looked for. */
  private unchecked = false

  get component(): string {
    return 'Tether'
  }

  update(): boolean {
    const { stillSince } = this.pass.surface
    if (this.busy || (stillSince && stillSince === this.solvedFor)) return true
    this.solvedFor = stillSince
    const { group } = this
    const { depth, viewpoint } = this.settings
    if (!(this.holder ??= group.children[0]) || !this.solve(this.takeTurn())) return true
    this.slide?.apply(inView, depth!, viewpoint, solution)
    group.matrixWorld.multiplyMatrices(viewpoint.toWorld, inView)
    return (group.matrixWorldNeedsUpdate = true)
  }

  override writeLocal(): void {
    const { group } = this
    if (!group.parent || !wasInvertible(inView.copy(group.parent.matrixWorld).invert())) return
    group.matrix.multiplyMatrices(inView, group.matrixWorld)
    writeParts(group)
  }

  protected willChange(next: TetherSettings): void {
    const { smoothTime, viewport, viewpoint } = next
    if (!this.settings) takeOverRotation(this.group)
    if (smoothTime && this.wasDrawn && hasArea(viewport.read()) && this.solve(false)) {
      this.glide ??= new Glide(this.pass.ticker, () => {})
      this.glide.begin(inView, viewpoint.lens, viewport.read(), smoothTime)
    } else this.glide?.transition.stop()
    this.space = undefined
    this.unchecked = true
  }

  protected override finishEasing(): void {
    this.glide?.transition.stop()
  }

  /** Leaves the group's transform in camera space in `inView`. False if there is none to be had. */
  private solve(hasTurn: boolean): boolean {
    const { settings, pass } = this
    const { viewport, viewpoint } = settings
    const holder = this.holder!
    if (!this.space) this.prepare(holder)
    this.followTarget(hasTurn)
    if (hasTurn) {
      this.content?.update(settings, pass)
      this.slide?.measure(pass)
    }
    const { target } = this
    const space = this.findSpace()
    const rect = viewport.read()
    if (!space || !hasArea(rect)) return false

    const { lens } = viewpoint
    problem.set(rect, space.axesInView, lens, this.content)
    holder.visible = !!target && solveTether(settings, target, this, problem, solution)
    problem.content = undefined
    if (!holder.visible) return false
    solution.aim(lens)
    solution.toView(space.axesInView, lens, inView)
    this.glide?.apply(inView, lens, rect)

    if (this.unchecked && pass.drawn) {
      this.unchecked = false
      if (process.env.NODE_ENV !== 'production')
        warnOfPixels(this.component, settings, lens, solution.planeW)
    }
    return true
  }

  /** Takes in new settings. */
  private prepare(holder: Object3D): void {
    const { align, overflow, depth } = this.settings
    const measures = align !== 'origin' || overflow !== 'visible'
    this.content = measures ? (this.content ?? new Content(holder)) : undefined
    this.slide = depth && (this.slide ?? new DepthSlide(holder))
  }

  /** Brings the target up to date, wherever in the tree it is. */
  private followTarget(hasTurn: boolean): void {
    if (hasTurn) this.findTarget()
    const { target } = this
    if (!target) return
    this.busy = true
    try {
      refreshWorldMatrix(target.object, this.group.parent)
      // Only now, as a tether around it has just decided whether it shows.
      if (hasTurn) target.measure(this.pass)
    } finally {
      this.busy = false
    }
  }

  private findTarget(): void {
    const object = targetOf(this) ?? undefined
    if (object === this.tiedTo) return
    this.tiedTo = object
    const loops = dependsOn(object, this, new Set())
    if (loops) this.settings.onError(new Error(CYCLE))
    this.target = object && !loops ? new Target(object) : undefined
  }

  private findSpace(): ParentSpace | undefined {
    const { viewpoint, billboard, unit } = this.settings
    const parent = billboard && unit ? ANY_PARENT : this.group.parent
    if (!parent) return undefined
    if (this.space?.parent !== parent)
      this.space = ParentSpace.of(viewpoint, parent, billboard, !unit)
    return this.space.update() ? this.space : undefined
  }
}

function targetOf({ settings: { to }, group }: TetherController): Object3D | null | undefined {
  return to === undefined ? group.parent : to && 'current' in to ? to.current : to
}

/** Whether `object` moves with `tether`, through any number of other tethers. */
function dependsOn(
  object: Object3D | null | undefined,
  tether: TetherController,
  seen: Set<Object3D>,
): boolean {
  for (; object && !seen.has(object); object = object.parent) {
    seen.add(object)
    const other = controllerOf(object) as TetherController | undefined
    if (other === tether) return true
    if (other?.component === 'Tether' && dependsOn(targetOf(other), tether, seen)) return true
  }
  return false
}
