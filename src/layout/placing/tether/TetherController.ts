import { Matrix4, Object3D } from 'three'
import { refreshWorldMatrix } from '../../../graph/refreshWorldMatrix.js'
import { hasArea } from '../../../math/rect.js'
import { wasInvertible } from '../../../math/wasInvertible.js'
import { Content } from '../../../measure/Content.js'
import { Controller } from '../../pass/Controller.js'
import { controllerOf } from '../../pass/LayoutGroup.js'
import type { Viewport } from '../../viewport/Viewport.js'
import { DepthSlide } from '../DepthSlide.js'
import { Glide } from '../Glide.js'
import { ParentSpace } from '../ParentSpace.js'
import { Problem } from '../Problem.js'
import { Solution } from '../Solution.js'
import { warnOfLengths } from '../warnOfPlacement.js'
import { takeOverRotation, writeParts, writeWorldMatrix } from '../writeTransform.js'
import type { Flips } from './overflow.js'
import { followOffset, solveTether } from './solveTether.js'
import type { Offset, TetherRule } from './solveTether.js'
import { Target } from './Target.js'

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
 * Targets move, so it solves for every render, and keeps at most an `Offset`. A frame writes only its
 * world matrix, and the local transform waits for a query: with many tethers, memory is most of the cost.
 */
export class TetherController extends Controller<TetherSettings> implements Flips, Offset {
  override outOfFlow = true
  override followsCamera = true
  tiedTo: Object3D | undefined
  target: Target | undefined
  /** The `Holder` of its children, once fiber has attached it. */
  holder: Object3D | undefined
  content: Content | undefined
  // What one solve leaves for the next. See `Flips` and `Offset`.
  flippedX = false
  flippedY = false
  x = NaN
  y = NaN
  acrossPx = NaN
  downPx = NaN
  apparentScale = NaN
  offsetFoundAt = 0
  /** Copied from the settings, so that a frame need not fetch those. */
  to: TetherTarget
  private viewport!: Viewport
  private space: ParentSpace | undefined
  private slide: DepthSlide | undefined
  private glide: Glide | undefined
  private solvedFor = 0
  /** Set while its target is being brought up to date, which can lead back here. */
  private busy = false

  get component(): string {
    return 'Tether'
  }

  update(): boolean {
    const { stillSince } = this.pass.surface
    if (this.busy || (stillSince && stillSince === this.solvedFor)) return true
    this.solvedFor = stillSince
    if ((this.holder ??= this.group.children[0]) && this.solve(this.takeTurn())) this.place()
    return true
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
      const shown = this.poseInView()
      this.glide ??= new Glide(this.pass.ticker, () => {})
      this.glide.begin(shown, viewpoint.lens, viewport.read(), smoothTime)
    } else this.glide?.transition.stop()
    this.to = next.to
    this.viewport = viewport
    this.space = undefined
  }

  protected override finishEasing(): void {
    this.glide?.transition.stop()
  }

  /** Leaves its answer in `solution` and `problem`, which all tethers share. False if there is none. */
  private solve(hasTurn: boolean): boolean {
    const { settings, pass, viewport } = this
    const holder = this.holder!
    if (!this.space) this.prepare(holder)
    this.followTarget(hasTurn)
    if (hasTurn) {
      if (this.content?.update(settings, pass)) this.offsetFoundAt = 0
      this.slide?.measure(pass)
    }
    const { target } = this
    const space = this.findSpace()
    const rect = viewport.read()
    if (!space || !hasArea(rect)) return false

    const { lens } = space.viewpoint
    problem.set(rect, space.axesInView, lens, this.content)
    holder.visible =
      target?.isMuted === false &&
      (this.offsetFoundAt > Math.max(space.axesChangedAt, viewport.changedAt)
        ? followOffset(this, target, problem, solution)
        : solveTether(settings, target, this, problem, solution))
    problem.content = undefined
    if (!holder.visible) return false
    solution.aim(lens)
    if (process.env.NODE_ENV !== 'production' && pass.drawn) warnOfLengths(this, problem.plane)
    return true
  }

  private place(): void {
    const { group, slide } = this
    const space = this.space!
    const { viewpoint } = space
    group.matrixWorldNeedsUpdate = true
    if (slide === undefined && !solution.stretched && !this.glide?.transition.running)
      return writeWorldMatrix(group, space, solution.locate(viewpoint.lens, problem.plane))
    this.poseInView()
    slide?.apply(inView, this.settings.depth!, viewpoint, problem.plane)
    group.matrixWorld.multiplyMatrices(viewpoint.toWorld, inView)
  }

  /** The group's transform in camera space, as far as a transition has brought it. */
  private poseInView(): Matrix4 {
    const { axes, lens, plane, viewport } = problem
    solution.toView(axes, lens, plane, inView)
    this.glide?.apply(inView, lens, viewport)
    return inView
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
    const { parent } = this.group
    if (this.space?.parent !== ANY_PARENT && this.space?.parent !== parent) {
      const { viewpoint, billboard, unit } = this.settings
      if (!parent) return undefined
      this.space = ParentSpace.of(
        viewpoint,
        billboard && unit ? ANY_PARENT : parent,
        billboard,
        !unit,
      )
      this.offsetFoundAt = 0
    }
    return this.space.update() ? this.space : undefined
  }
}

function targetOf({ to, group }: TetherController): Object3D | null | undefined {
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
