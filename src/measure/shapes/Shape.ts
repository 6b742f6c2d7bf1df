import { Box3, Vector3 } from 'three'
import type { Matrix4 } from 'three'
import { expandByPlacedBox } from './placedBox.js'
import { spatialOrder } from './spatialOrder.js'

/** A search for the farthest point in a direction, in the coordinates of the shape that it is in. */
export class Search {
  readonly direction = new Vector3()
  /** The best point so far, and its product with `direction`. */
  readonly point = new Vector3()
  reach = NaN
  /** How often `point` has been replaced. Rounding on the way out of a copy can hide that in `reach`. */
  finds = 0
  /** Which item of the outermost shape holds that point. */
  item = 0
  /** How many items were tried. */
  cost = 0

  start(direction: Vector3): this {
    this.direction.copy(direction)
    this.reach = -Infinity
    this.cost = this.finds = 0
    return this
  }
}

/** Is shown the points of a shape, less those inside any box that it does not want. */
export interface Visitor {
  wants(box: Box3): boolean
  visit(point: Vector3): void
}

const box = /* @__PURE__ */ new Box3()
const placed = /* @__PURE__ */ new Box3()
let revisions = 0

/**
 * A list of items in space, under a binary tree of boxes around runs of that list. A search skips
 * every box that cannot beat the best point so far, so it is exact and tries few items.
 *
 * Neighbours in a model's list are mostly neighbours in space, so the list is taken as it comes.
 * It is sorted only once searches have cost about as much as sorting does.
 *
 * To fill a shape, call `begin`, put every item, and call `end`. Putting the same is no change.
 */
export abstract class Shape {
  count = 0
  /** Grows whenever the items change. */
  revision = 0
  /** Holds all items, though not always tightly. */
  readonly box = new Box3()
  /** Each item's place in the order of the tree, once they are sorted. */
  protected places: Uint32Array | undefined
  /** How many items have been put since `begin`, and whether any differed from the one before it. */
  protected filled = 0
  protected changed = false
  /** Six numbers a node: the low corner, then the high one. Node n has children 2n and 2n + 1. */
  private boxes: Float64Array | undefined
  /** How many more items may be tried before they are sorted. */
  private patience = 0
  private tried = 0
  private built = false

  /**
   * @param run The most items in a leaf of the tree.
   * @param spare Going through this many items costs too little to plan for.
   */
  constructor(
    private readonly run: number,
    private readonly spare: number,
  ) {}

  /** Writes about where an item is. */
  abstract locate(item: number, target: Vector3): void
  /** The next three take a run of places in the order of the tree. */
  protected abstract enclose(start: number, end: number, target: Box3): void
  protected abstract searchRun(start: number, end: number, search: Search): void
  protected abstract visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void
  /** Is told that the items or their order have changed. */
  protected abstract arrange(): void

  begin(): void {
    this.filled = 0
    this.changed = false
  }

  end(): void {
    const { filled } = this
    if (filled === this.count && !this.changed) return
    // Items that needed sorting will still need it with a few more or less.
    this.patience = this.places && filled !== this.count ? -1 : 4 * filled + this.spare
    if (filled !== this.count) this.places = this.boxes = undefined
    this.count = filled
    this.revision = ++revisions
    this.arrange()
    this.built = false
    // Most parts of a model are never searched, so a small one gets its tree only when it is.
    if (filled < this.spare || this.patience < 0) this.enclose(0, filled, this.box)
    else this.boxOf(1, this.box)
  }

  /** Improves on the search's best point, if this shape has a better one. */
  search(search: Search): void {
    if (this.patience < 0) {
      // A coarse sort is much quicker, and enough for the few searches of one layout.
      this.patience = this.places || this.count < 5000 ? Infinity : 4 * this.count
      this.places = spatialOrder(this, this.places ? 6 : 4)
      this.arrange()
      this.built = false
    }
    if (this.count <= this.run) return this.searchRun(0, this.count, search)
    this.buildTree()
    this.tried = 0
    this.descend(1, 0, this.count, search)
    search.cost += this.tried
    // A search that had to try most items shows that their order is of no use.
    this.patience -= this.tried * (2 * this.tried > this.count ? 5 : 1)
  }

  /** @param matrix Leads to the coordinates in which `visitor` is shown boxes and points. */
  visit(visitor: Visitor, matrix: Matrix4, node = 1, start = 0, end = this.count): void {
    const own = node > 1 ? this.boxOf(node, box) : this.box
    expandByPlacedBox(placed.makeEmpty(), own, matrix.elements, 0, 4)
    if (!visitor.wants(placed)) return
    if (end - start <= this.run) return this.visitRun(start, end, visitor, matrix)
    const middle = (start + end) >> 1
    this.visit(visitor, matrix, 2 * node, start, middle)
    this.visit(visitor, matrix, 2 * node + 1, middle, end)
  }

  private buildTree(): void {
    if (this.built) return
    this.built = true
    this.boxes ??= new Float64Array(12 << Math.ceil(Math.log2(this.count / this.run)))
    this.build(1, 0, this.count)
  }

  private boxOf(node: number, target: Box3): Box3 {
    this.buildTree()
    target.min.fromArray(this.boxes!, 6 * node)
    target.max.fromArray(this.boxes!, 6 * node + 3)
    return target
  }

  private build(node: number, start: number, end: number): void {
    const boxes = this.boxes!
    const at = 6 * node
    if (end - start <= this.run) {
      this.enclose(start, end, box)
      box.min.toArray(boxes, at)
      box.max.toArray(boxes, at + 3)
      return
    }
    const middle = (start + end) >> 1
    this.build(2 * node, start, middle)
    this.build(2 * node + 1, middle, end)
    for (let i = 0; i < 3; i++) {
      const child = 2 * at + i
      boxes[at + i] = Math.min(boxes[child]!, boxes[child + 6]!)
      boxes[at + i + 3] = Math.max(boxes[child + 3]!, boxes[child + 9]!)
    }
  }

  private descend(node: number, start: number, end: number, search: Search): void {
    if (end - start <= this.run) {
      this.tried += end - start
      return this.searchRun(start, end, search)
    }
    const boxes = this.boxes!
    const { x, y, z } = search.direction
    const i = 12 * node + (x > 0 ? 3 : 0)
    const j = 12 * node + (y > 0 ? 4 : 1)
    const k = 12 * node + (z > 0 ? 5 : 2)
    const first = x * boxes[i]! + y * boxes[j]! + z * boxes[k]!
    const second = x * boxes[i + 6]! + y * boxes[j + 6]! + z * boxes[k + 6]!
    const middle = (start + end) >> 1
    // The box that reaches farther goes first, as it is likely to rule out the other.
    if (second > first && second > search.reach) this.descend(2 * node + 1, middle, end, search)
    if (first > search.reach) this.descend(2 * node, start, middle, search)
    if (second <= first && second > search.reach) this.descend(2 * node + 1, middle, end, search)
  }
}

/**
 * Whether a number differs from its 32-bit copy by more than rounding. drei derives points and
 * instances from world matrices in every frame, which leaves such noise whenever the layout moves.
 */
export function differs(copy: number, value: number): boolean {
  return !(Math.abs(copy - value) <= 3e-7 * Math.abs(value) + 1e-12)
}
