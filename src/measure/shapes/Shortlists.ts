import { Vector3 } from 'three'
import { IDENTITY } from '../../math/identity.js'
import { PointList } from './PointList.js'
import { Search } from './Search.js'
import type { Shape } from './Shape.js'

/** Directions fall into cells, this many to a unit on the faces of a cube of side 2. */
const CELLS = 64
/**
 * A list costs dozens of searches, which one layout or one passing view does not repay. So a cell
 * gets one only if it is still or again asked about this many dear searches after the first time.
 */
const WAIT = 300
/** The most numbers in one list, and in all: 8 MB. */
const LONGEST = 3000
const BUDGET = 1e6
const cell = /* @__PURE__ */ new Vector3()

/**
 * Remembers, for directions that are dear to search and come up again, the few points that can be
 * the farthest in any direction close by. Only dense and round content needs it.
 */
export class Shortlists {
  /** A cell's list, or else what `notes` was when it was first searched. */
  private readonly cells = new Map<number, PointList | number>()
  private size = 0
  private notes = 0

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
    const since = cells.get(key) as number | undefined
    this.notes++
    if (!since) {
      cells.set(key, this.notes)
      this.size += 8
    } else if (this.notes - since > WAIT) {
      const list = listFor(shape, cell)
      const isShort = list.end < LONGEST
      cells.set(key, isShort ? list : Infinity)
      if (isShort) this.size += list.end
    }
  }
}

/** The points that beat the winner of the cell's middle somewhere in the cell. */
function listFor(shape: Shape, middle: Vector3): PointList {
  const search = new Search().start(middle)
  shape.search(search)
  const winner = search.point
  const list = new PointList()
  list.add(winner)
  // The cell is a square on a face of the cube. On an edge it bends round, which the hundredth covers.
  const half = new Vector3().setScalar(0.51)
  half.setComponent(middle.toArray().map(Math.abs).indexOf(CELLS), 0)
  const mayLead = (min: Vector3, max: Vector3): boolean =>
    list.end < LONGEST &&
    leadOf(min.x - winner.x, max.x - winner.x, middle.x, half.x) +
      leadOf(min.y - winner.y, max.y - winner.y, middle.y, half.y) +
      leadOf(min.z - winner.z, max.z - winner.z, middle.z, half.z) >
      0
  shape.visit(
    {
      wants: ({ min, max }) => mayLead(min, max),
      visit: (point) => mayLead(point, point) && list.add(point),
    },
    IDENTITY,
  )
  return list
}

/** The greatest product of a number from `low` to `high` and one within `half` of `middle`. */
function leadOf(low: number, high: number, middle: number, half: number): number {
  return Math.max(middle * low + half * Math.abs(low), middle * high + half * Math.abs(high))
}

/** Also leaves the middle of the direction's cell in `cell`. */
function keyOf({ x, y, z }: Vector3): number {
  const scale = CELLS / Math.max(Math.abs(x), Math.abs(y), Math.abs(z))
  cell.x = Math.round(x * scale)
  cell.y = Math.round(y * scale)
  cell.z = Math.round(z * scale)
  return ((cell.x * 256 + cell.y) * 256 + cell.z) | 0
}
