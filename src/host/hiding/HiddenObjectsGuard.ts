import { Component } from 'react'
import { ELEMENT, objectOf } from './reactTree.js'
import type { TreeNode } from './reactTree.js'
import type { Hiding, Managed } from '../versions.js'

/** Objects can come and go while the branch is hidden and does not render. These events tell of them. */
const EVENTS = ['added', 'removed', 'childadded', 'childremoved'] as const
/** The object that each hidden record had when it was last taken from its parent. */
const takenOut = /* @__PURE__ */ new WeakMap<Hiding, Managed>()

function follow(event: { type: string; target: Managed; child?: Managed }): void {
  const object = event.child ?? event.target
  const record = object.__r3f
  if (!record) return
  const removed = event.type.endsWith('removed')
  // fiber has swapped the record's object for another, and has marked the record as shown in doing so.
  if (!removed && (takenOut.get(record) ?? object) !== object) {
    record.isHidden = true
    record.previousVisible = object.visible
  }
  takenOut.delete(record)
  if (!record.isHidden) return
  if (removed) takenOut.set(record, object)
  // Reordering removes an object too, and adds it again.
  object.visible = removed && record.previousVisible !== false
  listenAround(object)
}

function listenTo(object: Managed | null | undefined): void {
  if (object?.isObject3D) for (const type of EVENTS) object.addEventListener(type, follow)
}

function listenAround(object: Managed): void {
  listenTo(object)
  listenTo(object.parent)
}

function listenBelow(parent: TreeNode | null): void {
  for (let node = parent?.child; node; node = node.sibling) {
    const object = objectOf(node)
    if (node.tag !== ELEMENT) listenTo(object)
    else if (object?.__r3f?.isHidden) listenAround(object)
    listenBelow(node)
  }
}

/**
 * Stands beside a hidden branch, and mends two things that fiber gets wrong there. An object that is
 * unmounted keeps `visible` false, so a cached `<primitive>` is invisible wherever it goes next. And
 * one that is replaced, for a new `object` or new `args`, is shown.
 *
 * It misses an object that mounted hidden since `At` last rendered, if three is older than r162 or the
 * object's portal mounted hidden too, as no event then tells of it.
 */
export class HiddenObjectsGuard extends Component {
  declare private readonly _reactInternals: TreeNode

  override componentDidMount(): void {
    let node = this._reactInternals.return
    // React keeps two copies of each node, and either may be the one that it has just committed.
    listenBelow(node)
    listenBelow(node!.alternate)
    while (node && !objectOf(node)) node = node.return
    listenTo(node && objectOf(node))
  }

  override componentDidUpdate(): void {
    this.componentDidMount()
  }

  /** More objects may have loaded since the last render, and are about to be removed. */
  override componentWillUnmount(): void {
    this.componentDidMount()
  }

  override render(): null {
    return null
  }
}
