import { Vector3 } from 'three'
import { PointList } from './PointList.js'

/** The error allowed in any direction, as a share of the extent: well below the 1 % we promise. */
export const TOLERANCE = 1e-3
/** Up to this many points are all kept, which makes simple shapes exact. */
const FEW = 1024
/** Cells along one side of a cube face, in the first thinning. */
const CELLS = 48

/** Maps points into a unit cube, so that a thin side is kept as finely as a long one. */
interface UnitFrame {
  centre: number[]
  scale: number[]
  /** Offsets of the points that touch the six sides. */
  extremes: number[]
}

/**
 * The points of `source` that shape its outline from some direction: a few thousand at most, for a
 * smooth body of any size. It stands in for a convex hull, which three's `ConvexHull` builds far
 * too slowly for a million vertices, and not at all for flat geometry.
 */
export function outerPoints(source: PointList, tolerance = TOLERANCE): PointList {
  if (source.end <= 3 * FEW * (TOLERANCE / tolerance)) return distinct(source, offsetsOf(source))
  const frame = unitFrame(source)
  const points = distinct(
    source,
    source.end > 24 * CELLS ** 2 ? farthestPerCell(source, frame) : offsetsOf(source),
  )
  const result = distinct(points, elect(points, frame.scale, tolerance))
  result.slack += TOLERANCE
  return result
}

function offsetsOf({ end }: PointList): number[] {
  return Array.from({ length: end / 3 }, (_, i) => i * 3)
}

/** The points at `offsets`, with the copies of a vertex counted once. */
function distinct(source: PointList, offsets: Iterable<number>): PointList {
  const { data } = source
  const byPosition = new Map<number, number>()
  for (const i of offsets)
    byPosition.set(data[i]! + data[i + 1]! * Math.PI + data[i + 2]! * Math.E, i)
  const result = new PointList(byPosition.size)
  const point = new Vector3()
  for (const i of byPosition.values()) result.add(source.get(i, point))
  result.slack = source.slack
  return result
}

function unitFrame({ data, end }: PointList): UnitFrame {
  const extremes = [0, 0, 0, 0, 0, 0]
  const limits = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity)
  for (let i = 0; i < end; i += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = data[i + axis]!
      if (value < limits[axis]!) {
        limits[axis] = value
        extremes[axis] = i
      }
      if (value > limits[axis + 3]!) {
        limits[axis + 3] = value
        extremes[axis + 3] = i
      }
    }
  }
  return {
    centre: [0, 1, 2].map((axis) => (limits[axis]! + limits[axis + 3]!) / 2),
    scale: [0, 1, 2].map((axis) => 1 / (limits[axis + 3]! - limits[axis]! || 1)),
    extremes,
  }
}

/** One quick pass for huge meshes: of the points in each narrow cone from the centre, the farthest. */
function farthestPerCell(
  { data, end }: PointList,
  { centre, scale, extremes }: UnitFrame,
): number[] {
  const reach = new Float64Array(6 * CELLS ** 2)
  const winners = new Int32Array(reach.length).fill(-1)
  const half = CELLS / 2 - 1e-6
  for (let i = 0; i < end; i += 3) {
    const x = (data[i]! - centre[0]!) * scale[0]!
    const y = (data[i + 1]! - centre[1]!) * scale[1]!
    const z = (data[i + 2]! - centre[2]!) * scale[2]!
    const axis = x * x >= y * y && x * x >= z * z ? 0 : y * y >= z * z ? 1 : 2
    const major = axis ? (axis > 1 ? z : y) : x
    const perCell = half / major
    const column = ((axis ? x : y) * perCell + half) | 0
    const row = ((axis > 1 ? y : z) * perCell + half) | 0
    const cell = ((axis * 2 + (major > 0 ? 1 : 0)) * CELLS + row) * CELLS + column
    const squared = x * x + y * y + z * z
    if (squared >= reach[cell]!) {
      reach[cell] = squared
      winners[cell] = i
    }
  }
  return [...winners.filter((i) => i >= 0), ...extremes]
}

/**
 * Divides the directions into squares on the faces of a cube. The middle of a square elects its
 * farthest point. Any other that could beat it by the tolerance, anywhere in the square, stands
 * again in the four quarters.
 */
function elect(points: PointList, scale: number[], tolerance: number): Set<number> {
  const { data, end } = points
  const elected = new Set<number>()
  const all = offsetsOf(points)
  // The candidates of every open square, one list after another.
  const stack = all.slice()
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
    elected.add(best)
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
        open ||= !elected.has(i)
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
      const factor = scale[axis]! * (face & 1 ? 1 : -1)
      for (const i of all) unit[i + turned] = data[i + axis]! * factor
    }
    hold(0, all.length, 0, 0, 1)
  }
  return elected
}
