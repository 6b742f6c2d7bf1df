import { Group } from 'three'
import { CONTROLLER } from '../../graph/member.js'
import type { Controller } from './Controller.js'

/**
 * The group that a layout component renders. It holds no state, as fiber writes users' props to it,
 * and only hands three's matrix updates to its controller. A clone has none, and is a plain group.
 */
export class LayoutGroup extends Group {
  [CONTROLLER]: Controller | undefined

  /**
   * Set by fiber as a prop, so that every controller has its settings before any effect runs. They
   * come in a function to keep them out of users' snapshots.
   */
  set configure(attach: (group: LayoutGroup) => void) {
    attach(this)
  }

  override updateMatrix(): void {
    // An Anchor, Fit or Tether has its matrix written whole. It may hold a shear, which composing would lose.
    if (!this[CONTROLLER]?.outOfFlow) super.updateMatrix()
  }

  override updateMatrixWorld(force?: boolean): void {
    if (!this[CONTROLLER]?.update()) return super.updateMatrixWorld(force)
    const { children } = this
    force ||= this.matrixWorldNeedsUpdate
    this.matrixWorldNeedsUpdate = false
    for (let i = 0; i < children.length; i++) children[i]!.updateMatrixWorld(force)
  }

  override updateWorldMatrix(
    updateParents: boolean,
    updateChildren: boolean,
    force?: boolean,
  ): void {
    if (updateParents) this.parent?.updateWorldMatrix(true, false)
    const wrote = this[CONTROLLER]?.update()
    const { matrixWorldNeedsUpdate: moved, children } = this
    if (wrote) {
      if (updateChildren) for (const child of children) child.updateWorldMatrix(false, true, true)
      return
    }
    this.matrixWorldNeedsUpdate = true
    super.updateWorldMatrix(false, updateChildren, force)
    // In a scene that does not update its matrices itself, only this flag brings the children along.
    this.matrixWorldNeedsUpdate = moved
  }
}

/** The controller of a layout group, which may be from another copy of the library. */
export function controllerOf(object: object): Controller | undefined {
  return (object as Partial<LayoutGroup>)[CONTROLLER]
}
