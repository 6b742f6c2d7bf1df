import { Vector3 } from 'three'
import type { Box3, Matrix4 } from 'three'
import type { Search } from './Search.js'
import { differs, Shape } from './Shape.js'
import type { Visitor } from './Shape.js'

/** Among this few vertices, repeats are left out: a box has 24, for 8 corners. */
const FEW = 36

const point = /* @__PURE__ */ new Vector3()

/** A shape of points. */
export class Vertices extends Shape {
  /** x, y, z, x, y, z… */
  private data = new Float32Array(0)
  /** The same in the order of the tree, so that the points of a leaf lie together. */
  private inOrder = this.data

  constructor() {
    super(128)
  }

  /**
   * @param most How many points may be put.
   * @param changed Spares comparing them with the last ones.
   */
  override begin(most = 0, changed = false): void {
    super.begin()
    this.changed = changed
    if (this.data.length >= 3 * most) return
    this.inOrder = this.data = new Float32Array(3 * most)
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

  protected override centres(): Float32Array {
    return this.data
  }

  protected override arrange(): void {
    const { data, order } = this
    if (!order) return void (this.inOrder = data)
    if (this.inOrder === data) this.inOrder = new Float32Array(3 * order.length)
    const { inOrder } = this
    for (let i = 0; i < order.length; i++)
      for (let axis = 0; axis < 3; axis++) inOrder[3 * i + axis] = data[3 * order[i]! + axis]!
  }

  enclose(start: number, end: number, { min, max }: Box3): void {
    const data = this.inOrder
    let x0 = Infinity
    let y0 = Infinity
    let z0 = Infinity
    let x1 = -Infinity
    let y1 = -Infinity
    let z1 = -Infinity
    for (let at = 3 * start; at < 3 * end; at += 3) {
      const x = data[at]!
      const y = data[at + 1]!
      const z = data[at + 2]!
      if (x < x0) x0 = x
      if (x > x1) x1 = x
      if (y < y0) y0 = y
      if (y > y1) y1 = y
      if (z < z0) z0 = z
      if (z > z1) z1 = z
    }
    min.set(x0, y0, z0)
    max.set(x1, y1, z1)
  }

  searchRun(start: number, end: number, search: Search): void {
    const data = this.inOrder
    const { x, y, z } = search.direction
    let most = search.reach
    let best = -1
    for (let at = 3 * start; at < 3 * end; at += 3) {
      const reach = x * data[at]! + y * data[at + 1]! + z * data[at + 2]!
      if (reach > most) {
        most = reach
        best = at
      }
    }
    if (best < 0) return
    search.reach = most
    search.finds++
    search.point.set(data[best]!, data[best + 1]!, data[best + 2]!)
  }

  protected visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void {
    const data = this.inOrder
    for (let i = start; i < end; i++)
      visitor.visit(point.fromArray(data, 3 * i).applyMatrix4(matrix))
  }
}
