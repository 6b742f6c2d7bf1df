import { Box3 } from 'three'
import type { Matrix4, Vector3 } from 'three'
import { BoxTree } from './BoxTree.js'
import type { Runs } from './BoxTree.js'
import { expandByPlacedBox } from './placedBox.js'
import type { Search } from './Search.js'
import { spatialOrder } from './spatialOrder.js'

/** Receives the points of a shape. Points in a box for which `wants` is false are skipped. */
export interface Visitor {
  wants(box: Box3): boolean
  visit(point: Vector3): void
}

/** Sorting a list takes about as long as trying each of its items this many times. */
const SORT_COST = 32
/** The most items in a leaf once they are sorted. Small leaves are slow to build and quick to search. */
const SORTED_LEAF_SIZE = 16

const box = /* @__PURE__ */ new Box3()
const placed = /* @__PURE__ */ new Box3()
let revisions = 0

/**
 * A list of items in space, in which the farthest point in a direction is found exactly.
 *
 * Its tree of boxes works best if neighbours in the list are neighbours in space. One layout seldom
 * repays sorting them, so they are sorted once searches have cost as much as the sort will.
 *
 * To fill a shape, call `begin`, put every item, and call `end`. Putting the same items is no change.
 */
export abstract class Shape implements Runs {
  count = 0
  /** Grows whenever the items change. */
  revision = 0
  /** Holds all items, though not always tightly. */
  readonly box = new Box3()

  /** Once the items are sorted: the item at each place of the tree. */
  protected order: Uint32Array | undefined
  /** How many items have been put since `begin`, and whether any differed from what was there. */
  protected filled = 0
  protected changed = false
  /** Undefined for a list that would be a single leaf. */
  private tree: BoxTree | undefined
  private isSorted = false

  constructor(private readonly unsortedLeafSize: number) {}

  /** These three take a run of places in the tree. */
  abstract enclose(start: number, end: number, target: Box3): void
  abstract searchRun(start: number, end: number, search: Search): void
  protected abstract visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void

  /** About where each item is, as x, y, z, x, y, z… A shape without this is never sorted. */
  protected centres?(): Float32Array

  /** Is told that the items or their order have changed. */
  protected arrange?(): void

  begin(): void {
    this.filled = 0
    this.changed = false
  }

  end(): void {
    const { filled } = this
    if (filled === this.count && !this.changed) return
    if (filled !== this.count) {
      this.count = filled
      this.order = undefined
      this.tree =
        filled > this.unsortedLeafSize ? new BoxTree(this, this.unsortedLeafSize) : undefined
    }
    this.revision = ++revisions
    // Items that have only moved keep their order, until searches show that it no longer serves.
    this.isSorted = false
    this.arrange?.()
    if (!this.tree) return this.enclose(0, filled, this.box)
    this.tree.build()
    this.tree.boxOf(1, this.box)
  }

  /** Improves on the search's best point, if the shape has a better one. */
  search(search: Search): void {
    const { tree, count } = this
    if (!tree) return this.searchRun(0, count, search)
    if (!this.isSorted && this.centres && tree.tried > SORT_COST * count) this.sort(this.centres())
    search.usedTree = true
    this.tree!.search(search)
  }

  /** @param matrix Leads to the coordinates in which `visitor` is shown boxes and points. */
  visit(visitor: Visitor, matrix: Matrix4, node = 1, start = 0, end = this.count): void {
    const own = node > 1 ? this.tree!.boxOf(node, box) : this.box
    expandByPlacedBox(placed.makeEmpty(), own, matrix.elements, 0, 4)
    if (!visitor.wants(placed)) return
    if (!this.tree || end - start <= this.tree.leafSize)
      return this.visitRun(start, end, visitor, matrix)
    const middle = (start + end) >> 1
    this.visit(visitor, matrix, 2 * node, start, middle)
    this.visit(visitor, matrix, 2 * node + 1, middle, end)
  }

  private sort(centres: Float32Array): void {
    this.order = spatialOrder(centres, this.count, this.box)
    this.isSorted = true
    this.arrange?.()
    this.tree = new BoxTree(this, SORTED_LEAF_SIZE)
    this.tree.build()
  }
}

/**
 * Whether a number differs from its 32-bit copy by more than rounding. drei derives points and
 * instances from world matrices in every frame, which leaves such noise whenever the layout moves.
 */
export function differs(copy: number, value: number): boolean {
  return !(Math.abs(copy - value) <= 3e-7 * Math.abs(value) + 1e-12)
}
