import { Component, Suspense } from 'react'
import type { ReactNode } from 'react'
import { ELEMENT, objectOf } from './reactTree.js'
import type { TreeNode } from './reactTree.js'
import type { Hiding, RootStore } from '../versions.js'

interface Props {
  store: RootStore
  hidden: boolean
  children: ReactNode
}

function Forever(): never {
  throw new Promise(() => {})
}

/**
 * Stands in for `Activity`. Children that are made to suspend keep their state, are hidden and lose
 * their layout effects. A class, as only those are called just before React hides the objects.
 */
export class HiddenBySuspense extends Component<Props> {
  declare private readonly _reactInternals: TreeNode
  /** fiber's records on which this component has set `isHidden`, because fiber 8 does not. */
  private readonly marked: Hiding[] = []
  /** What the children's hooks hold, among which are the refs that `useFrame` subscribes. */
  private readonly held = new Set<unknown>()
  private readonly paused: (() => void)[] = []

  override getSnapshotBeforeUpdate({ hidden }: Props): null {
    this.componentWillUnmount()
    if (this.props.hidden && !hidden) this.visit(this._reactInternals.child, true)
    return null
  }

  /** React also calls this, in place of `componentDidUpdate`, when a branch around this one is shown again. */
  override componentDidMount(): void {
    this.componentDidUpdate()
  }

  override componentDidUpdate(): void {
    const { store, hidden } = this.props
    if (!hidden) {
      for (const record of this.marked.splice(0)) record.isHidden = false
      this.held.clear()
    }
    // With no `window`, as in a worker or a test, `useFrame` is not a layout effect, and runs on.
    const { internal } = store.getState()
    internal.subscribers = internal.subscribers.filter(({ ref, priority, store }) => {
      if (!this.held.has(ref)) return true
      if (priority > 0) internal.priority--
      this.paused.push(() => internal.subscribe(ref, priority, store))
    })
  }

  /** Leaves the frame loop as the children's own clean-ups expect to find it. */
  override componentWillUnmount(): void {
    for (const resume of this.paused.splice(0)) resume()
  }

  /** Gathers the children's hooks, and marks the `outermost` objects, which React hides, as fiber 9.8 would. */
  private visit(node: TreeNode | null, outermost: boolean): void {
    for (; node; node = node.sibling) {
      for (let hook = node.memoizedState; hook; hook = hook.next) this.held.add(hook.memoizedState)
      const { tag, stateNode } = node
      this.visit(node.child, outermost && tag !== ELEMENT)
      if (!outermost || tag !== ELEMENT) continue
      const record = stateNode!.__r3f ?? stateNode!
      const object = objectOf(node)
      if (record.isHidden || !object?.isObject3D) continue
      record.previousVisible = object.visible
      if (object !== stateNode) continue
      record.isHidden = true
      this.marked.push(record)
    }
  }

  override render(): ReactNode {
    const { children, hidden } = this.props
    return (
      <Suspense>
        {children}
        {hidden && <Forever />}
      </Suspense>
    )
  }
}
