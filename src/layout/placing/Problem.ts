import { Matrix4 } from 'three'
import { BoxModel } from '../../math/lengths/box.js'
import type { ParsedMargin } from '../../math/lengths/box.js'
import { Lens } from '../../math/optics/Lens.js'
import { copyRect, createRect } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Extent } from '../../measure/extent/Extent.js'
import { Plane } from './Plane.js'

/** What of an anchor's children is put on its point. */
export type AnchorAlign = 'origin' | 'inside' | 'outside'

/** What a solver works from, besides the props. */
export class Problem {
  viewport = createRect()
  /** The part of the viewport that a `Fit` keeps to. */
  room = this.viewport
  /** The group's axes in camera space. */
  axes = new Matrix4()
  lens = new Lens()
  /** That of the children, if the solution depends on them. */
  extent: Extent | undefined
  /** The point of a box to go to, as shares from its left and its top. `align` says what goes there. */
  x = NaN
  y = NaN
  align: AnchorAlign = 'origin'
  readonly plane = new Plane()
  /** Turns lengths into pixels, for the viewport and the plane. */
  readonly model = new BoxModel()
  private readonly box = createRect()

  set(viewport: Rect, axes: Matrix4, lens: Lens, extent: Extent | undefined): void {
    this.viewport = this.room = viewport
    this.axes = axes
    this.lens = lens
    this.extent = extent
  }

  /** Lets go of the user's objects, as a problem is shared and outlives them. */
  release(): void {
    this.extent = undefined
  }

  pointAt({ x, y, align }: Pick<Problem, 'x' | 'y' | 'align'>): void {
    this.x = x
    this.y = y
    this.align = align
  }

  /** Call it after setting `plane.wanted`: sprites and world units depend on the plane's depth. */
  settlePlane(): void {
    const { extent, plane } = this
    plane.settle(this.lens)
    if (extent?.hasSprites) extent.face(this.axes, plane.planeW)
    this.model.calibrate(this.viewport).onPlane(this.lens, plane)
  }

  /** The viewport less `margin`, free to be cut further. */
  inset(margin: ParsedMargin): Rect {
    this.model.inset(copyRect(this.viewport, this.box), margin)
    return this.box
  }
}
