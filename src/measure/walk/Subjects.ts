import type { Object3D } from 'three'
import { memberOf } from '../../graph/member.js'
import { isUnmeasured } from './marks.js'

/** A descendant: the object, a ref to it, or its name. */
export type Subject = Object3D | { readonly current: Object3D | null | undefined } | string

/**
 * What an object on the way to a subject is to a walk:
 * - `subject`: it is one.
 * - `inside`: it lies in another subject, and is measured as part of that.
 * - `above`: the walk only passes through it.
 */
type Role = 'subject' | 'inside' | 'above'

/** Finds the descendants that a `subject` prop names, and keeps up as they come and go. */
export class Subjects {
  /** Those that are present. It is the same list for as long as they are the same objects. */
  list: readonly Object3D[] = []
  /** Has each subject and each of its ancestors, up to the root. */
  readonly roles: Map<Object3D, Role> = new Map()
  /** For each wanted subject that is shown: the objects from the root down to it. */
  private readonly paths: (Object3D[] | undefined)[] = []

  constructor(private readonly root: Object3D) {}

  update(wanted: readonly Subject[]): void {
    const { paths } = this
    let changed = paths.length !== wanted.length
    if (changed) paths.length = wanted.length
    for (let i = 0; i < wanted.length; i++) {
      const old = paths[i]
      if (old && leadsTo(old, wanted[i]!)) continue
      paths[i] = pathTo(wanted[i]!, this.root)
      changed ||= paths[i] !== old
    }
    if (changed) this.assignRoles(paths.filter((path) => !!path))
  }

  private assignRoles(paths: Object3D[][]): void {
    const { roles, list } = this
    const found = new Set(paths.map((path) => path.at(-1)!))
    if (found.size !== list.length || list.some((object) => !found.has(object)))
      this.list = [...found]

    roles.clear()
    for (const path of paths) {
      let role: Role = 'above'
      for (const object of path) {
        if (found.has(object)) role = 'subject'
        else role = role === 'above' || isUnmeasured(object) ? 'above' : 'inside'
        roles.set(object, role)
      }
    }
  }
}

function isSubject(object: Object3D, subject: Subject): boolean {
  return (
    object === subject ||
    object.name === subject ||
    object === (subject as { current?: unknown }).current
  )
}

/** Whether a path that was found earlier still ends at `subject`, with nothing hidden on the way. */
function leadsTo(path: Object3D[], subject: Subject): boolean {
  for (let i = 1; i < path.length; i++)
    if (path[i]!.parent !== path[i - 1] || !path[i]!.visible) return false
  return isSubject(path.at(-1)!, subject)
}

function pathTo(subject: Subject, parent: Object3D): Object3D[] | undefined {
  const { children } = parent
  for (let i = 0; i < children.length; i++) {
    const child = children[i]!
    if (!child.visible || memberOf(child)?.outOfFlow) continue
    const path = isSubject(child, subject) ? [child] : pathTo(subject, child)
    if (path) return [parent, ...path]
  }
}
