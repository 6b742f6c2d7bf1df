import { Matrix4 } from 'three'
import { stamp } from '../../graph/stamp.js'
import { isInWorldUnits } from '../../math/length.js'
import { hasArea } from '../../math/rect.js'
import { Content } from '../../measure/Content.js'
import { Controller } from '../pass/Controller.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import { Viewpoint } from '../viewport/Viewpoint.js'
import type { Viewport } from '../viewport/Viewport.js'
import { DepthSlide } from './DepthSlide.js'
import { Glide } from './Glide.js'
import { ParentSpace } from './ParentSpace.js'
import { Problem } from './Problem.js'
import { Solution } from './Solution.js'
import type { PlacementSettings, Solver } from './Solver.js'
import { warnOfPlacement } from './warnOfPlacement.js'
import { takeOverRotation, writeAlongAxes, writeParts } from './writeTransform.js'

declare const process: { env: { NODE_ENV?: string } }

const inView = /* @__PURE__ */ new Matrix4()
const problem = /* @__PURE__ */ new Problem()

/**
 * The controller of a group that the camera places: an `Anchor` or a `Fit`.
 *
 * It works in two steps. Solving finds a pixel and an apparent size, and placing turns those into a
 * matrix. A solution mostly survives a camera move, so placing is all that an orbit costs.
 */
export class Placement<Own extends PlacementSettings = PlacementSettings> extends Controller<Own> {
  override outOfFlow = true
  readonly solution = new Solution()
  content: Content | undefined
  /** Whether near or far has moved the plane, where that can be seen. */
  clamped = false
  private space: ParentSpace | undefined
  private slide: DepthSlide | undefined
  /** For the slide, which is along the default camera's lines of sight even in a section. */
  private liveSpace: ParentSpace | undefined
  private glide: Glide | undefined
  private solvedAt = 0
  private placedAt = 0
  private wroteWorldMatrix = false
  /** Whether it has been placed anew since development warnings were last looked for. */
  private unchecked = false

  /** Copied from the settings, so that a frame need not fetch those. `planeAt` is `distance` or `z`. */
  private planeAt = NaN
  private viewport!: Viewport
  private atDistance = false
  private parentScale = true
  private needsDepth = false

  constructor(
    pass: LayoutPass,
    private readonly solver: Solver<Own>,
  ) {
    super(pass)
  }

  get component(): string {
    return this.solver.component
  }

  update(): boolean {
    const space = this.findSpace()
    if (!space) return false
    // While it is hidden, nothing else may be keeping the viewport up to date.
    if (!this.committed) this.settings.viewport.read()

    const moved = space.changedAt > this.placedAt
    const { content, slide } = this
    if (moved) this.findPlane(space)
    const hasTurn = !!(content ?? slide) && this.takeTurn()
    if (this.causeToSolve(space, hasTurn)) this.solve(space)
    if (slide) {
      const live = this.liveSpace!
      if (!live.update()) return false
      if ((hasTurn && slide.measure(this.pass)) || live.changedAt > this.placedAt) this.placedAt = 0
    }
    if (moved || this.solvedAt > this.placedAt) this.place(space)

    if (this.unchecked && this.pass.drawn) {
      this.unchecked = false
      if (process.env.NODE_ENV !== 'production') warnOfPlacement(this)
    }
    return this.wroteWorldMatrix
  }

  protected willChange(next: Own): void {
    if (!this.settings) takeOverRotation(this.group)
    const eases = next.smoothTime && this.wasDrawn && hasArea(next.viewport.read())
    if (eases) this.beginEasing(next)
    else this.glide?.transition.stop()

    const { content, parentScale, lengths } = this.solver.needs(next)
    const { left, right, top, bottom } = next.margin
    this.content = content ? (this.content ?? new Content(this.group)) : undefined
    this.slide = next.depth && (this.slide ?? new DepthSlide(this.group))
    this.followsCamera = !next.viewpoint.resting || !!next.depth
    this.parentScale = parentScale
    this.needsDepth =
      (content && parentScale) || [left, right, top, bottom, ...lengths].some(isInWorldUnits)
    this.viewport = next.viewport
    this.atDistance = next.distance !== undefined
    this.planeAt = next.distance ?? next.z ?? 0
    this.space = undefined
  }

  protected override finishEasing(): void {
    this.glide?.transition.finish()
  }

  /** @returns Whether the content has changed. */
  private measure(content: Content, space: ParentSpace): boolean {
    const { settings, solution, glide } = this
    const { subject } = content
    if (!content.update(settings, this.pass)) return false
    this.unchecked = true
    // A ref or a name can come to mean another object while the props stay the same.
    const eases = settings.smoothTime && content.subject !== subject && !glide?.transition.running
    if (eases && this.wasDrawn && solution.exists) this.easeFrom(space, settings)
    return true
  }

  /** Why the solution is stale, if it is. */
  private causeToSolve(space: ParentSpace, hasTurn: boolean): string | undefined {
    const { solvedAt, solution, content } = this
    // A turn comes once in a pass, so content is looked at even if there is another cause.
    if (hasTurn && content && this.measure(content, space)) return 'content'
    if (!solvedAt) return 'props or parent'
    if (space.axesChangedAt > solvedAt) return 'lens or orientation'
    if (this.viewport.changedAt > solvedAt) return 'viewport'
    if (!this.needsDepth) return undefined
    const { w } = space.viewpoint.lens
    const deeper = Math.abs((w.w - w.z * solution.distance) / solution.planeW - 1) > 1e-11
    return deeper ? 'depth of the plane' : undefined
  }

  /** The parent's space, brought up to date, unless nothing can be placed in it. */
  private findSpace(): ParentSpace | undefined {
    const { parent } = this.group
    if (!parent) return undefined
    if (this.space?.parent !== parent) {
      const { viewpoint, billboard = !viewpoint.resting } = this.settings
      const live = Viewpoint.of(viewpoint.surface)
      this.liveSpace = this.slide && ParentSpace.of(live, parent, billboard, this.parentScale)
      this.space = ParentSpace.of(viewpoint, parent, billboard, this.parentScale)
      this.solvedAt = this.placedAt = 0
    }
    return this.space.update() ? this.space : undefined
  }

  private findPlane({ toView, viewpoint }: ParentSpace): void {
    const { near, far, w } = viewpoint.lens
    const e = toView.elements
    const wanted = this.atDistance ? this.planeAt : -(e[10] * this.planeAt + e[14])
    const distance = wanted < near ? near : wanted > far ? far : wanted
    this.solution.wanted = wanted
    this.solution.distance = distance
    this.clamped =
      distance !== wanted &&
      Math.abs(distance - wanted) > 2e-3 * Math.abs(distance) &&
      (!this.slide || (!!w.z && (this.parentScale || this.needsDepth)))
    this.unchecked ||= this.clamped
  }

  private solve({ axesInView, viewpoint: { lens } }: ParentSpace): void {
    const { settings, solution, content } = this
    const rect = settings.viewport.read()
    this.unchecked ||= !this.solvedAt
    this.solvedAt = stamp()
    if (!hasArea(rect)) return

    if (content?.extent.hasSprites) this.needsDepth = true
    problem.set(rect, axesInView, lens, content)
    this.solver.solve(settings, problem, solution)
    problem.content = undefined
    solution.aim(lens)
  }

  private place(space: ParentSpace): void {
    const { group, solution } = this
    this.placedAt = stamp()
    if (!solution.exists) return
    group.matrixWorldNeedsUpdate = true
    const quick =
      !solution.stretched &&
      !this.glide?.transition.running &&
      !this.slide &&
      group.matrixWorldAutoUpdate
    this.wroteWorldMatrix = quick && !space.viewpoint.resting
    if (quick) return writeAlongAxes(group, space, solution.locate(space.viewpoint.lens))
    group.matrix.multiplyMatrices(space.fromView, this.poseInView(space))
    if (this.slide) {
      const { toView, fromView, viewpoint } = this.liveSpace!
      this.slide.apply(group.matrix.premultiply(toView), this.settings.depth!, viewpoint, solution)
      group.matrix.premultiply(fromView)
    }
    writeParts(group)
  }

  /** The group's transform in camera space, as far as a transition has brought it. */
  private poseInView({ axesInView, viewpoint: { lens } }: ParentSpace): Matrix4 {
    this.solution.toView(axesInView, lens, inView)
    this.glide?.apply(inView, lens, this.settings.viewport.read())
    return inView
  }

  /** Sets out from where the old settings have it now. */
  private beginEasing(next: Own): void {
    this.update()
    const space = this.findSpace()
    if (!space || !this.solution.exists) return this.glide?.transition.stop()
    this.easeFrom(space, next)
  }

  private easeFrom(space: ParentSpace, { viewport, smoothTime }: Own): void {
    this.glide ??= new Glide(this.pass.ticker, () => (this.placedAt = 0))
    this.glide.begin(this.poseInView(space), space.viewpoint.lens, viewport.read(), smoothTime)
  }
}
