import type { Object3D } from 'three'
import { memberOf } from '../../graph/member.js'

/** A descendant: the object, a ref to it, or its name. */
export type Subject = Object3D | { readonly current: Object3D | null | undefined } | string

/**
 * The subject and then its ancestors up to `root`, or undefined while it is not shown there.
 *
 * @param last The last answer, which is given again while it holds.
 */
export function findSubject(
  root: Object3D,
  subject: Subject,
  last: Object3D[] | undefined,
): Object3D[] | undefined {
  let holds = !!last && isSubject(last[0]!, subject)
  for (let i = 1; holds && i < last!.length; i++)
    holds = last![i - 1]!.parent === last![i] && last![i - 1]!.visible
  return holds ? last : pathTo(subject, root)
}

function isSubject(object: Object3D, subject: Subject): boolean {
  return (
    object === subject ||
    object.name === subject ||
    object === (subject as { current?: unknown }).current
  )
}

function pathTo(subject: Subject, parent: Object3D): Object3D[] | undefined {
  const { children } = parent
  for (let i = 0; i < children.length; i++) {
    const child = children[i]!
    if (!child.visible || memberOf(child)?.outOfFlow) continue
    const path = isSubject(child, subject) ? [child] : pathTo(subject, child)
    if (path) return [...path, parent]
  }
}
