import { Vector3 } from 'three'

/** A search for the farthest point in a direction, in the coordinates of the shape that it is in. */
export class Search {
  readonly direction = new Vector3()
  /** The best point so far, and its product with `direction`. */
  readonly point = new Vector3()
  reach = NaN
  /** The result of the last step: no point of what it looked at has a greater product than this. */
  limit = NaN
  /** How often `point` has been replaced. Rounding on the way out of a copy can hide that in `reach`. */
  finds = 0
  /** Which item of the outermost shape holds that point. */
  item = 0
  /** The work done, in nodes of trees gone into. */
  cost = 0

  start(direction: Vector3): this {
    this.direction.copy(direction)
    this.reach = -Infinity
    this.cost = this.finds = 0
    return this
  }
}
