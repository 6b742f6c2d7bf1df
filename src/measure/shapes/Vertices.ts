import { DynamicDrawUsage, Vector3 } from 'three'
import type { Box3, BufferAttribute, Matrix4 } from 'three'
import type { Attribute } from '../readers/Upload.js'
import { cornerOf } from './cornerOf.js'
import { Loan } from './Loan.js'
import type { Search } from './Search.js'
import { differs, Shape } from './Shape.js'
import type { Visitor } from './Shape.js'
import { isScattered } from './spatialOrder.js'

/** Among this few vertices, repeats are left out: a box has 24, for 8 corners. */
const FEW = 36
/** Fewer vertices than this are as cheap to copy as to borrow. */
const MANY = 200
const point = /* @__PURE__ */ new Vector3()

/** A shape of points, which are either put one by one or borrowed from a geometry. */
export class Vertices extends Shape {
  /** x, y, z, x, y, z… */
  private data: Float32Array = new Float32Array(0)
  /** The same in the order of the tree, with NaN for a borrowed vertex that does not count. */
  private inOrder = this.data
  /** Whose `data` it is. Sorting makes a copy, which ends the loan. */
  private loan: Loan | undefined
  /** Of the borrowed vertices, until points are put. */
  private checksum: number | undefined
  /** `enclose` adds up the checksum here, which saves going through the vertices twice. */
  private sum = 0

  constructor() {
    super(128, 2e4)
  }

  /**
   * Takes the marked vertices of an attribute without copying them, in place of `begin`, `put` and
   * `end`. It refuses vertices that have changed or are meant to, as only a copy tells rounding noise
   * from the next change.
   */
  borrow(position: Attribute, marks: Uint8Array, first: number, last: number): boolean {
    const count = last + 1 - first
    const { itemSize, usage } = position as BufferAttribute
    if (count < MANY || itemSize < 3 || usage === DynamicDrawUsage) return false
    // Read before, they are refused unless they are just the same.
    if (this.revision) {
      if (this.checksum === undefined) return false
      const again = new Vertices()
      return again.borrow(position, marks, first, last) && again.checksum === this.checksum
    }
    this.loan = new Loan(position, first, marks.slice(first, last + 1))
    this.data = this.loan.data
    this.filled = count
    this.end()
    this.checksum = this.sum
    // If none of them counts, `put` is to leave the shape empty.
    return !this.box.isEmpty()
  }

  /**
   * @param most How many points may be put.
   * @param changed Spares comparing them with the last ones.
   */
  override begin(most = 0, changed = false): void {
    super.begin()
    this.changed = changed
    if (this.data.length >= 3 * most && this.checksum === undefined) return
    this.loan = this.checksum = undefined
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

  override end(): void {
    const { data, filled } = this
    super.end(filled > this.few && filled !== this.count && !isScattered(data, filled))
  }

  override search(search: Search): void {
    this.checkLoan()
    super.search(search)
  }

  override visit(visitor: Visitor, matrix: Matrix4, node = 1, start?: number, end?: number): void {
    if (node === 1) this.checkLoan()
    super.visit(visitor, matrix, node, start, end)
  }

  protected override centres(): Float32Array {
    return this.data
  }

  protected override arrange(): void {
    const { data, places } = this
    if (!places) return void (this.inOrder = data)
    if (this.inOrder === data) this.inOrder = new Float32Array(3 * places.length)
    const { inOrder } = this
    const marks = this.loan?.marks
    for (let i = 0; i < places.length; i++) {
      const at = 3 * places[i]!
      const gap = marks && !marks[i] ? NaN : 0
      inOrder[at] = data[3 * i]! + gap
      inOrder[at + 1] = data[3 * i + 1]! + gap
      inOrder[at + 2] = data[3 * i + 2]! + gap
    }
    // The first order is of use only for comparing with points that are put.
    if (this.checksum !== undefined) this.data = inOrder
    this.loan = undefined
  }

  enclose(start: number, end: number, { min, max }: Box3): void {
    const data = this.inOrder
    const marks = this.loan?.marks
    let sum = 0
    let x0 = Infinity
    let y0 = Infinity
    let z0 = Infinity
    let x1 = -Infinity
    let y1 = -Infinity
    let z1 = -Infinity
    for (let i = start; i < end; i++) {
      const x = data[3 * i]!
      const y = data[3 * i + 1]!
      const z = data[3 * i + 2]!
      // The weights follow no pattern, so that the changes of a regular edit do not cancel out.
      const term = (x + Math.E * y + Math.PI * z + 1) * Math.imul(i + 1, i + 0x3c6ef372)
      if ((marks && !marks[i]) || !Number.isFinite(term)) continue
      sum += term
      if (x < x0) x0 = x
      if (x > x1) x1 = x
      if (y < y0) y0 = y
      if (y > y1) y1 = y
      if (z < z0) z0 = z
      if (z > z1) z1 = z
    }
    this.sum += sum
    min.x = x0
    min.y = y0
    min.z = z0
    max.x = x1
    max.y = y1
    max.z = z1
  }

  searchRun(start: number, end: number, search: Search): void {
    const data = this.inOrder
    const { x, y, z } = search.direction
    const marks = this.loan?.marks
    let most = -Infinity
    let best = 0
    for (let i = start; i < end; i++) {
      const reach = x * data[3 * i]! + y * data[3 * i + 1]! + z * data[3 * i + 2]!
      if (reach > most && reach < Infinity && (!marks || marks[i])) {
        most = reach
        best = i
      }
    }
    search.limit = most
    if (!(most > search.reach)) return
    search.reach = most
    search.finds++
    search.point.fromArray(data, 3 * best)
  }

  protected visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void {
    const data = this.inOrder
    const marks = this.loan?.marks
    for (let i = start; i < end; i++) {
      const { x, y, z } = point.set(data[3 * i]!, data[3 * i + 1]!, data[3 * i + 2]!)
      if ((!marks || marks[i]) && Number.isFinite(x + y + z))
        visitor.visit(point.applyMatrix4(matrix))
    }
  }

  /** What was uploaded is still drawn after its array is lost, so the box stands in for it. */
  private checkLoan(): void {
    if (!this.loan || this.loan.isIntact) return
    this.begin(8)
    for (let i = 0; i < 8; i++) this.put(cornerOf(this.box, i, point))
    this.end()
  }
}
