/** Points where they lie, in a geometry's own array or in a list: a million are too many to copy. */
export interface Cloud {
  data: Float32Array | Float64Array
  /** The offset of the first point's x, the offset to stop at, and the step between points. */
  start: number
  end: number
  stride: number
  /** Marks which points count, if not all do. Those that are not finite never do. */
  used: Uint8Array | null
}

/** Cells along one side of a cube face. */
const CELLS = 48
/** Cells in all. Each keeps at most one point. */
export const CELL_COUNT = 6 * CELLS ** 2

/** The offsets of the points that touch the sides of their box: low x, y and z, then high. */
function extremesOf({ data, start, end, stride, used }: Cloud): number[] {
  const extremes: number[] = []
  let minX = Infinity,
    minY = Infinity,
    minZ = Infinity
  let maxX = -Infinity,
    maxY = -Infinity,
    maxZ = -Infinity
  for (let i = start, n = 0; i < end; i += stride, n++) {
    const x = data[i]!
    const y = data[i + 1]!
    const z = data[i + 2]!
    if (x >= minX && x <= maxX && y >= minY && y <= maxY && z >= minZ && z <= maxZ) continue
    if ((used && !used[n]) || !Number.isFinite(x + y + z)) continue
    if (x < minX) minX = data[(extremes[0] = i)]!
    if (y < minY) minY = data[(extremes[1] = i) + 1]!
    if (z < minZ) minZ = data[(extremes[2] = i) + 2]!
    if (x > maxX) maxX = data[(extremes[3] = i)]!
    if (y > maxY) maxY = data[(extremes[4] = i) + 1]!
    if (z > maxZ) maxZ = data[(extremes[5] = i) + 2]!
  }
  return extremes
}

/**
 * One quick thinning for huge meshes: of the points in each narrow cone from the centre, the
 * farthest. They are seen as in a unit cube, so that a thin side is kept as finely as a long one.
 *
 * @returns Offsets into the cloud's data.
 */
export function farthestPerCell(cloud: Cloud): number[] {
  const { data, start, end, stride, used } = cloud
  const extremes = extremesOf(cloud)
  const sides = Float64Array.from(extremes, (i, side) => data[i + (side % 3)]!)
  const centre = sides.slice(3).map((high, axis) => (sides[axis]! + high) / 2)
  const scale = sides.slice(3).map((high, axis) => 1 / (high - sides[axis]! || 1))
  const reach = new Float64Array(CELL_COUNT)
  const winners = new Int32Array(CELL_COUNT).fill(-1)
  const half = CELLS / 2 - 1e-6
  for (let i = start, n = 0; i < end; i += stride, n++) {
    if (used && !used[n]) continue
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
    if (squared >= reach[cell]! && squared < Infinity) {
      reach[cell] = squared
      winners[cell] = i
    }
  }
  return [...winners.filter((i) => i >= 0), ...extremes]
}
