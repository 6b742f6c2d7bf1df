import { Vector3 } from 'three'
import type { Box3, Matrix4 } from 'three'
import { differs, Shape } from './Shape.js'
import type { Search, Visitor } from './Shape.js'

/** Among this few vertices, repeats are left out: a box has 24, for 8 corners. */
const FEW = 36
const point = /* @__PURE__ */ new Vector3()

/** A shape of points. */
export class Vertices extends Shape {
  /** x, y, z, x, y, z… */
  private data = new Float32Array(0)

  constructor() {
    super(16)
  }

  /** @param most How many points may be put. */
  override begin(most = 0): void {
    super.begin()
    if (this.data.length >= 3 * most) return
    this.data = new Float32Array(3 * most)
    this.changed = true
  }

  /** Leaves out a point that holds NaN or infinity. */
  put({ x, y, z }: Vector3): void {
    const { data } = this
    const at = 3 * this.filled
    if (!Number.isFinite(x + y + z)) return
    if (data.length <= 3 * FEW) {
      for (let i = 0; i < at; i += 3)
        if (data[i] === x && data[i + 1] === y && data[i + 2] === z) return
    }
    this.filled++
    this.changed ||= differs(data[at]!, x) || differs(data[at + 1]!, y) || differs(data[at + 2]!, z)
    if (!this.changed) return
    data[at] = x
    data[at + 1] = y
    data[at + 2] = z
  }

  enclose(start: number, end: number, target: Box3): void {
    const { data, order } = this
    target.makeEmpty()
    for (let i = start; i < end; i++)
      target.expandByPoint(point.fromArray(data, 3 * (order ? order[i]! : i)))
  }

  protected searchRun(start: number, end: number, search: Search): void {
    const { data, order } = this
    const { x, y, z } = search.direction
    let best = -1
    for (let i = start; i < end; i++) {
      const at = 3 * (order ? order[i]! : i)
      const reach = x * data[at]! + y * data[at + 1]! + z * data[at + 2]!
      if (reach > search.reach) {
        search.reach = reach
        best = at
      }
    }
    if (best >= 0) search.point.set(data[best]!, data[best + 1]!, data[best + 2]!)
  }

  protected visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void {
    const { data, order } = this
    for (let i = start; i < end; i++)
      visitor.visit(point.fromArray(data, 3 * (order ? order[i]! : i)).applyMatrix4(matrix))
  }
}
