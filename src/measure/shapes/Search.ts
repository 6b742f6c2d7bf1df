import { Vector3 } from 'three'

/** A search for the farthest point in a direction, in the coordinates of the shape being searched. */
export class Search {
  readonly direction = new Vector3()
  /** The best point so far, and its dot product with `direction`. */
  readonly point = new Vector3()
  reach = NaN
  /** How often `point` has been replaced. A change of `reach` would not tell, as rounding can hide it. */
  finds = 0
  /** Which item of the outermost shape holds `point`. */
  item = 0
  /** Whether it has had to go through a tree, as it does for all but the smallest shapes. */
  usedTree = false

  start(direction: Vector3): this {
    this.direction.copy(direction)
    this.reach = -Infinity
    this.finds = 0
    this.usedTree = false
    return this
  }
}
