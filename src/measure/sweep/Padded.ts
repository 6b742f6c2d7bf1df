import { Matrix4 } from 'three'
import type { Box3, Vector3 } from 'three'
import type { Search } from '../shapes/Search.js'
import { Shape } from '../shapes/Shape.js'
import type { Visitor } from '../shapes/Shape.js'

/** Another shape, grown by some room along each axis. That shape is its one item. */
export class Padded extends Shape {
  constructor(
    private readonly shape: Shape,
    private readonly padding: Vector3,
  ) {
    super(1)
    this.filled = Math.min(shape.count, 1)
    this.end()
  }

  enclose(_start: number, _end: number, target: Box3): void {
    target.copy(this.shape.box).expandByVector(this.padding)
  }

  searchRun(_start: number, _end: number, search: Search): void {
    const { direction, point, reach, finds } = search
    const x = Math.sign(direction.x) * this.padding.x
    const y = Math.sign(direction.y) * this.padding.y
    const z = Math.sign(direction.z) * this.padding.z
    search.reach -= x * direction.x + y * direction.y + z * direction.z
    this.shape.search(search)
    search.reach = reach
    if (search.finds === finds) return
    point.x += x
    point.y += y
    point.z += z
    search.reach = point.dot(direction)
  }

  /** The hull of a copy at each corner of the padding is the padded hull. */
  protected visitRun(_start: number, _end: number, visitor: Visitor, matrix: Matrix4): void {
    const { x, y, z } = this.padding
    for (let i = 0; i < 8; i++) {
      const corner = new Matrix4().makeTranslation(i & 1 ? x : -x, i & 2 ? y : -y, i & 4 ? z : -z)
      this.shape.visit(visitor, corner.premultiply(matrix))
    }
  }
}
