import type { Object3D } from 'three'
import { latestStamp, stamp } from '../../graph/stamp.js'
import { hasWorldUnits } from '../../math/lengths/box.js'
import { isInWorldUnits } from '../../math/lengths/length.js'
import { hasArea } from '../../math/rect.js'
import { Content } from '../../measure/Content.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import { Viewpoint } from '../viewport/Viewpoint.js'
import { pageChange } from './pageChange.js'
import { ParentPlane } from './ParentPlane.js'
import { ParentSpace } from './ParentSpace.js'
import { PlacedController } from './PlacedController.js'
import { Problem } from './Problem.js'
import type { PlacementSettings, Solver } from './Solver.js'
import { checkAgain, warnOfPlacement } from './warnOfPlacement.js'
import { followParent } from './writeTransform.js'

type Cause =
  'props, parent or content' | 'viewport' | 'page' | 'lens or orientation' | 'depth of the plane'

const problem = /* @__PURE__ */ new Problem()

/**
 * The controller of an `Anchor` or a `Fit`. Its solution mostly survives a camera move, so placing is
 * all that an orbit costs.
 */
export class Placement<
  Own extends PlacementSettings = PlacementSettings,
> extends PlacedController<Own> {
  /** Undefined from a change of props until the next update. */
  plane: ParentPlane | undefined
  /** For `depth`, which slides along the default camera's lines of sight even in a section. */
  private liveSpace: ParentSpace | undefined
  private solvedAt = 0
  private keepsParentScale = true
  /** Whether the solution changes with the depth of the plane, as a margin in world units does. */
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
    if (!plane) return false
    const { content, slide, liveSpace, solution, pass } = this
    // While React hides the group, nothing else may be keeping the viewport up to date.
    if (!this.committed) this.settings.viewport.read()

    const measures = !!(content ?? slide) && this.claimMeasure()
    if (measures && content) this.measure(content, plane)
    const cause = this.causeToSolve(plane)
    if (cause) this.solve(plane, cause)
    if (slide) {
      if (!liveSpace!.update()) return false
      if ((measures && slide.measure(pass)) || liveSpace!.changedAt > this.placedAt)
        this.placedAt = 0
    }
    if (solution.exists) this.placeIfMoved(plane)

    if (process.env.NODE_ENV !== 'production' && pass.drawn)
      warnOfPlacement(this, plane, this.keepsParentScale || this.needsDepth)
    return solution.exists
  }

  protected override willChange(next: Own): void {
    super.willChange(next)
    const { content, parentScale, lengths } = this.solver.needs(next)
    this.content = content ? (this.content ?? new Content(this.group)) : undefined
    this.setDepth(next, this.group)
    this.followsCamera = !next.viewpoint.resting || !!next.depth
    this.keepsParentScale = parentScale
    this.needsDepth =
      (content && parentScale) || hasWorldUnits(next.margin) || lengths.some(isInWorldUnits)
    this.plane = undefined
  }

  protected beginEasing(next: Own): boolean {
    this.update()
    const plane = this.findPlane()
    if (!plane || !this.solution.exists) return false
    this.easeFrom(plane.space, plane, next)
    return true
  }

  private placeIfMoved(plane: ParentPlane): void {
    const { space } = plane
    if (Math.max(space.changedAt, this.solvedAt) > this.placedAt)
      this.place(space, plane, this.liveSpace)
    else if (space.worldChangedAt > this.placedAt) followParent(this.group)
    this.placedAt = latestStamp()
  }

  private measure(content: Content, plane: ParentPlane): void {
    const { settings, solution, glide } = this
    const { subject } = content
    if (!content.update(settings, this.pass)) return
    if (process.env.NODE_ENV !== 'production') checkAgain(settings)
    // A ref or a name can come to mean another object while the props stay the same.
    const eases = settings.smoothTime && content.subject !== subject && !glide?.transition.running
    if (eases && this.wasDrawn && solution.exists) this.easeFrom(plane.space, plane, settings)
    this.solvedAt = 0
  }

  /** Why the solution is stale, if it is. */
  private causeToSolve(plane: ParentPlane): Cause | undefined {
    const { solvedAt } = this
    if (!solvedAt) return 'props, parent or content'
    if (this.settings.viewport.changedAt > solvedAt) return 'viewport'
    if ((this.solver.pageChangedAt?.(this.settings) ?? 0) > solvedAt) return 'page'
    if (plane.space.axesChangedAt > solvedAt) return 'lens or orientation'
    return plane.depthChangedAt > solvedAt && this.needsDepth ? 'depth of the plane' : undefined
  }

  /** The group's plane, brought up to date. Undefined while nothing can be placed on it. */
  private findPlane(): ParentPlane | undefined {
    const { parent } = this.group
    if (!parent) return undefined
    const plane = this.plane?.space.parent === parent ? this.plane : this.startIn(parent)
    return plane.update() ? plane : undefined
  }

  /** Starts over, for a new parent or new settings. */
  private startIn(parent: Object3D): ParentPlane {
    const { viewpoint, billboard = !viewpoint.resting, z = 0, distance } = this.settings
    const live = Viewpoint.of(viewpoint.surface)
    this.liveSpace = this.slide && ParentSpace.of(live, parent, billboard, this.keepsParentScale)
    this.solvedAt = this.placedAt = 0
    const space = ParentSpace.of(viewpoint, parent, billboard, this.keepsParentScale)
    return (this.plane = ParentPlane.of(space, z, distance))
  }

  private solve(plane: ParentPlane, cause: Cause): void {
    const { settings, solution, content } = this
    const { axesInView, viewpoint } = plane.space
    const rect = settings.viewport.read()
    this.solvedAt = stamp()
    if (!hasArea(rect)) return
    if (content?.extent.hasSprites) this.needsDepth = true

    problem.set(rect, axesInView, viewpoint.lens, content?.extent)
    problem.plane.wanted = plane.wanted
    problem.settlePlane()
    const onlyTurned =
      this.wasDrawn && (cause === 'lens or orientation' || cause === 'depth of the plane')
    const jumped =
      this.solver.chooseRoom?.(settings, problem, onlyTurned) ||
      (cause === 'viewport' && pageChange.underway)
    if (jumped && settings.smoothTime && this.wasDrawn && solution.exists)
      this.easeFrom(plane.space, plane, settings)
    this.solver.solve(settings, problem, solution)
    // Choosing a room may have read the page, which is no cause to solve again.
    this.solvedAt = stamp()
    problem.release()
    solution.aim(viewpoint.lens)
  }
}
