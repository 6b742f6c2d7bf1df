import { Vector3 } from 'three'
import { stamp } from '../../../graph/stamp.js'
import { isInWorldUnits } from '../../../math/length.js'
import { createRect } from '../../../math/rect.js'
import { pull, towardEdge } from '../../../math/towardEdge.js'
import { flatRect } from '../alignContent.js'
import { anchorTo, scaleToUnit } from '../anchorSolver.js'
import type { AnchorSettings } from '../anchorSolver.js'
import type { Problem } from '../Problem.js'
import type { Solution } from '../Solution.js'
import { fits, flip, shift } from './overflow.js'
import type { Flips, OverflowMode } from './overflow.js'
import type { Target } from './Target.js'

export interface TetherRule extends AnchorSettings {
  overflow: OverflowMode
}

/**
 * Where a label's origin is from its point of the target's rectangle, for a label that keeps that
 * offset wherever the target goes. It has a size in pixels, is flat, and does not mind the edges.
 */
export interface Offset {
  /** The point, as shares of the rectangle. */
  x: number
  y: number
  acrossPx: number
  downPx: number
  apparentScale: number
  /** The stamp of when it was found, or 0 if there is none. */
  offsetFoundAt: number
}

const box = /* @__PURE__ */ createRect()
const unused = /* @__PURE__ */ createRect()
const centre = /* @__PURE__ */ new Vector3()

/** The quick way, while `offset` holds. It answers as `solveTether` does. */
export function followOffset(
  offset: Offset,
  target: Target,
  { plane, lens }: Problem,
  solution: Solution,
): boolean {
  const { viewpoint } = target
  if (!viewpoint?.update() || !target.project(viewpoint, box, centre)) return false
  plane.wanted = -centre.z
  plane.settle(lens)
  solution.xPx = box.left + offset.x * box.width + offset.acrossPx
  solution.yPx = box.top + offset.y * box.height + offset.downPx
  solution.apparentScale = offset.apparentScale
  solution.stretchX = 1
  return true
}

/**
 * Solves for an anchor whose viewport is the target's rectangle on the screen.
 *
 * @returns False if the label is not to be shown. `solution` may then be unfinished.
 */
export function solveTether(
  rule: TetherRule,
  target: Target,
  memory: Flips & Offset,
  problem: Problem,
  solution: Solution,
): boolean {
  const { viewpoint } = target
  if (!viewpoint?.update()) return false
  const { overflow } = rule
  const stays = overflow === 'shift' || overflow === 'flip'
  const ahead = target.project(viewpoint, box, centre)
  if (!ahead && !stays) return false

  const { plane } = problem
  const { left, top, width, height } = box
  plane.wanted = -centre.z
  setPlane(problem)
  problem.model.outset(box, rule.margin)
  if (stays) {
    towardEdge(box, ahead, centre, viewpoint.lens, problem.viewport)
    if (pull.share) {
      // Beside the camera depth comes to nothing, and a label with no `unit` would fill the screen.
      plane.wanted += pull.share * (centre.length() - plane.wanted)
      setPlane(problem)
    }
  }

  problem.x = rule.x
  problem.y = rule.y
  problem.align = rule.align
  scaleToUnit(rule, problem, solution)
  anchorTo(box, problem, solution)
  if (keepsOffset(rule, problem, solution)) {
    memory.x = rule.x
    memory.y = rule.y
    memory.acrossPx = solution.xPx - left - rule.x * width
    memory.downPx = solution.yPx - top - rule.y * height
    memory.apparentScale = solution.apparentScale
    memory.offsetFoundAt = stamp()
  }
  if (overflow === 'flip') flip(box, memory, problem, solution)
  if (stays) shift(problem, solution)
  return overflow !== 'hide' || fits(problem, solution)
}

function keepsOffset(rule: TetherRule, problem: Problem, solution: Solution): boolean {
  const { overflow, unit, margin } = rule
  return (
    overflow === 'visible' &&
    !!unit &&
    solution.stretchX === 1 &&
    Number.isFinite(solution.xPx + solution.yPx) &&
    !(
      isInWorldUnits(unit) ||
      isInWorldUnits(margin.left) ||
      isInWorldUnits(margin.right) ||
      isInWorldUnits(margin.top) ||
      isInWorldUnits(margin.bottom)
    ) &&
    (!problem.content || flatRect(problem, solution, unused))
  )
}

function setPlane(problem: Problem): void {
  problem.plane.settle(problem.lens)
  problem.setPlane(problem.plane)
}
