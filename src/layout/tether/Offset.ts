import { Matrix4, Vector4 } from 'three'
import type { Object3D } from 'three'
import { sink } from '../../graph/preload.js'
import { stamp } from '../../graph/stamp.js'
import { hasWorldUnits } from '../../math/lengths/box.js'
import { isInWorldUnits } from '../../math/lengths/length.js'
import { createRect } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Extent } from '../../measure/extent/Extent.js'
import { extentRect } from '../../measure/extent/extentRect.js'
import type { Viewport } from '../viewport/Viewport.js'
import { flatRect } from '../placing/alignContent.js'
import { anchorTo, scaleToUnit } from '../placing/anchorSolver.js'
import type { ParentSpace } from '../placing/ParentSpace.js'
import type { Problem } from '../placing/Problem.js'
import { Solution } from '../placing/Solution.js'
import { writeWorldMatrix } from '../placing/writeTransform.js'
import type { TetherRule } from './solveTether.js'

const box = /* @__PURE__ */ createRect()
const label = /* @__PURE__ */ createRect()
const toView = /* @__PURE__ */ new Matrix4()
const origin = /* @__PURE__ */ new Vector4()
const solution = /* @__PURE__ */ new Solution()

/**
 * Where a label's origin is from its point of the target's rectangle. A flat label that faces the
 * camera and has its size in pixels keeps that wherever the target goes, and so needs no solving.
 */
export class Offset {
  /** The stamp of when it was found, or 0 if the label has none. */
  foundAt = 0
  private space!: ParentSpace
  private viewport!: Viewport
  /** For a label that minds the edges: where its origin can be while all of it is inside them. */
  private room: Rect | undefined
  /** The point, as shares of the rectangle. */
  private x = NaN
  private y = NaN
  private acrossPx = NaN
  private downPx = NaN
  private apparentScale = NaN

  /** Whether it is for the lens and the viewport as they are now. */
  get holds(): boolean {
    const { foundAt, space } = this
    if (foundAt === 0 || !space.update()) return false
    return foundAt > space.axesChangedAt && foundAt > this.viewport.changedAt
  }

  forget(): void {
    this.foundAt = 0
  }

  /** Finds it, if there is one, by solving for a target of no size at the screen's corner. */
  find(rule: TetherRule, problem: Problem, space: ParentSpace): void {
    this.forget()
    if (!keepsOffset(rule) || !problem.lens.upright) return
    scaleToUnit(rule, problem, solution)
    if (solution.stretchX !== 1 || (problem.content && !flatRect(problem, solution, label))) return
    box.left = box.top = box.width = box.height = 0
    problem.model.outset(box, rule.margin)
    const mindsEdges = rule.overflow !== 'visible'
    if (mindsEdges && !touchesBox(rule, box)) return
    problem.pointAt(rule)
    anchorTo(box, problem, solution)

    this.space = space
    this.viewport = rule.viewport
    this.x = rule.x
    this.y = rule.y
    this.acrossPx = solution.xPx
    this.downPx = solution.yPx
    this.apparentScale = solution.apparentScale
    this.foundAt = stamp()
    const room = (this.room = mindsEdges ? (this.room ?? createRect()) : undefined)
    if (!room) return
    room.left = problem.viewport.left - label.left
    room.top = problem.viewport.top - label.top
    room.width = problem.viewport.width - label.width
    room.height = problem.viewport.height - label.height
  }

  /**
   * Writes the world matrix that `solveTether` would lead to. Call it only while the offset `holds`.
   *
   * @returns False, with nothing written, if the target is out of depth or the label out of room.
   */
  place(group: Object3D, target: Object3D, extent: Extent): boolean {
    const { space, room } = this
    const { lens, fromWorld } = space.viewpoint
    const e = toView.multiplyMatrices(fromWorld, target.matrixWorld).elements
    const { min, max } = extent.box
    const z =
      (e[2] * (min.x + max.x) + e[6] * (min.y + max.y) + e[10] * (min.z + max.z)) / 2 + e[14]
    if (!(-z >= lens.near && -z <= lens.far && extentRect(extent, toView, lens, box))) return false

    const xPx = box.left + this.x * box.width + this.acrossPx
    const yPx = box.top + this.y * box.height + this.downPx
    if (room !== undefined) {
      if (!(xPx >= room.left && xPx <= room.left + room.width)) return false
      if (!(yPx >= room.top && yPx <= room.top + room.height)) return false
    }
    const { x, y, w } = lens
    const planeW = w.z * z + w.w
    origin.x = (xPx * planeW - x.z * z - x.w) / x.x
    origin.y = (yPx * planeW - y.z * z - y.w) / y.y
    origin.z = z
    origin.w = this.apparentScale * planeW
    writeWorldMatrix(group, space, origin)
    group.matrixWorldNeedsUpdate = true
    return true
  }

  preload(): void {
    sink[0] = this.x + this.apparentScale + (this.room === undefined ? 0 : this.room.left)
  }
}

function keepsOffset({ billboard, unit, margin }: TetherRule): boolean {
  return billboard === true && !!unit && !isInWorldUnits(unit) && !hasWorldUnits(margin)
}

/** If so, a label inside the region has its target's box in reach, and nothing pulls it to an edge. */
function touchesBox({ align, x, y }: TetherRule, { width, height }: Rect): boolean {
  return align !== 'origin' && Math.min(x, 1 - x, y, 1 - y, width, height) >= 0
}
