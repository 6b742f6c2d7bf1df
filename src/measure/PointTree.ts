import type { Vector3 } from 'three'
import type { PointList } from './PointList.js'

/** Entries of a point list in one leaf: eight points. */
const LEAF = 24
/** The direction of the search in progress, and the greatest reach found. Typed, to stay unboxed. */
const search = /* @__PURE__ */ new Float64Array(4)

/**
 * Finds the farthest of many points in a direction without trying them all. It boxes runs of the
 * list in a binary tree, which prunes well because neighbours in the list are neighbours in space.
 */
export class PointTree {
  /** Six numbers for each node: the low corner, then the high one. Node n has children 2n, 2n + 1. */
  private boxes: Float64Array | undefined
  private leaves = 1
  private best = 0

  constructor(private points: PointList) {}

  build(points: PointList): void {
    const { data, end } = points
    this.points = points
    this.leaves = 1
    while (this.leaves * LEAF < end) this.leaves *= 2
    if (this.leaves < 4) return
    const size = this.leaves * 12
    const boxes = this.boxes?.length === size ? this.boxes : (this.boxes = new Float64Array(size))
    for (let i = 0; i < size; i++) boxes[i] = i % 6 < 3 ? Infinity : -Infinity
    for (let i = 0; i < end; i++) {
      const value = data[i]!
      for (let node = this.leaves + Math.floor(i / LEAF); node; node >>= 1) {
        const low = node * 6 + (i % 3)
        if (value >= boxes[low]! && value <= boxes[low + 3]!) break
        boxes[low] = Math.min(boxes[low]!, value)
        boxes[low + 3] = Math.max(boxes[low + 3]!, value)
      }
    }
  }

  /** @returns An offset into the list. */
  farthest(direction: Vector3): number {
    search[0] = direction.x
    search[1] = direction.y
    search[2] = direction.z
    search[3] = -Infinity
    this.best = 0
    if (this.leaves < 4) this.scan(0, this.points.end)
    else this.descend(1)
    return this.best
  }

  private descend(node: number): void {
    if (node >= this.leaves) {
      const start = (node - this.leaves) * LEAF
      return this.scan(start, Math.min(start + LEAF, this.points.end))
    }
    const boxes = this.boxes!
    let first = 0
    let second = 0
    for (let axis = 0; axis < 3; axis++) {
      const along = search[axis]!
      const corner = node * 12 + axis + (along > 0 ? 3 : 0)
      first += along * boxes[corner]!
      second += along * boxes[corner + 6]!
    }
    // An empty box reaches −∞ or NaN, and fails every test here.
    if (second > first) {
      if (second > search[3]!) this.descend(2 * node + 1)
      if (first > search[3]!) this.descend(2 * node)
    } else {
      if (first > search[3]!) this.descend(2 * node)
      if (second > search[3]!) this.descend(2 * node + 1)
    }
  }

  private scan(start: number, end: number): void {
    const { data } = this.points
    for (let i = start; i < end; i += 3) {
      const reach = data[i]! * search[0]! + data[i + 1]! * search[1]! + data[i + 2]! * search[2]!
      if (reach > search[3]!) {
        search[3] = reach
        this.best = i
      }
    }
  }
}
