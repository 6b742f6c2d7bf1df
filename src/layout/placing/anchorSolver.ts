import { isInWorldUnits, toPixels } from '../../math/lengths/length.js'
import type { ParsedLength } from '../../math/lengths/length.js'
import type { Rect } from '../../math/rect.js'
import { alignContent } from './alignContent.js'
import type { AnchorAlign, Problem } from './Problem.js'
import type { Solution } from './Solution.js'
import type { PlacementSettings, Solver } from './Solver.js'

export interface AnchorSettings extends PlacementSettings {
  align: AnchorAlign
  unit: ParsedLength | undefined
}

const unitPx = /* @__PURE__ */ new Float64Array(1)

export const anchorSolver: Solver<AnchorSettings> = {
  component: 'Anchor',
  needs: ({ align, unit }) => ({
    content: align !== 'origin',
    parentScale: !unit,
    lengths: [unit],
  }),

  solve(settings, problem, solution) {
    const isEmpty = problem.extent?.isEmpty
    // While content is away its last layout stays. Children that never draw, as a light, have none.
    if (isEmpty && solution.alignsContent) return
    solution.alignsContent = isEmpty === false
    problem.pointAt(settings)
    scaleToUnit(settings, problem, solution)
    anchorTo(problem.inset(settings.margin), problem, solution)
  },
}

/** Puts the content on the problem's point of `box`. If there is none, the origin stands in for it. */
export function anchorTo(box: Rect, problem: Problem, solution: Solution): void {
  solution.xPx = box.left + problem.x * box.width
  solution.yPx = box.top + problem.y * box.height
  if (problem.align !== 'origin' && !problem.extent!.isEmpty) alignContent(problem, solution)
}

export function scaleToUnit(
  { unit, viewport }: AnchorSettings,
  { model, lens }: Problem,
  solution: Solution,
): void {
  solution.apparentScale = 0
  solution.stretchX = 1
  if (unit === undefined) return
  toPixels(unit, model.down, unitPx)
  solution.apparentScale = unitPx[0]! / lens.focal.height
  // A camera whose shape is not the canvas's draws pixels that are not square. A portal may be
  // drawn at any shape, so there the mismatch says nothing.
  const stretch = lens.focal.height / lens.focal.width
  if (Math.abs(stretch - 1) > 1e-9 && !isInWorldUnits(unit) && !viewport.surface.parent)
    solution.stretchX = stretch
}
