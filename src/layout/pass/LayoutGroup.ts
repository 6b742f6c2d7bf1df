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
    // The matrix of what is out of flow is written whole, and may hold a shear that its parts cannot.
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
    const controller = this[CONTROLLER]
    const wrote = controller?.update()
    const { matrixWorldNeedsUpdate: moved, children } = this
    if (wrote) {
      controller!.writeLocal()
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
