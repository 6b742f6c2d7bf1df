import { Group } from 'three'
import { MUTED } from '../../graph/member.js'

/**
 * Holds a tether's children, so that they can be hidden while the `visible` of the tether's own
 * group stays the user's. It has no transform, and so simply shares its parent's world matrix.
 */
export class Holder extends Group {
  readonly [MUTED] = true

  override updateMatrixWorld(force?: boolean): void {
    const { children, parent } = this
    // Writing a reference costs more than comparing it, even if it is the same.
    if (parent !== null && this.matrixWorld !== parent.matrixWorld)
      this.matrixWorld = parent.matrixWorld
    for (let i = 0; i < children.length; i++) children[i]!.updateMatrixWorld(force)
  }
}
