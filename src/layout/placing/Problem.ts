import { Matrix4 } from 'three'
import { BoxModel } from '../../math/box.js'
import type { ParsedMargin } from '../../math/box.js'
import { Lens } from '../../math/Lens.js'
import { copyRect, createRect } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Content } from '../../measure/Content.js'
import type { Solution } from './Solution.js'

/** What a solver works from, besides the props. */
export class Problem {
  viewport = createRect()
  /** The group's axes in camera space. */
  axes = new Matrix4()
  lens = new Lens()
  content: Content | undefined
  /** Turns lengths into pixels, for the viewport and the plane. */
  readonly model = new BoxModel()
  private readonly box = createRect()

  set(viewport: Rect, axes: Matrix4, lens: Lens, content: Content | undefined): void {
    this.viewport = viewport
    this.axes = axes
    this.lens = lens
    this.content = content
  }

  /** Gets ready to solve on the plane at the solution's `distance`. */
  setPlane(solution: Solution): void {
    const { lens, content } = this
    solution.planeW = lens.w.w - lens.w.z * solution.distance
    if (content?.extent.hasSprites) content.extent.face(this.axes, solution.planeW)
    this.model.calibrate(this.viewport).onPlane(lens, solution)
  }

  /** The viewport less `margin`, free to be cut further. */
  inset(margin: ParsedMargin): Rect {
    this.model.inset(copyRect(this.viewport, this.box), margin)
    return this.box
  }
}
