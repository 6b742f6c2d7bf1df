import { Box3 } from 'three'
import type { Search } from './Search.js'

/** A list of items in space. Each method takes a run of them, from `start` up to `end`. */
export interface Runs {
  readonly count: number
  /** Writes a box that holds the run. */
  enclose(start: number, end: number, target: Box3): void
  /** Improves on the search's best point, if the run has a better one. */
  searchRun(start: number, end: number, search: Search): void
}

/** A node is six numbers: the low corner of its box, then the high corner. */
const STRIDE = 6
const HIGH = 3

const box = /* @__PURE__ */ new Box3()

/**
 * A binary tree of boxes around runs of a list. The root is node 1, and node n has the children 2n
 * and 2n + 1. A search skips every node whose box cannot beat the best point so far.
 */
export class BoxTree {
  /** How many items searches have tried since the tree was last built. */
  tried = 0
  private readonly nodes: Float64Array

  /** @param leafSize The most items in a leaf. */
  constructor(
    private readonly items: Runs,
    readonly leafSize: number,
  ) {
    const levels = Math.ceil(Math.log2(items.count / leafSize))
    this.nodes = new Float64Array((2 * STRIDE) << levels)
  }

  boxOf(node: number, target: Box3): Box3 {
    target.min.fromArray(this.nodes, STRIDE * node)
    target.max.fromArray(this.nodes, STRIDE * node + HIGH)
    return target
  }

  build(node = 1, start = 0, end = this.items.count): void {
    const { nodes, items } = this
    const at = STRIDE * node
    this.tried = 0
    if (end - start <= this.leafSize) {
      items.enclose(start, end, box)
      box.min.toArray(nodes, at)
      box.max.toArray(nodes, at + HIGH)
      return
    }
    const middle = (start + end) >> 1
    this.build(2 * node, start, middle)
    this.build(2 * node + 1, middle, end)
    for (let i = 0; i < STRIDE; i++) {
      const first = nodes[2 * at + i]!
      const second = nodes[2 * at + STRIDE + i]!
      nodes[at + i] = i < HIGH ? Math.min(first, second) : Math.max(first, second)
    }
  }

  search(search: Search, node = 1, start = 0, end = this.items.count): void {
    const { nodes, items } = this
    if (end - start <= this.leafSize) {
      this.tried += end - start
      return items.searchRun(start, end, search)
    }
    const middle = (start + end) >> 1
    const first = reachOf(nodes, 2 * node, search)
    const second = reachOf(nodes, 2 * node + 1, search)
    // The child that reaches farther goes first, as it is likely to rule out the other.
    if (first > second) {
      if (first > search.reach) this.search(search, 2 * node, start, middle)
      if (second > search.reach) this.search(search, 2 * node + 1, middle, end)
    } else {
      if (second > search.reach) this.search(search, 2 * node + 1, middle, end)
      if (first > search.reach) this.search(search, 2 * node, start, middle)
    }
  }
}

/** How far the box of a node reaches in the search's direction. */
function reachOf(nodes: Float64Array, node: number, { direction: { x, y, z } }: Search): number {
  const at = STRIDE * node
  return (
    x * nodes[x > 0 ? at + HIGH : at]! +
    y * nodes[(y > 0 ? at + HIGH : at) + 1]! +
    z * nodes[(z > 0 ? at + HIGH : at) + 2]!
  )
}
