import type { Object3D } from 'three'

/** Where a layout group keeps its controller. `Symbol.for`, so that two copies of the library agree. */
export const CONTROLLER: unique symbol = /* @__PURE__ */ Symbol.for('r3f-responsive.controller')
/** Marks the group that a `Stack` puts around each of its children. */
export const STACK_ITEM: unique symbol = /* @__PURE__ */ Symbol.for('r3f-responsive.stackItem')

/** Marks a group below which nothing gets pointer events while it is not visible. */
export const MUTED: unique symbol = /* @__PURE__ */ Symbol.for('r3f-responsive.muted')

/** What measuring needs to know of the controller of a layout group that lies in some content. */
export interface Member {
  /** The component's name, for messages. */
  readonly component: string
  /** Whether the group is left out of that content, like `position: fixed`. */
  readonly outOfFlow: boolean
  /** For a tether, its target. */
  readonly tiedTo?: Object3D | undefined
  /** The stamp of when the controller last moved the group or its children. */
  readonly changedAt: number
  /**
   * Lays out now, before three's matrix pass has reached the group.
   *
   * @returns Whether the controller watches everything below the group, so that `changedAt` tells of
   * every change there.
   */
  reflow(): boolean
}

interface Branded extends Object3D {
  [CONTROLLER]?: Member | undefined
  [STACK_ITEM]?: boolean
}

export function memberOf(object: Branded): Member | undefined {
  return object[CONTROLLER]
}

export function isHidden(object: Object3D): boolean {
  return !object.visible
}

/** Whether it is a group that layout has hidden, as opposed to one that the user has. */
export function isMuted(object: Object3D): boolean {
  return MUTED in object && !object.visible
}

export function isSection(object: Object3D): boolean {
  return memberOf(object)?.component === 'Section'
}

export function isStackItem(object: Branded): boolean {
  return !!object[STACK_ITEM]
}
