import { Matrix4 } from 'three'
import type { Object3D } from 'three'
import { hasArea } from '../../math/rect.js'
import type { Content } from '../../measure/Content.js'
import { Controller } from '../pass/Controller.js'
import { DepthSlide } from './DepthSlide.js'
import { Glide } from './Glide.js'
import type { ParentSpace } from './ParentSpace.js'
import type { Plane } from './Plane.js'
import { Solution } from './Solution.js'
import type { PlacementSettings } from './Solver.js'
import { takeOverRotation, writeAlongAxes, writeFromView } from './writeTransform.js'

const inView = /* @__PURE__ */ new Matrix4()

/**
 * What `Anchor`, `Fit` and `Tether` share. Each works in two steps: solving finds a pixel and an
 * apparent size, and placing turns those into a matrix. This class does the placing.
 */
export abstract class PlacedController<
  Own extends PlacementSettings = PlacementSettings,
> extends Controller<Own> {
  override outOfFlow = true
  readonly solution = new Solution()
  /** Undefined where the solution does not depend on the children. */
  content: Content | undefined
  protected slide: DepthSlide | undefined
  protected glide: Glide | undefined
  /** The stamp of when the matrix was last written, or 0 to have it written again. */
  protected placedAt = 0

  /** Calls `easeFrom` with where the present settings have the group. False if that is nowhere. */
  protected abstract beginEasing(next: Own): boolean

  protected willChange(next: Own): void {
    if (!this.settings) takeOverRotation(this.group)
    const eases = next.smoothTime && this.wasDrawn && hasArea(next.viewport.read())
    if (!(eases && this.beginEasing(next))) this.glide?.transition.stop()
  }

  protected override finishEasing(): void {
    this.glide?.transition.finish()
  }

  /** @param root The object whose children are drawn. */
  protected setDepth({ depth }: Own, root: Object3D): void {
    this.slide = depth && (this.slide ?? new DepthSlide(root))
  }

  /** Starts a transition at where the group is shown now. */
  protected easeFrom(space: ParentSpace, plane: Plane, { viewport, smoothTime }: Own): void {
    const shown = this.poseInView(space, plane)
    this.glide ??= new Glide(this.pass.ticker, () => (this.placedAt = 0))
    this.glide.begin(shown, space.viewpoint.lens, viewport.read(), smoothTime)
  }

  /**
   * Writes the solution into the group's local and world transforms.
   *
   * @param liveSpace The default camera's, which differs from `space` in a section. For `depth`.
   */
  protected place(space: ParentSpace, plane: Plane, liveSpace = space): void {
    const { group, solution, slide } = this
    if (!slide && !solution.stretched && !this.glide?.transition.running)
      return writeAlongAxes(group, space, solution.locate(space.viewpoint.lens, plane))

    this.poseInView(space, plane)
    if (!slide) return writeFromView(group, space, inView)
    if (liveSpace !== space) inView.premultiply(space.fromView).premultiply(liveSpace.toView)
    slide.apply(inView, this.settings.depth!, liveSpace.viewpoint, plane)
    writeFromView(group, liveSpace, inView)
  }

  /** The group's transform in camera space, as far as a transition has brought it. */
  private poseInView({ axesInView, viewpoint }: ParentSpace, plane: Plane): Matrix4 {
    this.solution.toView(axesInView, viewpoint.lens, plane, inView)
    this.glide?.apply(inView, viewpoint.lens, this.settings.viewport.read())
    return inView
  }
}
