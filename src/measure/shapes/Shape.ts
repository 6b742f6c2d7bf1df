import { Box3 } from 'three'
import type { Matrix4, Vector3 } from 'three'
import { BoxTree } from './BoxTree.js'
import type { Runs } from './BoxTree.js'
import { expandByPlacedBox } from './placedBox.js'
import type { Search } from './Search.js'
import { spatialOrder } from './spatialOrder.js'

/** Is shown the points of a shape, less those inside any box that it does not want. */
export interface Visitor {
  wants(box: Box3): boolean
  visit(point: Vector3): void
}

/** Cells to a side of the grid that items are sorted by. The first is enough for one layout. */
const COARSE = 16
const FINE = 64
/** The most items in a leaf after a fine sort. Short runs are dearer to build and cheaper to search. */
const FINE_RUN = 32
const box = /* @__PURE__ */ new Box3()
const placed = /* @__PURE__ */ new Box3()
let revisions = 0

/**
 * A list of items in space, in which the farthest point in a direction is found exactly. Most parts
 * of a model are never searched, so a small shape gets its tree of boxes only when it is.
 *
 * The tree needs neighbours in the list to be neighbours in space. So a long list is sorted coarsely
 * for its first tree, and any list finely once searches have cost about as much as that does.
 *
 * To fill a shape, call `begin`, put every item, and call `end`. Putting the same is no change.
 */
export abstract class Shape implements Runs {
  count = 0
  run = 0
  /** Grows whenever the items change. */
  revision = 0
  /** Holds all items, though not always tightly. */
  readonly box = new Box3()
  /** Each item's place in the order of the tree, once they are sorted. */
  protected places: Uint32Array | undefined
  /** How many items have been put since `begin`, and whether any differed from the one before it. */
  protected filled = 0
  protected changed = false
  private tree: BoxTree | undefined
  /** How many more items may be tried before they are sorted finely. */
  private patience = 0

  /**
   * @param firstRun The most items in a leaf of the first tree.
   * @param few Going through this many items costs too little to sort them for.
   */
  constructor(
    private readonly firstRun: number,
    protected readonly few = Infinity,
  ) {}

  /** The next three take a run of places in the order of the tree. */
  abstract enclose(start: number, end: number, target: Box3): void
  abstract searchRun(start: number, end: number, search: Search): void
  protected abstract visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void
  /** About where each item is, as x, y, z, x, y, z… Only a shape that can be sorted has it. */
  protected centres?(): Float32Array
  /** Is told that the items or their order have changed. */
  protected arrange?(): void

  begin(): void {
    this.filled = 0
    this.changed = false
  }

  /** @param asItComes Whether to make the tree at once, and so with no coarse sort. */
  end(asItComes?: boolean): void {
    const { filled } = this
    if (filled === this.count && !this.changed) return
    if (filled !== this.count) {
      this.places = this.tree = undefined
      this.run = this.firstRun
    }
    this.count = filled
    this.revision = ++revisions
    this.patience = 4 * filled + this.few
    this.arrange?.()
    // The tree costs little more than the box, which it yields too.
    if (asItComes) this.tree ??= new BoxTree(this)
    if (!this.tree) return this.enclose(0, filled, this.box)
    this.tree.build(1, 0, filled)
    this.tree.boxOf(1, this.box)
  }

  /** Improves on the search's best point if it can, and sets its `limit`. */
  search(search: Search): void {
    if (this.count <= this.run) return this.searchRun(0, this.count, search)
    const tree = this.readyTree()
    tree.tried = 0
    tree.search(1, 0, this.count, search)
    this.patience -= tree.tried
    // A node takes about as long as 32 vertices.
    search.cost += tree.tried >> 5
  }

  /** @param matrix Leads to the coordinates in which `visitor` is shown boxes and points. */
  visit(visitor: Visitor, matrix: Matrix4, node = 1, start = 0, end = this.count): void {
    const own = node > 1 ? this.tree!.boxOf(node, box) : this.box
    expandByPlacedBox(placed.makeEmpty(), own, matrix.elements, 0, 4)
    if (!visitor.wants(placed)) return
    if (end - start <= this.run) return this.visitRun(start, end, visitor, matrix)
    if (node === 1) this.readyTree()
    const middle = (start + end) >> 1
    this.visit(visitor, matrix, 2 * node, start, middle)
    this.visit(visitor, matrix, 2 * node + 1, middle, end)
  }

  private readyTree(): BoxTree {
    const { count } = this
    const isDue = this.patience < 0
    if (this.tree && !isDue) return this.tree
    if (isDue) {
      this.patience = Infinity
      this.run = Math.min(this.run, FINE_RUN)
    }
    if (isDue || count > this.few) {
      this.places = spatialOrder(this.centres!(), count, this.box, isDue ? FINE : COARSE)
      this.arrange!()
    }
    this.tree = new BoxTree(this)
    this.tree.build(1, 0, count)
    return this.tree
  }
}

/**
 * Whether a number differs from its 32-bit copy by more than rounding. drei derives points and
 * instances from world matrices in every frame, which leaves such noise whenever the layout moves.
 */
export function differs(copy: number, value: number): boolean {
  return !(Math.abs(copy - value) <= 3e-7 * Math.abs(value) + 1e-12)
}
