import { Matrix4 } from 'three'
import type { Object3D } from 'three'
import { preloadFields, preloadPose, preloadWorld, sink } from '../../graph/preload.js'
import { latestStamp, stamp } from '../../graph/stamp.js'
import { hasWorldUnits } from '../../math/lengths/box.js'
import { isInWorldUnits } from '../../math/lengths/length.js'
import { hasArea } from '../../math/rect.js'
import { Content } from '../../measure/Content.js'
import { isUnchanged } from '../../measure/walk/glance.js'
import type { Note } from '../../measure/walk/glance.js'
import { Controller } from '../pass/Controller.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import { Viewpoint } from '../viewport/Viewpoint.js'
import type { Viewport } from '../viewport/Viewport.js'
import { DepthSlide } from './DepthSlide.js'
import { Glide } from './Glide.js'
import { ParentPlane } from './ParentPlane.js'
import { ParentSpace } from './ParentSpace.js'
import { Problem } from './Problem.js'
import { Solution } from './Solution.js'
import type { PlacementSettings, Solver } from './Solver.js'
import { checkAgain, warnOfPlacement } from './warnOfPlacement.js'
import {
  takeOverRotation,
  writeAlongAxes,
  writeParts,
  writeWorldMatrix,
  writeWorldPosition,
} from './writeTransform.js'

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
  /** The content's while it is at rest, so that a frame need not fetch the content. */
  private notes: Note | undefined
  /** Undefined from a change of props until the next update. */
  plane: ParentPlane | undefined
  private slide: DepthSlide | undefined
  /** For the slide, which is along the default camera's lines of sight even in a section. */
  private liveSpace: ParentSpace | undefined
  private glide: Glide | undefined
  private solvedAt = 0
  private placedAt = 0
  private wroteWorldMatrix = false

  /** Copied from the settings, so that a frame need not fetch those. */
  private viewport!: Viewport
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
    const plane = this.findPlane()
    if (plane === undefined) return false
    // While it is hidden, nothing else may be keeping the viewport up to date.
    if (!this.committed) this.settings.viewport.read()

    const { content, slide, pass } = this
    const hasTurn = (content !== undefined || slide !== undefined) && this.takeTurn()
    if (hasTurn && pass.drawn)
      pass.roster.preload(this.slot, 1, plane.space.changedAt > this.placedAt)
    if (this.causeToSolve(plane, hasTurn) !== undefined) this.solve(plane)
    if (slide !== undefined) {
      const live = this.liveSpace!
      if (!live.update()) return false
      if ((hasTurn && slide.measure(pass)) || live.changedAt > this.placedAt) this.placedAt = 0
    }
    if (Math.max(plane.space.changedAt, this.solvedAt) > this.placedAt) this.place(plane)
    else if (plane.space.worldChangedAt > this.placedAt && this.wroteWorldMatrix) this.carry(plane)

    if (process.env.NODE_ENV !== 'production' && pass.drawn)
      warnOfPlacement(this, plane, this.parentScale || this.needsDepth)
    return this.wroteWorldMatrix
  }

  override preloadObjects(): void {
    const { group, notes, solution } = this
    if (notes === undefined) return
    sink[0] = solution.stretched === true ? 1 : 0
    preloadFields(group)
    preloadFields(notes.object)
  }

  override preloadNumbers(moved: boolean): void {
    const { group, notes, solution } = this
    if (notes === undefined) return
    notes.preload()
    preloadPose(notes.object)
    if (!moved) return preloadWorld(group)
    sink[0] = solution.rayX + solution.pivotZ + group.rotation.x + this.placedAt
    preloadPose(group)
  }

  protected willChange(next: Own): void {
    if (!this.settings) takeOverRotation(this.group)
    const eases = next.smoothTime && this.wasDrawn && hasArea(next.viewport.read())
    if (eases) this.beginEasing(next)
    else this.glide?.transition.stop()

    const { content, parentScale, lengths } = this.solver.needs(next)
    this.content = content ? (this.content ?? new Content(this.group)) : undefined
    this.slide = next.depth && (this.slide ?? new DepthSlide(this.group))
    this.followsCamera = !next.viewpoint.resting || !!next.depth
    this.parentScale = parentScale
    this.needsDepth =
      (content && parentScale) || hasWorldUnits(next.margin) || lengths.some(isInWorldUnits)
    this.viewport = next.viewport
    this.plane = this.notes = undefined
  }

  protected override finishEasing(): void {
    this.glide?.transition.finish()
  }

  /** @returns Whether the content has changed. */
  private measure(content: Content, plane: ParentPlane): boolean {
    if (isUnchanged(this.notes, this.pass)) return false
    const { subject } = content
    const changed = content.update(this.settings, this.pass)
    this.notes = content.restingNotes
    if (!changed) return false
    const { settings, solution, glide } = this
    if (process.env.NODE_ENV !== 'production') checkAgain(settings)
    // A ref or a name can come to mean another object while the props stay the same.
    const eases = settings.smoothTime && content.subject !== subject && !glide?.transition.running
    if (eases && this.wasDrawn && solution.exists) this.easeFrom(plane, settings)
    return true
  }

  /** Why the solution is stale, if it is. */
  private causeToSolve(plane: ParentPlane, hasTurn: boolean): string | undefined {
    const { solvedAt, content } = this
    // A turn comes once in a pass, so content is looked at even if there is another cause.
    if (hasTurn && content !== undefined && this.measure(content, plane)) return 'content'
    if (!solvedAt) return 'props or parent'
    if (plane.space.axesChangedAt > solvedAt) return 'lens or orientation'
    if (this.viewport.changedAt > solvedAt) return 'viewport'
    return plane.depthChangedAt > solvedAt && this.needsDepth ? 'depth of the plane' : undefined
  }

  /** Its plane, brought up to date, unless nothing can be placed on it. */
  private findPlane(): ParentPlane | undefined {
    const { parent } = this.group
    if (parent === null) return undefined
    const plane = this.plane?.space.parent === parent ? this.plane : this.enter(parent)
    return plane.update() ? plane : undefined
  }

  private enter(parent: Object3D): ParentPlane {
    const { viewpoint, billboard = !viewpoint.resting, z = 0, distance } = this.settings
    const live = Viewpoint.of(viewpoint.surface)
    this.liveSpace = this.slide && ParentSpace.of(live, parent, billboard, this.parentScale)
    this.solvedAt = this.placedAt = 0
    const space = ParentSpace.of(viewpoint, parent, billboard, this.parentScale)
    return (this.plane = ParentPlane.of(space, z, distance))
  }

  private solve(plane: ParentPlane): void {
    const { settings, solution, content } = this
    const { axesInView, viewpoint } = plane.space
    const rect = this.viewport.read()
    this.solvedAt = stamp()
    if (!hasArea(rect)) return

    if (content?.hasSprites) this.needsDepth = true
    problem.set(rect, axesInView, viewpoint.lens, content)
    problem.plane.wanted = plane.wanted
    problem.settlePlane()
    this.solver.solve(settings, problem, solution)
    problem.content = undefined
    solution.aim(viewpoint.lens)
  }

  private place(plane: ParentPlane): void {
    const { group, solution } = this
    const { space } = plane
    this.placedAt = latestStamp()
    if (!solution.exists) return
    group.matrixWorldNeedsUpdate = true
    const quick =
      !solution.stretched &&
      !this.glide?.transition.running &&
      this.slide === undefined &&
      group.matrixWorldAutoUpdate
    this.wroteWorldMatrix = quick
    if (quick) writeAlongAxes(group, space, solution.locate(space.viewpoint.lens, plane))
    else this.placeFreely(plane)
  }

  /** For a group in a section that has moved: only its world matrix changes. */
  private carry(plane: ParentPlane): void {
    const { group } = this
    const { space } = plane
    if (space.turnedAt > this.placedAt)
      writeWorldMatrix(group, space, this.solution.locate(space.viewpoint.lens, plane))
    else writeWorldPosition(group, space.parent)
    this.placedAt = latestStamp()
    group.matrixWorldNeedsUpdate = true
  }

  /** For a group that is stretched, slid in depth, or on its way somewhere. */
  private placeFreely(plane: ParentPlane): void {
    const { group } = this
    group.matrix.multiplyMatrices(plane.space.fromView, this.poseInView(plane))
    if (this.slide) {
      const { toView, fromView, viewpoint } = this.liveSpace!
      this.slide.apply(group.matrix.premultiply(toView), this.settings.depth!, viewpoint, plane)
      group.matrix.premultiply(fromView)
    }
    writeParts(group)
  }

  /** The group's transform in camera space, as far as a transition has brought it. */
  private poseInView(plane: ParentPlane): Matrix4 {
    const { axesInView, viewpoint } = plane.space
    this.solution.toView(axesInView, viewpoint.lens, plane, inView)
    this.glide?.apply(inView, viewpoint.lens, this.viewport.read())
    return inView
  }

  /** Sets out from where the old settings have it now. */
  private beginEasing(next: Own): void {
    this.update()
    const plane = this.findPlane()
    if (!plane || !this.solution.exists) return this.glide?.transition.stop()
    this.easeFrom(plane, next)
  }

  private easeFrom(plane: ParentPlane, { viewport, smoothTime }: Own): void {
    const { lens } = plane.space.viewpoint
    this.glide ??= new Glide(this.pass.ticker, () => (this.placedAt = 0))
    this.glide.begin(this.poseInView(plane), lens, viewport.read(), smoothTime)
  }
}
