import { Box3, Vector3 } from 'three'
import { CELL_COUNT, farthestPerCell } from './farthestPerCell.js'
import type { Cloud } from './farthestPerCell.js'
import { PointList } from './PointList.js'

/** The error allowed in any direction, as a share of the extent: well below the 1 % we promise. */
export const TOLERANCE = 1e-3
/** Up to this many points are all kept, which makes simple shapes exact. */
const FEW = 1024
/** More points than this are first thinned in a quicker way. */
export const HUGE = (CELL_COUNT * 4) / 3

/**
 * The points of `source` that shape its outline from some direction: a few thousand at most, for a
 * smooth body of any size. It stands in for a convex hull, which three's `ConvexHull` builds far
 * too slowly for a million vertices, and not at all for flat geometry.
 */
export function outerPoints(source: PointList, tolerance = TOLERANCE): PointList {
  const { data, end, slack } = source
  if (end <= 3 * FEW * (TOLERANCE / tolerance)) return distinct(source)
  if (end > 3 * HUGE)
    return outerPointsOfCloud({ data, start: 0, end, stride: 3, used: null }, slack, tolerance)
  return elect(distinct(source), tolerance)
}

/** The same, for more than `HUGE` points. */
export function outerPointsOfCloud(cloud: Cloud, slack = 0, tolerance = TOLERANCE): PointList {
  return elect(pick(cloud.data, farthestPerCell(cloud), slack), tolerance)
}

/** Copies the points at `offsets`. */
function pick(data: ArrayLike<number>, offsets: number[], slack: number): PointList {
  const points = new PointList(offsets.length)
  for (let i = 0; i < points.data.length; i++)
    points.data[i] = data[offsets[(i / 3) | 0]! + (i % 3)]!
  points.end = points.data.length
  points.slack = slack
  return points
}

/** The points, with the copies of a vertex counted once. */
function distinct({ data, end, slack }: PointList): PointList {
  const byPosition = new Map<number, number>()
  for (let i = 0; i < end; i += 3)
    byPosition.set(data[i]! + data[i + 1]! * Math.PI + data[i + 2]! * Math.E, i)
  return pick(data, [...byPosition.values()], slack)
}

/**
 * Divides the directions into squares on the faces of a cube. The middle of a square elects its
 * farthest point. Any other that could beat it by the tolerance, anywhere in the square, stands
 * again in the four quarters. Points are seen as in a unit cube, so that a thin side is kept as
 * finely as a long one.
 */
function elect(points: PointList, tolerance: number): PointList {
  const { data, end } = points
  if (!end) return points
  const size = points.bounds(new Box3()).getSize(new Vector3())
  const elected: number[] = []
  const isElected = new Uint8Array(end)
  // The candidates of every open square, one list after another.
  const stack: number[] = []
  for (let i = 0; i < end; i += 3) stack.push(i)
  const unit = new Float64Array(end)

  const hold = (from: number, to: number, u: number, v: number, half: number): void => {
    let best = 0
    let top = -Infinity
    for (let n = from; n < to; n++) {
      const i = stack[n]!
      const reach = unit[i]! + unit[i + 1]! * u + unit[i + 2]! * v
      if (reach > top) {
        top = reach
        best = i
      }
    }
    if (!isElected[best]) elected.push(best)
    isElected[best] = 1
    const bestY = unit[best + 1]!
    const bestZ = unit[best + 2]!
    let last = to
    let open = false
    for (let n = from; n < to; n++) {
      const i = stack[n]!
      const y = unit[i + 1]!
      const z = unit[i + 2]!
      if (
        unit[i]! + y * u + z * v + half * (Math.abs(y - bestY) + Math.abs(z - bestZ)) >
        top + tolerance
      ) {
        stack[last++] = i
        open ||= !isElected[i]
      }
    }
    if (!open) return
    stack[last++] = best
    const quarter = half / 2
    for (let i = 0; i < 4; i++)
      hold(to, last, i & 1 ? u + quarter : u - quarter, i & 2 ? v + quarter : v - quarter, quarter)
  }

  for (let face = 0; face < 6; face++) {
    for (let turned = 0; turned < 3; turned++) {
      const axis = ((face >> 1) + turned) % 3
      const factor = (face & 1 ? 1 : -1) / (size.getComponent(axis) || 1)
      for (let i = 0; i < end; i += 3) unit[i + turned] = data[i + axis]! * factor
    }
    hold(0, end / 3, 0, 0, 1)
  }
  return pick(data, elected, points.slack + TOLERANCE)
}
