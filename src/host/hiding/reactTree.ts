// As much of React's own tree as is read. A class component finds its node in `_reactInternals`.
import type { Hiding, Managed, RootStore } from '../versions.js'

/** A link in a component's list of hooks. A node's `memoizedState` is the first. */
interface Hook {
  memoizedState?: Hook | null
  next?: Hook | null
}

export interface TreeNode extends Hook {
  tag: number
  return: TreeNode | null
  child: TreeNode | null
  sibling: TreeNode | null
  /** React keeps two copies of a node, and commits each in turn. */
  alternate: TreeNode | null
  /** For an element: the object in fiber 8, and fiber's record of it in 9. */
  stateNode: (Managed & Hiding & { object?: Managed; containerInfo: RootStore }) | null
}

const ROOT = 3
const PORTAL = 4
/** The tag of an element such as `<mesh>`. */
export const ELEMENT = 5

/** What fiber adds the objects below `node` to: an element's object, or a root's or portal's scene. */
export function objectOf({ tag, stateNode }: TreeNode): Managed | undefined {
  if (tag === ELEMENT) return stateNode?.__r3f ? stateNode : stateNode?.object
  if (tag === ROOT || tag === PORTAL) return stateNode?.containerInfo.getState().scene
}
