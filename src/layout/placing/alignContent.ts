import { Matrix4 } from 'three'
import { Outline } from '../../math/outline/Outline.js'
import { createRect } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Problem } from './Problem.js'
import type { Solution } from './Solution.js'

const outline = /* @__PURE__ */ new Outline()
const stretched = /* @__PURE__ */ new Matrix4()
const around = /* @__PURE__ */ createRect()

/** Moves the origin off the point, so that the content's edge or centre comes to lie on it. */
export function alignContent(problem: Problem, solution: Solution): void {
  const { x, y, align, axes, lens, content } = problem
  const outside = align === 'outside'
  const shareX = outside && (x === 0 || x === 1) ? 1 - x : x
  const shareY = outside && (y === 0 || y === 1) ? 1 - y : y
  if (flatRect(problem, solution, around)) {
    solution.xPx -= around.left + shareX * around.width
    solution.yPx -= around.top + shareY * around.height
    return
  }

  const { stretchX } = solution
  const toView = stretchX === 1 ? axes : stretched.makeScale(stretchX, 1, 1).multiply(axes)
  outline.set(content!.extent, toView, lens)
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

/**
 * Flat content that faces the camera is drawn the same anywhere on the screen, so its outline takes no
 * search. This writes its rectangle, in pixels from its origin.
 *
 * @returns False for any other content.
 */
export function flatRect(
  { content, axes, lens, plane }: Problem,
  { apparentScale, stretchX }: Solution,
  target: Rect,
): boolean {
  const { flat } = content!
  const e = axes.elements
  if (flat === undefined || !lens.upright || e[1] || e[2] || e[4] || e[6]) return false
  const scale = apparentScale || 1 / plane.planeW
  const across = scale * stretchX * e[0] * lens.x.x
  const down = scale * e[5] * lens.y.y
  target.left = across * (across < 0 ? flat.left + flat.width : flat.left)
  target.top = down * (down < 0 ? flat.top + flat.height : flat.top)
  target.width = Math.abs(across) * flat.width
  target.height = Math.abs(down) * flat.height
  return Number.isFinite(target.left + target.top)
}
