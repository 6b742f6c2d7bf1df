import { Box3 } from 'three'
import type { Vector3 } from 'three'
import type { Search } from './Search.js'

/** A list of items in space. Each method takes those from `start` up to `end`. */
export interface Runs {
  readonly count: number
  /** The most items in a leaf of the tree. */
  readonly run: number
  enclose(start: number, end: number, target: Box3): void
  /** Improves on the search's best point if it can, and sets its `limit`. */
  searchRun(start: number, end: number, search: Search): void
}

/** A node's numbers: its box's low corner and high corner, its plane's normal and distance. */
const HIGH = 3
const PLANE = 6
const STRIDE = 10
const box = /* @__PURE__ */ new Box3()

/**
 * A binary tree of boxes around runs of a list, in which node n has the children 2n and 2n + 1.
 * A search skips every node that cannot beat the best point so far.
 *
 * The corners of a box stick far out of a round surface. So each node also keeps the plane that the
 * last search found its items to be behind, which cuts that corner off for directions close by.
 */
export class BoxTree {
  /** How many items searches have tried. */
  tried = 0
  private readonly nodes: Float64Array

  constructor(private readonly items: Runs) {
    this.nodes = new Float64Array((2 * STRIDE) << Math.ceil(Math.log2(items.count / items.run)))
  }

  boxOf(node: number, target: Box3): Box3 {
    target.min.fromArray(this.nodes, STRIDE * node)
    target.max.fromArray(this.nodes, STRIDE * node + HIGH)
    return target
  }

  build(node: number, start: number, end: number): void {
    const { nodes, items } = this
    const at = STRIDE * node
    // A normal of no length cuts nothing off.
    nodes[at + PLANE] = nodes[at + PLANE + 1] = nodes[at + PLANE + 2] = 0
    if (end - start <= items.run) {
      items.enclose(start, end, box)
      write(box.min, nodes, at)
      write(box.max, nodes, at + HIGH)
      return
    }
    const middle = (start + end) >> 1
    this.build(2 * node, start, middle)
    this.build(2 * node + 1, middle, end)
    for (let i = 0; i < 2 * HIGH; i++) {
      const first = nodes[2 * at + i]!
      const second = nodes[2 * at + STRIDE + i]!
      nodes[at + i] = i < HIGH ? Math.min(first, second) : Math.max(first, second)
    }
  }

  search(node: number, start: number, end: number, search: Search): void {
    const { nodes, items } = this
    search.cost++
    if (end - start <= items.run) {
      this.tried += end - start
      items.searchRun(start, end, search)
    } else {
      const middle = (start + end) >> 1
      this.estimate(2 * node, search)
      const first = search.limit
      this.estimate(2 * node + 1, search)
      const second = search.limit
      let limit = -Infinity
      // The child that reaches farther goes first, as it is likely to rule out the other.
      for (let turn = 0, side = +(second > first); turn < 2; turn++, side ^= 1) {
        search.limit = side ? second : first
        if (search.limit > search.reach)
          this.search(2 * node + side, side ? middle : start, side ? end : middle, search)
        if (search.limit > limit) limit = search.limit
      }
      search.limit = limit
    }
    const { x, y, z } = search.direction
    const scale = 1 / Math.sqrt(x * x + y * y + z * z)
    const at = STRIDE * node + PLANE
    nodes[at] = x * scale
    nodes[at + 1] = y * scale
    nodes[at + 2] = z * scale
    nodes[at + 3] = search.limit * scale
  }

  /**
   * Sets the search's `limit` to how far a node can reach. The part of the direction that is along the
   * normal gets no farther than the plane, and the rest no farther than the box.
   */
  private estimate(node: number, search: Search): void {
    const { nodes } = this
    const at = STRIDE * node
    let { x, y, z } = search.direction
    search.limit = reachOfBox(nodes, at, x, y, z)
    const along = x * nodes[at + PLANE]! + y * nodes[at + PLANE + 1]! + z * nodes[at + PLANE + 2]!
    if (!(along > 0)) return
    x -= along * nodes[at + PLANE]!
    y -= along * nodes[at + PLANE + 1]!
    z -= along * nodes[at + PLANE + 2]!
    const limit = along * nodes[at + PLANE + 3]! + reachOfBox(nodes, at, x, y, z)
    if (limit < search.limit) search.limit = limit
  }
}

/** three's `toArray` sees every kind of array, which makes it several times as slow. */
function write({ x, y, z }: Vector3, nodes: Float64Array, at: number): void {
  nodes[at] = x
  nodes[at + 1] = y
  nodes[at + 2] = z
}

function reachOfBox(nodes: Float64Array, at: number, x: number, y: number, z: number): number {
  return (
    x * nodes[at + HIGH * +(x > 0)]! +
    y * nodes[at + HIGH * +(y > 0) + 1]! +
    z * nodes[at + HIGH * +(z > 0) + 2]!
  )
}
