import type { Object3D } from 'three'

/** Where a layout group keeps its controller. Registered, so that two copies of the library agree. */
export const CONTROLLER: unique symbol = /* @__PURE__ */ Symbol.for('r3f-responsive.controller')
/** Marks the group that a `Stack` puts around each of its children. */
export const STACK_ITEM: unique symbol = /* @__PURE__ */ Symbol.for('r3f-responsive.stackItem')

/** Marks a group below which nothing gets pointer events while it is not visible. */
export const MUTED: unique symbol = /* @__PURE__ */ Symbol.for('r3f-responsive.muted')

/** What a layout group tells those who measure the content that it is part of. */
export interface Member {
  /** The component's name, for messages. */
  readonly component: string
  /** Whether it is left out of that content, like `position: fixed`. */
  readonly outOfFlow: boolean
  /** For a tether, its target. */
  readonly tiedTo?: Object3D | undefined
  /** The stamp of the last change that it made to that content. */
  readonly changedAt: number
  /**
   * Lays out now, ahead of its turn in the matrix pass.
   *
   * @returns Whether it watches all that is below it, so that `changedAt` covers that too.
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

export function isMuted(object: Object3D): boolean {
  return MUTED in object && !object.visible
}

export function isSection(object: Object3D): boolean {
  return memberOf(object)?.component === 'Section'
}

export function isStackItem(object: Branded): boolean {
  return !!object[STACK_ITEM]
}
