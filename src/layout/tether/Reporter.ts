import { Vector3 } from 'three'
import { createScreenPoint } from '../../math/optics/Lens.js'
import { createRect } from '../../math/rect.js'
import type { Label } from './Label.js'
import { pushedAxis } from './overflow.js'

/** What `onChange` tells of a tether. */
export interface TetherState {
  /** Whether the children are drawn. */
  shown: boolean
  /** The side of the target that the label is on, after any flip. For a corner, the vertical one. */
  side: 'top' | 'bottom' | 'left' | 'right' | 'center'
  /**
   * null while the target is in the region. Otherwise the way from the label to the target, in radians
   * anticlockwise from the right, for an arrow's `rotation-z`.
   */
  angle: number | null
}

/** A smaller change of the angle is rounding. */
const LEAST_TURN = 1e-6

const box = /* @__PURE__ */ createRect()
const centre = /* @__PURE__ */ new Vector3()
const origin = /* @__PURE__ */ new Vector3()
const from = /* @__PURE__ */ createScreenPoint()

/** The `onChange` prop of one tether. */
export class Reporter {
  private last: TetherState | undefined

  constructor(private readonly label: Label) {}

  /** The tether's state, if that differs from what this last gave. */
  news(): TetherState | undefined {
    const { label, last } = this
    const shown = label.isShown
    const side = sideOf(label)
    const angle = angleOf(label)
    if (last?.shown === shown && last.side === side && isSameAngle(last.angle, angle))
      return undefined
    this.last = { shown, side, angle }
    return { ...this.last }
  }
}

function isSameAngle(a: number | null, b: number | null): boolean {
  return a === null || b === null ? a === b : Math.abs(a - b) < LEAST_TURN
}

function sideOf({ settings, flippedX, flippedY, isPushedOver }: Label): TetherState['side'] {
  const pushed = isPushedOver && pushedAxis(settings)
  const x = flippedX !== (pushed === 'x') ? 1 - settings.x : settings.x
  const y = flippedY !== (pushed === 'y') ? 1 - settings.y : settings.y
  return y <= 0 ? 'top' : y >= 1 ? 'bottom' : x <= 0 ? 'left' : x >= 1 ? 'right' : 'center'
}

function angleOf({ target, settings, group, isPlaced }: Label): number | null {
  if (!target?.viewpoint) return null
  const region = settings.viewport.read()
  const isInRegion =
    target.project(target.viewpoint, box, centre) &&
    box.left <= region.left + region.width &&
    box.top <= region.top + region.height &&
    region.left <= box.left + box.width &&
    region.top <= box.top + box.height
  if (isInRegion) return null

  if (isPlaced) {
    const { lens, fromWorld } = settings.viewpoint
    lens.project(origin.setFromMatrixPosition(group.matrixWorld).applyMatrix4(fromWorld), from)
  } else {
    from.x = region.left + region.width / 2
    from.y = region.top + region.height / 2
  }
  // The offset on the screen, times the target's depth. Dividing would turn it round behind the camera.
  const { x, y, w } = target.viewpoint.lens
  const depth = centre.dot(w) + w.w
  return Math.atan2(from.y * depth - centre.dot(y) - y.w, centre.dot(x) + x.w - from.x * depth)
}
