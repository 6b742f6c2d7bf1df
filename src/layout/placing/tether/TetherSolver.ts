import { Group } from 'three'
import type { Object3D } from 'three'
import { MUTED } from '../../../graph/member.js'
import { createRect } from '../../../math/rect.js'
import { pull, towardEdge } from '../../../math/towardEdge.js'
import { controllerOf } from '../../pass/LayoutGroup.js'
import { anchorTo, scaleToUnit } from '../anchorSolver.js'
import type { AnchorSettings } from '../anchorSolver.js'
import type { Placement } from '../Placement.js'
import type { Problem } from '../Problem.js'
import type { Solution } from '../Solution.js'
import type { Needs, Solver } from '../Solver.js'
import { Overflow } from './Overflow.js'
import type { OverflowMode } from './Overflow.js'
import { Target } from './Target.js'

/** An object, or a ref to one. null is a target that is missing, and undefined the parent. */
export type TetherTarget =
  Object3D | { readonly current: Object3D | null | undefined } | null | undefined

export interface TetherSettings extends AnchorSettings {
  to: TetherTarget
  overflow: OverflowMode
  /** Holds the children. Hiding this leaves the `visible` of the tether's own group to the user. */
  holder: Object3D
  /** Takes an error that must not escape into the frame loop. */
  onError(error: unknown): void
}

type Tether = Placement<TetherSettings>

const CYCLE =
  '<Tether> to leads back to the tether itself, so it has nowhere to be: tie it to an object that does not follow it.'
const box = /* @__PURE__ */ createRect()

/** A group whose children get no pointer events while it is not visible. */
export function createHolder(): Object3D {
  return Object.assign(new Group(), { [MUTED]: true })
}

/** Solves one tether: an anchor whose viewport is its target's rectangle on the screen. */
export class TetherSolver implements Solver<TetherSettings> {
  readonly component = 'Tether'
  object: Object3D | undefined
  target: Target | undefined
  private readonly overflow = new Overflow()
  /** Set while its target is being brought up to date, which can lead back here. */
  private busy = false
  private trackedFor = 0

  needs({ align, unit, overflow, holder }: TetherSettings): Needs {
    const content = align !== 'origin' || overflow !== 'visible'
    return { content, parentScale: !unit, lengths: [unit], root: holder }
  }

  track(tether: Tether, hasTurn: boolean): boolean {
    const { group, pass } = tether
    const { stillSince } = pass.surface
    if (this.busy || (stillSince && stillSince === this.trackedFor && !hasTurn)) return false
    this.trackedFor = stillSince
    this.busy = true
    try {
      const renewed = hasTurn && this.findTarget(tether)
      const { target } = this
      return !!target?.update(group.parent, hasTurn ? pass : undefined) || renewed
    } finally {
      this.busy = false
    }
  }

  solve(settings: TetherSettings, problem: Problem, solution: Solution): void {
    const { target, overflow } = this
    const { holder, margin, overflow: mode } = settings
    const { model, viewport } = problem
    const stays = mode === 'shift' || mode === 'flip'
    const viewpoint = target?.viewpoint
    const ahead = !!viewpoint && target.project(viewpoint, box)
    holder.visible = !!viewpoint && (ahead || stays)
    if (!holder.visible) return

    const { centre } = target!
    solution.wanted = -centre.z
    setPlane(problem, solution)
    model.outset(box, margin)
    if (stays) {
      towardEdge(box, ahead, centre, viewpoint!.lens, viewport)
      // Beside the camera depth comes to nothing, and a label with no `unit` would fill the screen.
      solution.wanted += pull.share * (centre.length() - solution.wanted)
      if (pull.share) setPlane(problem, solution)
    }

    scaleToUnit(settings, problem, solution)
    anchorTo(settings, box, problem, solution)
    if (mode === 'hide') holder.visible = overflow.fits(problem, solution)
    if (mode === 'flip') overflow.flip(settings, box, problem, solution)
    if (stays) overflow.shift(problem, solution)
  }

  /** @returns Whether it is another than before. */
  private findTarget(tether: Tether): boolean {
    const object = targetOf(tether) ?? undefined
    if (object === this.object) return false
    this.object = object
    const loops = !!object && dependsOn(object, tether, new Set())
    if (loops) tether.settings.onError(new Error(CYCLE))
    this.target = object && !loops ? new Target(object) : undefined
    return true
  }
}

function setPlane(problem: Problem, solution: Solution): void {
  const { near, far } = problem.lens
  // A hair past near, so that rounding does not cut a flat label away when it is measured.
  solution.distance = Math.min(Math.max(solution.wanted, near + 1e-9), far)
  problem.setPlane(solution)
}

function targetOf({ settings: { to }, group }: Tether): Object3D | null | undefined {
  return to === undefined ? group.parent : to && 'current' in to ? to.current : to
}

/** Whether `object` moves with `tether`, through any number of other tethers. */
function dependsOn(
  object: Object3D | null | undefined,
  tether: Tether,
  seen: Set<Object3D>,
): boolean {
  for (; object && !seen.has(object); object = object.parent) {
    seen.add(object)
    const other = controllerOf(object) as Tether | undefined
    if (other === tether) return true
    if (other?.component === 'Tether' && dependsOn(targetOf(other), tether, seen)) return true
  }
  return false
}
