import { insetRoom } from '../../math/avoid/insetRoom.js'
import { Fitting } from '../../math/outline/Fitting.js'
import type { FitMode } from '../../math/outline/Fitting.js'
import type { ParsedLength } from '../../math/lengths/length.js'
import { copyRect, createRect, hasArea } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Avoidance } from './avoid/Avoidance.js'
import { drawnSize } from './avoid/drawnSize.js'
import type { Problem } from './Problem.js'
import type { PlacementSettings, Solver } from './Solver.js'

export interface FitSettings extends PlacementSettings {
  mode: FitMode
  width: ParsedLength | undefined
  height: ParsedLength | undefined
  avoidance: Avoidance | undefined
}

const fitting = /* @__PURE__ */ new Fitting()
const inner = /* @__PURE__ */ createRect()
const box = /* @__PURE__ */ createRect()

/** Leaves the result in `fitting`, `inner` and `box`. False if there is none. */
function fitInto(room: Rect, settings: FitSettings, problem: Problem): boolean {
  const { model, axes, lens, extent } = problem
  model.resize(copyRect(insetRoom(model, room, settings.margin, inner), box), settings)
  // A single point has no size to fit, so it is only placed.
  fitting.fallbackScale = 1 / problem.plane.planeW
  return fitting.solve(extent!, axes, lens, box, settings)
}

/** Apart from `chooseRoom`: a function that holds a closure allocates in every call. */
function sizeByRoom(settings: FitSettings, problem: Problem): (room: Rect) => number {
  return (room) =>
    fitInto(room, settings, problem) && hasArea(inner) ? drawnSize(fitting.outline, box, inner) : 0
}

export const fitSolver: Solver<FitSettings> = {
  component: 'Fit',
  needs: ({ width, height }) => ({ content: true, parentScale: false, lengths: [width, height] }),
  pageChangedAt: ({ avoidance }) => avoidance?.source.changedAt ?? 0,

  chooseRoom(settings, problem, onlyTurned) {
    const { avoidance } = settings
    if (!avoidance || problem.extent!.isEmpty) return false
    if (!(onlyTurned && avoidance.keepWhileTurning()))
      avoidance.choose(problem.viewport, sizeByRoom(settings, problem))
    problem.room = avoidance.room ?? problem.viewport
    return avoidance.jumped
  },

  solve(settings, problem, solution) {
    if (problem.extent!.isEmpty || !fitInto(problem.room, settings, problem)) return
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
