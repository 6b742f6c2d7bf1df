import { Matrix4, Object3D } from 'three'
import { preloadFields, preloadPose, preloadWorld, sink } from '../../graph/preload.js'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { hasArea } from '../../math/rect.js'
import { wasInvertible } from '../../math/wasInvertible.js'
import { Content } from '../../measure/Content.js'
import { Controller } from '../pass/Controller.js'
import { DepthSlide } from '../placing/DepthSlide.js'
import { Glide } from '../placing/Glide.js'
import { ParentSpace } from '../placing/ParentSpace.js'
import { Problem } from '../placing/Problem.js'
import { Solution } from '../placing/Solution.js'
import { warnOfLengths } from '../placing/warnOfPlacement.js'
import { takeOverRotation, writeParts, writeWorldMatrix } from '../placing/writeTransform.js'
import type { Flips } from './overflow.js'
import { Shortcut } from './Shortcut.js'
import { solveTether } from './solveTether.js'
import type { TetherRule } from './solveTether.js'
import { Target } from './Target.js'
import { dependsOn, targetOf } from './ties.js'
import type { TetherTarget } from './ties.js'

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
 * Targets move, so it is placed for every render: by its `Shortcut`, or else by solving. A frame
 * writes only its world matrix. The local transform waits for a query, as memory is most of the cost.
 */
export class TetherController extends Controller<TetherSettings> implements Flips {
  override outOfFlow = true
  override followsCamera = true
  /** Copied from the settings, so that a frame need not fetch those. */
  to: TetherTarget
  tiedTo: Object3D | undefined
  target: Target | undefined
  /** The `Holder` of its children, once fiber has attached it. */
  holder: Object3D | undefined
  private readonly shortcut = new Shortcut()
  private slide: DepthSlide | undefined
  private solvedFor = 0
  /** Set while its target is being brought up to date, which can lead back here. */
  private busy = false
  /** Whether the last solve left it placed, on its own side and at rest, as the shortcut would. */
  private isPlain = false
  flippedX = false
  flippedY = false
  content: Content | undefined
  private space: ParentSpace | undefined
  private glide: Glide | undefined

  get component(): string {
    return 'Tether'
  }

  update(): boolean {
    const { pass, group } = this
    const { stillSince } = pass.surface
    if (this.busy || (stillSince !== 0 && stillSince === this.solvedFor)) return true
    this.solvedFor = stillSince
    const holder = (this.holder ??= group.children[0])
    if (holder === undefined) return true
    const hasTurn = this.takeTurn()
    if (hasTurn && pass.drawn) pass.roster.preload(this.slot, 1, true)
    this.catchUp(hasTurn)
    if (this.isPlain && holder.visible && this.shortcut.place(group, this.tiedTo!)) return true
    if (this.solve()) this.place()
    return true
  }

  override release(): void {
    super.release()
    this.isPlain = false
  }

  override preloadObjects(): void {
    const { group, holder, tiedTo, shortcut, isPlain } = this
    if (!isPlain) return
    preloadFields(group)
    preloadFields(holder!)
    preloadFields(tiedTo!)
    shortcut.preloadObjects()
  }

  override preloadNumbers(): void {
    if (!this.isPlain) return
    const { group, holder, tiedTo, shortcut, pass } = this
    if (pass.drawn) sink[0] = targetOf(this) === tiedTo ? 1 : 0
    preloadWorld(group)
    preloadWorld(holder!)
    preloadPose(tiedTo!)
    shortcut.preloadNumbers(pass.drawn)
  }

  override writeLocal(): void {
    const { group } = this
    if (!group.parent || !wasInvertible(inView.copy(group.parent.matrixWorld).invert())) return
    group.matrix.multiplyMatrices(inView, group.matrixWorld)
    writeParts(group)
  }

  protected willChange(next: TetherSettings): void {
    if (!this.settings) takeOverRotation(this.group)
    const eases = next.smoothTime && this.wasDrawn && hasArea(next.viewport.read())
    if (!(eases && this.beginEasing(next))) this.finishEasing()
    this.to = next.to
    this.space = undefined
    this.shortcut.forget()
  }

  protected override finishEasing(): void {
    this.glide?.transition.stop()
  }

  /** Sets out from where the old settings have it now, if that is anywhere. */
  private beginEasing({ viewpoint, viewport, smoothTime }: TetherSettings): boolean {
    this.catchUp(false)
    if (!this.solve()) return false
    const shown = this.poseInView()
    this.glide ??= new Glide(this.pass.ticker, () => {})
    this.glide.begin(shown, viewpoint.lens, viewport.read(), smoothTime)
    return true
  }

  /** Brings the target up to date, wherever in the tree it is. With a turn, it measures too. */
  private catchUp(hasTurn: boolean): void {
    if (hasTurn) this.findTarget()
    const { target, tiedTo, shortcut, pass } = this
    let measures = hasTurn
    if (target !== undefined) {
      this.busy = true
      try {
        refreshWorldMatrix(tiedTo!, this.group.parent)
        // Only now, as a tether around it has just decided whether it shows.
        measures &&= !shortcut.isAsSeen(tiedTo!, pass)
        if (measures) target.measure(pass)
      } finally {
        this.busy = false
      }
    }
    if (measures) {
      this.prepare()
      if (this.content?.update(this.settings, pass)) shortcut.offset.forget()
      shortcut.see(target, this.content, this.settings.viewpoint)
    }
    if (hasTurn) this.slide?.measure(pass)
  }

  /** Leaves its answer in `solution` and `problem`, which all tethers share. False if there is none. */
  private solve(): boolean {
    const { settings, target } = this
    const { offset } = this.shortcut
    this.isPlain = false
    this.prepare()
    const space = this.findSpace()
    const rect = settings.viewport.read()
    if (!space || !hasArea(rect)) return false

    const { lens } = space.viewpoint
    problem.set(rect, space.axesInView, lens, this.content)
    const shown =
      target?.isMuted === false && solveTether(settings, target, this, problem, solution)
    if (shown && !offset.holds) offset.find(settings, problem, space)
    problem.content = undefined
    this.holder!.visible = shown
    if (!shown) return false
    solution.aim(lens)
    if (process.env.NODE_ENV !== 'production' && this.pass.drawn) warnOfLengths(this, problem.plane)
    return true
  }

  private place(): void {
    const { group, slide } = this
    const space = this.space!
    const { viewpoint } = space
    const direct = slide === undefined && !solution.stretched && !this.glide?.transition.running
    this.isPlain = direct && this.committed && !this.flippedX && !this.flippedY
    group.matrixWorldNeedsUpdate = true
    if (direct)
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

  /** Takes in the settings, if they are new. */
  private prepare(): void {
    if (this.space) return
    const holder = this.holder!
    const { align, overflow, depth } = this.settings
    const measures = align !== 'origin' || overflow !== 'visible'
    this.content = measures ? (this.content ?? new Content(holder)) : undefined
    this.slide = depth && (this.slide ?? new DepthSlide(holder))
  }

  private findTarget(): void {
    const object = targetOf(this) ?? undefined
    if (object === this.tiedTo) return
    this.tiedTo = object
    this.isPlain = false
    this.shortcut.forget()
    const loops = dependsOn(object, this)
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
    }
    return this.space.update() ? this.space : undefined
  }
}
