import type { Vector3 } from 'three'

/** All that the solvers know of content: its convex hull, asked about one direction at a time. */
export interface Convex {
  /** Writes the point that reaches farthest in `direction`, which may have any length. */
  farthest(direction: Vector3, target: Vector3): void
  /**
   * The same among the points that have lately been the farthest, which takes no search.
   *
   * @returns False, with nothing written, if it knows of none.
   */
  farthestKnown(direction: Vector3, target: Vector3): boolean
}
