import { Matrix4 } from 'three'
import { Outline } from '../../math/outline/Outline.js'
import type { Problem } from './Problem.js'
import type { Solution } from './Solution.js'

const outline = /* @__PURE__ */ new Outline()
const stretched = /* @__PURE__ */ new Matrix4()

/** Moves the origin off the point, so that the content's edge or centre comes to lie on it. */
export function alignContent(problem: Problem, solution: Solution): void {
  const { x, y, align, axes, lens, extent } = problem
  const outside = align === 'outside'
  const shareX = outside && (x === 0 || x === 1) ? 1 - x : x
  const shareY = outside && (y === 0 || y === 1) ? 1 - y : y
  const { stretchX } = solution
  const toView = stretchX === 1 ? axes : stretched.makeScale(stretchX, 1, 1).multiply(axes)
  outline.set(extent!, toView, lens)
  outline.scale = solution.apparentScale || 1 / problem.plane.planeW
  outline.x.start = outline.x.end = solution.xPx
  outline.y.start = outline.y.end = solution.yPx
  outline.x.share = shareX
  outline.y.share = shareY
  outline.align(outline.x)
  outline.align(outline.y)
  if (!Number.isFinite(outline.x.origin + outline.y.origin)) return
  solution.xPx = outline.x.origin
  solution.yPx = outline.y.origin
}
