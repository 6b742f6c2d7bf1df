import { Vector3 } from 'three'
import type { Box3 } from 'three'
import { IDENTITY } from '../../math/identity.js'
import { PointList } from './PointList.js'
import { Search } from './Shape.js'
import type { Shape } from './Shape.js'

/** Directions fall into cells, this many to a unit on the faces of a cube of side 2. */
const CELLS = 64
/** Making a list costs a few searches, so a cell gets one only after this many. */
const WORTH = 6
/** The most numbers in one list, and in all: 8 MB. */
const LONGEST = 3000
const BUDGET = 1e6
const cell = /* @__PURE__ */ new Vector3()

/**
 * Remembers, for directions that are dear to search and come up again, the few points that can be
 * the farthest in any direction close by. Only dense and round content needs it.
 */
export class Shortlists {
  /** A cell's list, or how often it has been searched without one. */
  private readonly cells = new Map<number, PointList | number>()
  private size = 0

  get(direction: Vector3): PointList | undefined {
    const entry = this.cells.get(keyOf(direction))
    return typeof entry === 'object' ? entry : undefined
  }

  /** Takes note that a search of `shape` along `direction` was dear. */
  note(shape: Shape, direction: Vector3): void {
    const { cells } = this
    if (this.size > BUDGET) {
      cells.clear()
      this.size = 0
    }
    const key = keyOf(direction)
    const searches = ((cells.get(key) as number | undefined) ?? 0) + 1
    cells.set(key, searches)
    if (searches === 1) this.size += 8
    if (searches !== WORTH) return

    const list = listFor(shape, cell)
    if (list.end >= LONGEST) return
    cells.set(key, list)
    this.size += list.end
  }
}

/** A point that beats the winner of the cell's middle anywhere in the cell beats it at a corner. */
function listFor(shape: Shape, middle: Vector3): PointList {
  const search = new Search().start(middle)
  shape.search(search)
  const winner = search.point
  const list = new PointList()
  list.add(winner)
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i) =>
    new Vector3(i & 1, (i >> 1) & 1, i >> 2).subScalar(0.5).add(middle).clampScalar(-CELLS, CELLS),
  )
  const wants = ({ min, max }: Pick<Box3, 'min' | 'max'>): boolean => {
    for (const { x, y, z } of corners) {
      const lead =
        x * ((x > 0 ? max : min).x - winner.x) +
        y * ((y > 0 ? max : min).y - winner.y) +
        z * ((z > 0 ? max : min).z - winner.z)
      if (lead > 0) return list.end < LONGEST
    }
    return false
  }
  shape.visit(
    { wants, visit: (point) => wants({ min: point, max: point }) && list.add(point) },
    IDENTITY,
  )
  return list
}

/** Also leaves the middle of the direction's cell in `cell`. */
function keyOf({ x, y, z }: Vector3): number {
  const scale = CELLS / Math.max(Math.abs(x), Math.abs(y), Math.abs(z))
  cell.x = Math.round(x * scale)
  cell.y = Math.round(y * scale)
  cell.z = Math.round(z * scale)
  return ((cell.x * 256 + cell.y) * 256 + cell.z) | 0
}
