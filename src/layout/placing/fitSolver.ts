import { Fitting } from '../../math/outline/Fitting.js'
import type { FitMode } from '../../math/outline/Fitting.js'
import type { ParsedLength } from '../../math/lengths/length.js'
import type { PlacementSettings, Solver } from './Solver.js'

export interface FitSettings extends PlacementSettings {
  mode: FitMode
  width: ParsedLength | undefined
  height: ParsedLength | undefined
}

const fitting = /* @__PURE__ */ new Fitting()

export const fitSolver: Solver<FitSettings> = {
  component: 'Fit',
  needs: ({ width, height }) => ({ content: true, parentScale: false, lengths: [width, height] }),

  solve(settings, problem, solution) {
    const { model, axes, lens, extent } = problem
    if (extent!.isEmpty) return
    const box = problem.inset(settings.margin)
    model.resize(box, settings)
    // A single point has no size to fit, so it is only placed.
    fitting.fallbackScale = 1 / problem.plane.planeW
    if (!fitting.solve(extent!, axes, lens, box, settings)) return
    const { outline } = fitting
    solution.xPx = outline.x.origin
    solution.yPx = outline.y.origin
    solution.apparentScale = outline.scale
    solution.stretchX = fitting.stretch.x
    solution.stretchY = fitting.stretch.y
    solution.stretchZ = fitting.stretch.z
    solution.pivotZ = fitting.pivot
    solution.front = fitting.front
  },
}
