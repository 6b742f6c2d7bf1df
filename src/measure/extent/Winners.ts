import type { Vector3 } from 'three'
import type { Search } from '../shapes/Search.js'

/** More than one layout asks for, so that each edge finds its winner of the last frame. */
const KEPT = 16

/**
 * The points that have won the latest searches of some content. From frame to frame, the same point
 * or a neighbour wins each edge, so a search that starts from it rules out nearly every box at once.
 */
export class Winners {
  private readonly points: Vector3[] = []
  private added = 0

  clear(): void {
    this.added = 0
  }

  /** Replaces the oldest. */
  add(point: Vector3): void {
    ;(this.points[this.added++ % KEPT] ??= point.clone()).copy(point)
  }

  /** Makes the best of them the search's best point so far. False if there are none. */
  seed(search: Search): boolean {
    for (let i = 0; i < this.added && i < KEPT; i++) {
      const point = this.points[i]!
      const reach = point.dot(search.direction)
      if (!(reach > search.reach)) continue
      search.reach = reach
      search.point.copy(point)
    }
    return this.added > 0
  }
}
