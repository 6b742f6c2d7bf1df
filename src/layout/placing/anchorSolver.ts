import { Matrix4 } from 'three'
import { isInWorldUnits, toPixels } from '../../math/length.js'
import type { ParsedLength } from '../../math/length.js'
import { Outline } from '../../math/Outline.js'
import type { Rect } from '../../math/rect.js'
import type { Problem } from './Problem.js'
import type { Solution } from './Solution.js'
import type { PlacementSettings, Solver } from './Solver.js'

/** What of an anchor's children is put on its point. */
export type AnchorAlign = 'origin' | 'inside' | 'outside'

/** `x` and `y` are shares of a box, from its left and its top. */
export interface Alignment {
  x: number
  y: number
  align: AnchorAlign
}

export interface AnchorSettings extends PlacementSettings, Alignment {
  unit: ParsedLength | undefined
}

const outline = /* @__PURE__ */ new Outline()
const unitPx = /* @__PURE__ */ new Float64Array(1)
const toView = /* @__PURE__ */ new Matrix4()

export const anchorSolver: Solver<AnchorSettings> = {
  component: 'Anchor',
  needs: ({ align, unit }) => ({
    content: align !== 'origin',
    parentScale: !unit,
    lengths: [unit],
  }),

  solve(settings, problem, solution) {
    problem.setPlane(solution)
    const isEmpty = problem.content?.isEmpty
    // While content is away its last layout stays. Children that never draw, as a light, have none.
    if (isEmpty && solution.alignsContent) return
    solution.alignsContent = isEmpty === false
    scaleToUnit(settings, problem, solution)
    anchorTo(settings, problem.inset(settings.margin), problem, solution)
  },
}

/** Puts the content on its point of `box`. If there is none, the origin stands in for it. */
export function anchorTo(
  alignment: Alignment,
  box: Rect,
  problem: Problem,
  solution: Solution,
): void {
  solution.xPx = box.left + alignment.x * box.width
  solution.yPx = box.top + alignment.y * box.height
  if (alignment.align !== 'origin' && !problem.content!.isEmpty)
    alignContent(alignment, problem, solution)
}

export function scaleToUnit(
  { unit, viewport }: AnchorSettings,
  { model, lens }: Problem,
  solution: Solution,
): void {
  if (unit) toPixels(unit, model.down, unitPx)
  solution.apparentScale = unit ? unitPx[0]! / lens.focal.height : 0
  // A camera whose shape is not the canvas's draws pixels that are not square. A portal may be
  // drawn at any shape, so there the mismatch says nothing.
  const stretch = lens.focal.height / lens.focal.width
  const inPixels = unit && !isInWorldUnits(unit) && !viewport.surface.parent
  solution.stretchX = inPixels && Math.abs(stretch - 1) > 1e-9 ? stretch : 1
}

/** Moves the origin off the point, so that the content's edge or centre comes to lie on it. */
export function alignContent(
  { x, y, align }: Alignment,
  { axes, lens, content }: Problem,
  solution: Solution,
): void {
  const outside = align === 'outside'
  toView.makeScale(solution.stretchX, 1, 1).multiply(axes)
  outline.set(content!.extent, toView, lens)
  outline.scale = solution.apparentScale || 1 / solution.planeW
  outline.x.start = outline.x.end = solution.xPx
  outline.y.start = outline.y.end = solution.yPx
  outline.x.share = outside && (x === 0 || x === 1) ? 1 - x : x
  outline.y.share = outside && (y === 0 || y === 1) ? 1 - y : y
  outline.align(outline.x)
  outline.align(outline.y)
  if (!Number.isFinite(outline.x.origin + outline.y.origin)) return
  solution.xPx = outline.x.origin
  solution.yPx = outline.y.origin
}
