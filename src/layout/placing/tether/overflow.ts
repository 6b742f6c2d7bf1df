import { Matrix4, Vector2 } from 'three'
import { createRect } from '../../../math/rect.js'
import type { Rect } from '../../../math/rect.js'
import { extentRect } from '../../../measure/extentRect.js'
import { alignContent, anchorTo } from '../anchorSolver.js'
import type { Alignment } from '../anchorSolver.js'
import type { Problem } from '../Problem.js'
import type { Solution } from '../Solution.js'

/** What a tether does at the edge of its region. */
export type OverflowMode = 'visible' | 'shift' | 'flip' | 'hide'

/** On which axes a label has taken the opposite side. */
export interface Flips {
  flippedX: boolean
  flippedY: boolean
}

/** A flipped label goes back only with this much to spare, so a trembling target makes no flicker. */
const HYSTERESIS_PX = 6
/** Less than this outside is rounding. */
const SLACK_PX = 0.01
const label = /* @__PURE__ */ createRect()
const toView = /* @__PURE__ */ new Matrix4()
const side: Alignment = { x: 0.5, y: 0.5, align: 'outside' }
/** How far the label sticks out of the region on each axis. Negative for room to spare. */
const excess = /* @__PURE__ */ new Vector2()

/** Whether the label, as solved, lies wholly in the problem's viewport. */
export function fits(problem: Problem, solution: Solution): boolean {
  measureLabel(problem, solution)
  return excess.x < SLACK_PX && excess.y < SLACK_PX
}

/** Takes the opposite side of `box` on each axis on which only that one fits. */
export function flip(
  wanted: Alignment,
  box: Rect,
  flips: Flips,
  problem: Problem,
  solution: Solution,
): void {
  measureLabel(problem, solution)
  const tryX = wanted.x !== 0.5 && excess.x > (flips.flippedX ? -HYSTERESIS_PX : SLACK_PX)
  const tryY = wanted.y !== 0.5 && excess.y > (flips.flippedY ? -HYSTERESIS_PX : SLACK_PX)
  if (tryX || tryY) {
    anchorTo(mirrored(wanted, tryX, tryY), box, problem, solution)
    measureLabel(problem, solution)
  }
  flips.flippedX = tryX && excess.x < (flips.flippedX ? HYSTERESIS_PX : SLACK_PX)
  flips.flippedY = tryY && excess.y < (flips.flippedY ? HYSTERESIS_PX : SLACK_PX)
  if (flips.flippedX !== tryX || flips.flippedY !== tryY)
    anchorTo(mirrored(wanted, flips.flippedX, flips.flippedY), box, problem, solution)
}

/** Slides it inside. If it is larger than the region, its left and top edges win. */
export function shift(problem: Problem, solution: Solution): void {
  if (fits(problem, solution)) return
  const { viewport, content } = problem
  const right = viewport.left + viewport.width
  const bottom = viewport.top + viewport.height
  // An axis that fits is aligned to where its leading edge already is.
  side.x = +(label.left + label.width > right && label.width < viewport.width)
  side.y = +(label.top + label.height > bottom && label.height < viewport.height)
  solution.xPx = side.x ? right : excess.x > 0 ? viewport.left : label.left
  solution.yPx = side.y ? bottom : excess.y > 0 ? viewport.top : label.top
  side.align = 'inside'
  if (!content!.isEmpty) alignContent(side, problem, solution)
}

function mirrored({ x, y, align }: Alignment, acrossX: boolean, acrossY: boolean): Alignment {
  side.x = acrossX ? 1 - x : x
  side.y = acrossY ? 1 - y : y
  side.align = align
  return side
}

function measureLabel({ content, axes, lens, viewport }: Problem, solution: Solution): void {
  solution.aim(lens)
  // Uncut, as `depth` may yet slide it clear of the near plane.
  if (!extentRect(content!.extent, solution.toView(axes, lens, toView), lens, label, true)) {
    label.left = solution.xPx
    label.top = solution.yPx
    label.width = label.height = 0
  }
  const left = viewport.left - label.left
  const top = viewport.top - label.top
  excess.x = Math.max(left, label.width - viewport.width - left)
  excess.y = Math.max(top, label.height - viewport.height - top)
}
