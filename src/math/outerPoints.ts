import { Vector3 } from 'three'
import { PointList } from './PointList.js'

/** The error allowed in any direction, as a share of the extent: well below the 1 % we promise. */
export const TOLERANCE = 1e-3
/** Up to this many points are all kept, which makes simple shapes exact. */
const FEW = 1024
/** Cells along one side of a cube face, in the first thinning. */
const CELLS = 64

/**
 * The points of `source` that shape its outline from some direction: about two thousand at most
 * for a smooth body of any size. It stands in for a convex hull, which three's `ConvexHull` builds
 * far too slowly for a million vertices, and not at all for flat geometry.
 */
export function outerPoints(source: PointList, tolerance = TOLERANCE): PointList {
  const { data, end } = source
  // Keyed by position, so that the copies of a vertex count once.
  const kept = new Map<number, number>()
  const key = (i: number): number => data[i]! + data[i + 1]! * Math.PI + data[i + 2]! * Math.E
  const keep = (i: number): unknown => kept.set(key(i), i)
  const all = (): number[] => Array.from({ length: end / 3 }, (_, i) => i * 3)
  const thinned = end > 3 * FEW * (TOLERANCE / tolerance)

  if (thinned) {
    const frame = unitFrame(source)
    frame.extremes.forEach(keep)
    const offsets = end > 24 * CELLS ** 2 ? farthestPerCell(source, frame) : all()
    for (let face = 0; face < 6; face++) {
      const a = face >> 1
      const b = (a + 1) % 3
      const c = (a + 2) % 3
      const scaleA = frame.scale[a]! * (face & 1 ? 1 : -1)
      const scaleB = frame.scale[b]!
      const scaleC = frame.scale[c]!

      // A square of directions on one face of a cube. Its middle elects a point. Any other that
      // could beat it by the tolerance somewhere in the square goes on to the four quarters.
      const elect = (points: number[], u: number, v: number, half: number): void => {
        const x = scaleB * u
        const y = scaleC * v
        let best = 0
        let top = -Infinity
        for (const i of points) {
          const reach = data[i + a]! * scaleA + data[i + b]! * x + data[i + c]! * y
          if (reach > top) {
            top = reach
            best = i
          }
        }
        keep(best)
        const rivals: number[] = []
        for (const i of points) {
          const db = data[i + b]! - data[best + b]!
          const dc = data[i + c]! - data[best + c]!
          const lead = (data[i + a]! - data[best + a]!) * scaleA + db * x + dc * y
          if (lead + half * (Math.abs(db) * scaleB + Math.abs(dc) * scaleC) > tolerance)
            rivals.push(i)
        }
        if (rivals.every((i) => kept.has(key(i)))) return
        rivals.push(best)
        const quarter = half / 2
        for (let i = 0; i < 4; i++) {
          elect(
            rivals,
            i & 1 ? u + quarter : u - quarter,
            i & 2 ? v + quarter : v - quarter,
            quarter,
          )
        }
      }
      elect(offsets, 0, 0, 1)
    }
  } else {
    all().forEach(keep)
  }

  const result = new PointList(kept.size)
  const point = new Vector3()
  for (const i of kept.values()) result.add(source.get(i, point))
  result.slack = source.slack + (thinned ? TOLERANCE : 0)
  return result
}

/** Maps the points into a unit cube, so that a thin side is kept as finely as a long one. */
interface UnitFrame {
  centre: number[]
  scale: number[]
  /** Offsets of the points that touch the six sides. */
  extremes: number[]
}

function unitFrame({ data, end }: PointList): UnitFrame {
  const frame: UnitFrame = { centre: [], scale: [], extremes: [] }
  for (let axis = 0; axis < 3; axis++) {
    let low = axis
    let high = axis
    for (let i = axis; i < end; i += 3) {
      if (data[i]! < data[low]!) low = i
      if (data[i]! > data[high]!) high = i
    }
    frame.centre.push((data[low]! + data[high]!) / 2)
    frame.scale.push(1 / (data[high]! - data[low]! || 1))
    frame.extremes.push(low - axis, high - axis)
  }
  return frame
}

/** One quick pass for huge meshes: of the points in each narrow cone from the centre, the farthest. */
function farthestPerCell({ data, end }: PointList, { centre, scale }: UnitFrame): number[] {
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
  return Array.from(winners.filter((i) => i >= 0))
}
