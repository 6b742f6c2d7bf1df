import { Vector3, Vector4 } from 'three'
import type { Matrix4 } from 'three'
import type { Convex } from './Convex.js'
import type { Lens } from '../optics/Lens.js'

/** One screen axis of a placement. `start`, `end` and `share` are given; `origin` and `scale` are solved. */
export class Span {
  /** The lens's row for this axis (`lens.x` or `lens.y`), restated for the shape's coordinates. */
  readonly row = new Vector4()
  /** The interval to fill, in pixels. Alignment to a point has both ends on it. */
  start = NaN
  end = NaN
  /** Which share of the interval and of the outline coincide: 0 the starts, 1 the ends. */
  share = NaN
  /** The scale at which the outline exactly fills the interval. Infinite if it never does. */
  scale = NaN
  /** The pixel on which the shape's origin belongs. */
  origin = NaN
}

/** The point of a shape that reaches farthest past the screen line at `edge`. */
export class Contact {
  edge = NaN
  /** The point's dot products with the span's `row` and with the outline's `depthRow`. */
  along = NaN
  depth = NaN

  /** @param side −1 to look toward smaller pixels, 1 toward larger ones. */
  constructor(readonly side: number) {}
}

/** The share of the plane's depth that content keeps clear of the camera, where pixels blow up. */
export const LEAST_DEPTH = 0.01
const direction = /* @__PURE__ */ new Vector3()
const point = /* @__PURE__ */ new Vector3()

/**
 * A shape as the camera sees it. With its origin on pixel `o`, a point `p` is drawn at
 *
 *     (o + scale · row·p) / (1 + scale · depthRow·p)
 *
 * where `scale` is the apparent scale: the shape's own, divided by `planeW`. Asking that this equal
 * a screen edge is linear in `o` and in `scale`, and the point to ask about is the farthest in one
 * fixed direction.
 */
export class Outline {
  readonly x = new Span()
  readonly y = new Span()
  readonly depthRow = new Vector4()
  readonly low = new Contact(-1)
  readonly high = new Contact(1)
  scale = NaN
  private shape: Convex | undefined

  /** @param toView Turns and scales the shape into camera space, and may shift it. */
  set(shape: Convex, toView: Matrix4, lens: Lens): this {
    this.shape = shape
    pullBack(lens.x, toView, this.x.row)
    pullBack(lens.y, toView, this.y.row)
    pullBack(lens.w, toView, this.depthRow)
    return this
  }

  /**
   * Finds the point for which `side · (row − edge · depthRow)` is greatest.
   *
   * @param guess Whether the best of the points that are known from earlier frames will do.
   * @returns Whether it has settled for such a guess.
   */
  touch(row: Vector4, contact: Contact, guess = false): boolean {
    const { depthRow } = this
    direction.x = contact.side * (row.x - contact.edge * depthRow.x)
    direction.y = contact.side * (row.y - contact.edge * depthRow.y)
    direction.z = contact.side * (row.z - contact.edge * depthRow.z)
    const guessed = guess && this.shape!.farthestKnown(direction, point)
    if (!guessed) this.shape!.farthest(direction, point)
    contact.along = row.x * point.x + row.y * point.y + row.z * point.z + row.w
    contact.depth = depthRow.x * point.x + depthRow.y * point.y + depthRow.z * point.z + depthRow.w
    return guessed
  }

  /**
   * Finds the span's `origin` at the present `scale`. To align to an edge, one search is exact.
   * For a share in between, both ends of the outline count. Which points form those ends depends on
   * the answer, so it solves again until they hold still.
   */
  align(span: Span): void {
    const { low, high, scale } = this
    const { share } = span
    const target = span.start + share * (span.end - span.start)
    low.edge = span.start
    high.edge = span.end
    low.along = low.depth = high.along = high.depth = 0
    for (let round = 0, moved = 1; round < 12 && moved > 1e-4; round++) {
      // A guess brings the edges close enough for one search to confirm them.
      const guessedLow = share !== 1 && this.touch(span.row, low, round === 0)
      const guessedHigh = share !== 0 && this.touch(span.row, high, round === 0)
      const lowShrink = 1 / Math.max(1 + scale * low.depth, LEAST_DEPTH)
      const highShrink = 1 / Math.max(1 + scale * high.depth, LEAST_DEPTH)
      const lowWeight = (1 - share) * lowShrink
      const highWeight = share * highShrink
      span.origin =
        (target - scale * (lowWeight * low.along + highWeight * high.along)) /
        (lowWeight + highWeight)
      const lowEdge = (span.origin + scale * low.along) * lowShrink
      const highEdge = (span.origin + scale * high.along) * highShrink
      moved =
        Math.abs((1 - share) * (lowEdge - low.edge)) + Math.abs(share * (highEdge - high.edge))
      if (guessedLow || guessedHigh) moved = Infinity
      low.edge = lowEdge
      high.edge = highEdge
    }
  }
}

/** The row that gives, for a point of the shape, what `row` gives for its offset in camera space. */
function pullBack(row: Vector4, { elements: e }: Matrix4, target: Vector4): void {
  target.x = row.x * e[0] + row.y * e[1] + row.z * e[2]
  target.y = row.x * e[4] + row.y * e[5] + row.z * e[6]
  target.z = row.x * e[8] + row.y * e[9] + row.z * e[10]
  target.w = row.x * e[12] + row.y * e[13] + row.z * e[14]
}
