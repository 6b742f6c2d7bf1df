import type { Object3D } from 'three'
import { controllerOf } from '../pass/LayoutGroup.js'

/** An object, or a ref to one. null is a target that is missing, and undefined the parent. */
export type TetherTarget =
  Object3D | { readonly current: Object3D | null | undefined } | null | undefined

/** As much of a tether's controller as says what it is tied to. */
interface Tie {
  readonly component: string
  readonly group: Object3D
  readonly settings: object
}

export function targetOf({ settings, group }: Tie): Object3D | null | undefined {
  const { to } = settings as { to?: TetherTarget }
  return to === undefined ? group.parent : to && 'current' in to ? to.current : to
}

/** Whether `object` moves with `tether`, through any number of other tethers. */
export function dependsOn(
  object: Object3D | null | undefined,
  tether: Tie,
  seen: Set<Object3D> = new Set(),
): boolean {
  for (; object && !seen.has(object); object = object.parent) {
    seen.add(object)
    const other = controllerOf(object)
    if (other === tether) return true
    if (other?.component === 'Tether' && dependsOn(targetOf(other), tether, seen)) return true
  }
  return false
}
