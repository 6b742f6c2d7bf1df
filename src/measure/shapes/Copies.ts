import { Matrix4, Vector3 } from 'three'
import type { Box3 } from 'three'
import { expandByPlacedBox } from './placedBox.js'
import type { Search } from './Search.js'
import { differs, Shape } from './Shape.js'
import type { Visitor } from './Shape.js'

/** Where the twelve numbers of a copy are in a 4 × 4 matrix. */
const ENTRIES = [0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14]
/** One matrix for each level of copies within copies that is being visited. */
const matrices: Matrix4[] = []
let level = 0
const centre = /* @__PURE__ */ new Vector3()

/** A shape of other shapes, each placed by a matrix: the parts of a model, or instances. */
export class Copies extends Shape {
  private shapes: Shape[] = []
  /** @param data Twelve numbers a copy: its matrix by columns, without the last row. */
  constructor(public data: number[] | Float32Array = [NaN]) {
    super(16)
  }

  /**
   * Leaves out a copy that is empty, scaled to nothing, or placed by NaN.
   *
   * @param elements Holds a 4 × 4 matrix from `offset` on.
   * @returns Whether the copy counts.
   */
  put(shape: Shape, elements: ArrayLike<number>, offset = 0): boolean {
    const { data, shapes, filled } = this
    let scale = 0
    for (let i = offset; i < offset + 12; i += 4)
      scale += Math.abs(elements[i]!) + Math.abs(elements[i + 1]!) + Math.abs(elements[i + 2]!)
    const shift = elements[offset + 12]! + elements[offset + 13]! + elements[offset + 14]!
    if (!(shape.count && scale > 1e-30 && Number.isFinite(scale + shift))) return false

    // Instances are stored in 32 bits, and a difference within that rounding is no change.
    const exact = Array.isArray(data)
    let changed = filled >= this.count || shapes[filled] !== shape || shape.revision > this.revision
    for (let i = 0; i < 12 && !changed; i++) {
      const value = elements[offset + ENTRIES[i]!]!
      changed = exact ? data[12 * filled + i] !== value : differs(data[12 * filled + i]!, value)
    }
    if (changed) {
      for (let i = 0; i < 12; i++) data[12 * filled + i] = elements[offset + ENTRIES[i]!]!
      shapes[filled] = shape
      this.changed = true
    }
    this.filled++
    return true
  }

  override end(): void {
    if (this.shapes.length > this.filled) this.shapes.length = this.filled
    super.end()
  }

  protected override centres(): Float32Array {
    const { data, shapes } = this
    const centres = new Float32Array(3 * this.count)
    shapes.forEach(({ box }, item) => {
      const { x, y, z } = box.getCenter(centre)
      for (let axis = 0, at = 12 * item; axis < 3; axis++, at++)
        centres[3 * item + axis] =
          x * data[at]! + y * data[at + 3]! + z * data[at + 6]! + data[at + 9]!
    })
    return centres
  }

  enclose(start: number, end: number, target: Box3): void {
    const { data, order, shapes } = this
    target.makeEmpty()
    for (let i = start; i < end; i++) {
      const item = order ? order[i]! : i
      expandByPlacedBox(target, shapes[item]!.box, data, 12 * item, 3)
    }
  }

  /** Takes the search into each copy's own coordinates, and brings what it finds back out. */
  searchRun(start: number, end: number, search: Search): void {
    const { data: m, order, shapes } = this
    const { direction, point } = search
    const { x, y, z } = direction
    for (let i = start; i < end; i++) {
      const item = order ? order[i]! : i
      const at = 12 * item
      const shape = shapes[item]!
      const { min, max } = shape.box
      const { reach, finds } = search
      // The direction in the copy's coordinates, and how far its origin lies along the direction.
      const u = x * m[at]! + y * m[at + 1]! + z * m[at + 2]!
      const v = x * m[at + 3]! + y * m[at + 4]! + z * m[at + 5]!
      const w = x * m[at + 6]! + y * m[at + 7]! + z * m[at + 8]!
      const shift = x * m[at + 9]! + y * m[at + 10]! + z * m[at + 11]!
      const toBeat = reach - shift
      const boxReach =
        u * (u > 0 ? max : min).x + v * (v > 0 ? max : min).y + w * (w > 0 ? max : min).z
      if (boxReach > toBeat) {
        direction.x = u
        direction.y = v
        direction.z = w
        search.reach = toBeat
        shape.search(search)
        if (search.finds > finds) {
          const { x: a, y: b, z: c } = point
          point.x = m[at]! * a + m[at + 3]! * b + m[at + 6]! * c + m[at + 9]!
          point.y = m[at + 1]! * a + m[at + 4]! * b + m[at + 7]! * c + m[at + 10]!
          point.z = m[at + 2]! * a + m[at + 5]! * b + m[at + 8]! * c + m[at + 11]!
          search.reach += shift
          search.item = item
        } else search.reach = reach
      }
    }
    direction.x = x
    direction.y = y
    direction.z = z
  }

  protected visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void {
    const placed = (matrices[level++] ??= new Matrix4())
    for (let i = start; i < end; i++) {
      const item = this.order ? this.order[i]! : i
      this.shapes[item]!.visit(visitor, this.matrixOf(item, placed).premultiply(matrix))
    }
    level--
  }

  private matrixOf(item: number, target: Matrix4): Matrix4 {
    const { elements } = target.identity()
    for (let i = 0; i < 12; i++) elements[ENTRIES[i]!] = this.data[12 * item + i]!
    return target
  }
}
