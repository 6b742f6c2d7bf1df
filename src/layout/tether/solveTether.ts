import { Vector3 } from 'three'
import { createRect } from '../../math/rect.js'
import { pull, towardEdge } from '../../math/optics/towardEdge.js'
import { anchorTo, scaleToUnit } from '../placing/anchorSolver.js'
import type { AnchorSettings } from '../placing/anchorSolver.js'
import type { Problem } from '../placing/Problem.js'
import type { Solution } from '../placing/Solution.js'
import { fits, flip, pushOver, shift } from './overflow.js'
import type { OverflowMode, Sides } from './overflow.js'
import type { Target } from './Target.js'

/** The settings that solving needs. `TetherSettings` has the rest. */
export interface TetherRule extends AnchorSettings {
  overflow: OverflowMode
}

const box = /* @__PURE__ */ createRect()
const centre = /* @__PURE__ */ new Vector3()

/**
 * Solves for an anchor whose viewport is the target's rectangle on the screen.
 *
 * @returns False if the label is not to be shown. `solution` may then be unfinished.
 */
export function solveTether(
  rule: TetherRule,
  target: Target,
  sides: Sides,
  problem: Problem,
  solution: Solution,
): boolean {
  const { viewpoint } = target
  if (!viewpoint?.update()) return false
  const { overflow } = rule
  const staysInRegion = overflow === 'shift' || overflow === 'flip'
  const ahead = target.project(viewpoint, box, centre)
  if (!ahead && !staysInRegion) return false

  const { plane } = problem
  plane.wanted = -centre.z
  problem.settlePlane()
  problem.model.outset(box, rule.margin)
  if (staysInRegion) {
    towardEdge(box, ahead, centre, viewpoint.lens, problem.viewport)
    if (pull.share) {
      // `towardEdge` has written `pull`. A target level with the camera has a depth near 0, at which
      // a label with no `unit` would fill the screen.
      plane.wanted += pull.share * (centre.length() - plane.wanted)
      problem.settlePlane()
    }
  }

  problem.pointAt(rule)
  scaleToUnit(rule, problem, solution)
  anchorTo(box, problem, solution)
  if (overflow === 'flip') flip(box, sides, problem, solution)
  if (sides.isPushedOver && !pushOver(box, problem, solution)) return false
  if (staysInRegion) shift(problem, solution)
  return overflow !== 'hide' || fits(problem, solution)
}
