import { Matrix4, Vector3 } from 'three'
import type { Object3D } from 'three'
import { IDENTITY_MATRIX } from '../../math/identity.js'
import { Extent } from '../extent/Extent.js'
import type { Shape } from '../shapes/Shape.js'
import { Vertices } from '../shapes/Vertices.js'
import { addSprites } from './addSprites.js'
import { upperHull } from './upperHull.js'

export type Axis = 'x' | 'y' | 'z'

/** The result is cut into this many slices along the axis, and has this many sides around it. */
const SLICES = 512
const SIDES = 64
const STEP = (2 * Math.PI) / SIDES
/** A polygon holds a circle if its corners are this much farther out. */
const OUTSET = 1 / /* @__PURE__ */ Math.cos(STEP / 2)

/** All that `extent` sweeps in a full turn about an axis. It errs outward, by 0.2 % at most. */
export function sweepSpin(extent: Extent, axis: Axis, group: Object3D): Extent {
  const swept = new Extent()
  const matrix = new Matrix4()
  swept.begin()
  swept.add(lathe(extent, axis), IDENTITY_MATRIX, group)

  const along = new Vector3()
  along[axis] = 1
  const outset = new Vector3().setScalar(OUTSET)
  outset[axis] = 1
  for (let i = 0; extent.hasSprites && i < SIDES; i++)
    addSprites(extent, matrix.makeRotationAxis(along, i * STEP).scale(outset), swept)
  swept.end()
  return swept
}

function lathe({ parts, box }: Extent, axis: Axis): Shape {
  const u = axis === 'x' ? 'y' : 'x'
  const v = axis === 'z' ? 'y' : 'z'
  const start = box.min[axis]
  const thickness = (box.max[axis] - start) / SLICES
  const sliceOf = (point: Vector3): number =>
    Math.max(0, Math.min(SLICES - 1, Math.floor((point[axis] - start) / thickness) || 0))
  /** At each cut between slices. */
  const radii = new Float64Array(SLICES + 1).fill(-Infinity)
  let visited = 0

  parts.visit(
    {
      wants: ({ min, max }) =>
        Math.hypot(Math.max(-min[u], max[u]), Math.max(-min[v], max[v])) >
        Math.min(radii[sliceOf(min)]!, radii[sliceOf(max) + 1]!),
      visit(point) {
        const slice = sliceOf(point)
        const radius = Math.sqrt(point[u] ** 2 + point[v] ** 2)
        radii[slice] = Math.max(radii[slice]!, radius)
        radii[slice + 1] = Math.max(radii[slice + 1]!, radius)
        // Hollows are inside the hull anyway, and once they are filled, the boxes in them are skipped.
        if (++visited % 2000 === 0) fillHollows(radii)
      },
    },
    IDENTITY_MATRIX,
  )

  const corners = upperHull(radii)
  const shape = new Vertices()
  const point = new Vector3()
  shape.begin(corners.length * SIDES)
  for (let side = 0; side < SIDES; side++) {
    for (const cut of corners) {
      point[axis] = start + cut * thickness
      point[u] = OUTSET * radii[cut]! * Math.cos(side * STEP)
      point[v] = OUTSET * radii[cut]! * Math.sin(side * STEP)
      shape.put(point)
    }
  }
  shape.end()
  return shape
}

function fillHollows(radii: Float64Array): void {
  upperHull(radii).reduce((from, to) => {
    const slope = (radii[to]! - radii[from]!) / (to - from)
    for (let i = from + 1; i < to; i++) radii[i] = radii[from]! + slope * (i - from)
    return to
  })
}
