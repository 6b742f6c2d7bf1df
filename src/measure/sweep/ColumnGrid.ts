import { Vector3 } from 'three'
import type { Box3 } from 'three'
import type { Shape, Visitor } from '../shapes/Shape.js'
import { Vertices } from '../shapes/Vertices.js'
import { upperHull } from './upperHull.js'

const SIDE = 400

/**
 * Takes any number of points in fixed memory. It keeps the lowest and the highest z in each column
 * of a grid over x and y, which is all that their convex hull depends on.
 */
export class ColumnGrid implements Visitor {
  /** The size of a column. A point moves by up to half of that. */
  readonly cell: Vector3
  /** The greatest z of each column, then the greatest −z. */
  private readonly heights = new Float32Array(2 * SIDE * SIDE).fill(-Infinity)
  private readonly outside: Vector3[] = []

  /** @param box Should hold most points. The others are kept as they are. */
  constructor(private readonly box: Box3) {
    this.cell = box
      .getSize(new Vector3())
      .divideScalar(SIDE - 1)
      .setZ(0)
  }

  visit(point: Vector3): void {
    const { heights, cell } = this
    const { min } = this.box
    const column = Math.floor((point.x - min.x) / cell.x + 0.5 || 0)
    const row = Math.floor((point.y - min.y) / cell.y + 0.5 || 0)
    if (column < 0 || row < 0 || column >= SIDE || row >= SIDE) {
      this.outside.push(point.clone())
      return
    }
    const at = 2 * row * SIDE + column
    if (point.z > heights[at]!) heights[at] = point.z
    if (-point.z > heights[at + SIDE]!) heights[at + SIDE] = -point.z
  }

  toShape(): Shape {
    const { heights, cell, outside: points } = this
    for (let line = 0; line < 2 * SIDE; line++) {
      const row = heights.subarray(line * SIDE, (line + 1) * SIDE)
      for (const column of upperHull(row)) {
        const point = new Vector3(column, line >> 1).multiply(cell).add(this.box.min)
        points.push(point.setZ(line & 1 ? -row[column]! : row[column]!))
      }
    }
    const shape = new Vertices()
    shape.begin(points.length)
    for (const point of points) shape.put(point)
    shape.end()
    return shape
  }
}
