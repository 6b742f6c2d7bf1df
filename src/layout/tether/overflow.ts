import { Matrix4, Vector2 } from 'three'
import { createRect } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import { extentRect } from '../../measure/extent/extentRect.js'
import { alignContent } from '../placing/alignContent.js'
import { anchorTo } from '../placing/anchorSolver.js'
import type { Problem } from '../placing/Problem.js'
import type { Solution } from '../placing/Solution.js'

/** What a tether does at the edge of its region. */
export type OverflowMode = 'visible' | 'shift' | 'flip' | 'hide'

/** Whether a label has taken the opposite side of its target. */
export interface Sides {
  /** On each axis, to stay in its region. */
  flippedX: boolean
  flippedY: boolean
  /** Whether it has changed sides, after any flip, to make way for another label. */
  isPushedOver: boolean
}

/** A flipped label goes back only with this much to spare, so a trembling target makes no flicker. */
const HYSTERESIS_PX = 6
/** Less than this outside is rounding. */
const SLACK_PX = 0.01
const label = /* @__PURE__ */ createRect()
const toView = /* @__PURE__ */ new Matrix4()
/** How far the label sticks out of the region on each axis. Negative for room to spare. */
const excess = /* @__PURE__ */ new Vector2()

/** Whether the label, as solved, lies wholly in the problem's viewport. */
export function fits(problem: Problem, solution: Solution): boolean {
  measureLabel(problem, solution)
  return excess.x < SLACK_PX && excess.y < SLACK_PX
}

/** Takes the opposite side of `box` on each axis on which only that one fits. */
export function flip(box: Rect, flips: Sides, problem: Problem, solution: Solution): void {
  measureLabel(problem, solution)
  const tryX = problem.x !== 0.5 && excess.x > (flips.flippedX ? -HYSTERESIS_PX : SLACK_PX)
  const tryY = problem.y !== 0.5 && excess.y > (flips.flippedY ? -HYSTERESIS_PX : SLACK_PX)
  if (tryX || tryY) {
    mirror(tryX, tryY, box, problem, solution)
    measureLabel(problem, solution)
  }
  flips.flippedX = tryX && excess.x < (flips.flippedX ? HYSTERESIS_PX : SLACK_PX)
  flips.flippedY = tryY && excess.y < (flips.flippedY ? HYSTERESIS_PX : SLACK_PX)
  if (flips.flippedX !== tryX || flips.flippedY !== tryY)
    mirror(flips.flippedX !== tryX, flips.flippedY !== tryY, box, problem, solution)
}

/** The axis on which a label makes way for another: that of its side, and for a corner the vertical. */
export function pushedAxis({ x, y }: { x: number; y: number }): 'x' | 'y' {
  return y > 0 && y < 1 && (x <= 0 || x >= 1) ? 'x' : 'y'
}

/** Takes the opposite side of `box`, and tells whether the label then fits on that axis. */
export function pushOver(box: Rect, problem: Problem, solution: Solution): boolean {
  const axis = pushedAxis(problem)
  mirror(axis === 'x', axis === 'y', box, problem, solution)
  measureLabel(problem, solution)
  return excess[axis] < SLACK_PX
}

/** Slides the label into the region. If it is larger than the region, its left and top edges win. */
export function shift(problem: Problem, solution: Solution): void {
  if (fits(problem, solution)) return
  const { viewport, extent } = problem
  const right = viewport.left + viewport.width
  const bottom = viewport.top + viewport.height
  // An axis that fits is aligned to where its leading edge already is.
  problem.x = +(label.left + label.width > right && label.width < viewport.width)
  problem.y = +(label.top + label.height > bottom && label.height < viewport.height)
  solution.xPx = problem.x ? right : excess.x > SLACK_PX ? viewport.left : label.left
  solution.yPx = problem.y ? bottom : excess.y > SLACK_PX ? viewport.top : label.top
  problem.align = 'inside'
  if (!extent!.isEmpty) alignContent(problem, solution)
}

/** Solves again, from the other side of `box` on the given axes. */
function mirror(x: boolean, y: boolean, box: Rect, problem: Problem, solution: Solution): void {
  if (x) problem.x = 1 - problem.x
  if (y) problem.y = 1 - problem.y
  anchorTo(box, problem, solution)
}

function measureLabel(problem: Problem, solution: Solution): void {
  const { extent, axes, lens, plane, viewport } = problem
  solution.aim(lens)
  solution.toView(axes, lens, plane, toView)
  // Not cut at the near plane, as `depth` may yet slide the label clear of it.
  if (!extentRect(extent!, toView, lens, label, true)) {
    label.left = solution.xPx
    label.top = solution.yPx
    label.width = label.height = 0
  }
  const left = viewport.left - label.left
  const top = viewport.top - label.top
  excess.x = Math.max(left, label.width - viewport.width - left)
  excess.y = Math.max(top, label.height - viewport.height - top)
}
