import { Vector3 } from 'three'
import type { Box3, BufferAttribute, InterleavedBufferAttribute, Matrix4 } from 'three'
import { differs, Shape } from './Shape.js'
import type { Search, Visitor } from './Shape.js'

/** Among this few vertices, repeats are left out: a box has 24, for 8 corners. */
const FEW = 36
const point = /* @__PURE__ */ new Vector3()

/** A shape of points. */
export class Vertices extends Shape {
  /** x, y, z, x, y, z… */
  private data = new Float32Array(0)
  /** The same in the order of the tree. */
  private inOrder = this.data

  constructor() {
    super(32, 2e4)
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

  /** Puts the marked vertices of an attribute. Into a new shape, it does so twice as fast as `put`. */
  putMarked(
    position: BufferAttribute | InterleavedBufferAttribute,
    marks: Uint8Array,
    first: number,
    last: number,
  ): boolean {
    const { data } = this
    if (!this.changed || data.length <= 3 * FEW || position.itemSize < 3) return false
    let at = 0
    for (let i = first; i <= last; i++) {
      if (!marks[i]) continue
      const x = (data[at] = position.getX(i))
      const y = (data[at + 1] = position.getY(i))
      const z = (data[at + 2] = position.getZ(i))
      if (Number.isFinite(x + y + z)) at += 3
    }
    this.filled = at / 3
    return true
  }

  locate(item: number, target: Vector3): void {
    target.fromArray(this.data, 3 * item)
  }

  protected arrange(): void {
    const { data, places } = this
    if (!places) return void (this.inOrder = data)
    if (this.inOrder === data) this.inOrder = new Float32Array(3 * places.length)
    const { inOrder } = this
    for (let i = 0; i < places.length; i++) {
      const at = 3 * places[i]!
      inOrder[at] = data[3 * i]!
      inOrder[at + 1] = data[3 * i + 1]!
      inOrder[at + 2] = data[3 * i + 2]!
    }
  }

  protected enclose(start: number, end: number, { min, max }: Box3): void {
    const data = this.inOrder
    let x0 = data[3 * start]!
    let y0 = data[3 * start + 1]!
    let z0 = data[3 * start + 2]!
    let x1 = x0
    let y1 = y0
    let z1 = z0
    for (let at = 3 * start + 3; at < 3 * end; at += 3) {
      const x = data[at]!
      const y = data[at + 1]!
      const z = data[at + 2]!
      if (x < x0) x0 = x
      else if (x > x1) x1 = x
      if (y < y0) y0 = y
      else if (y > y1) y1 = y
      if (z < z0) z0 = z
      else if (z > z1) z1 = z
    }
    min.x = x0
    min.y = y0
    min.z = z0
    max.x = x1
    max.y = y1
    max.z = z1
  }

  protected searchRun(start: number, end: number, search: Search): void {
    const data = this.inOrder
    const { x, y, z } = search.direction
    let best = -1
    for (let at = 3 * start; at < 3 * end; at += 3) {
      const reach = x * data[at]! + y * data[at + 1]! + z * data[at + 2]!
      if (reach > search.reach) {
        search.reach = reach
        best = at
      }
    }
    if (best < 0) return
    search.finds++
    search.point.fromArray(data, best)
  }

  protected visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void {
    for (let i = start; i < end; i++)
      visitor.visit(point.fromArray(this.inOrder, 3 * i).applyMatrix4(matrix))
  }
}
