import type { Object3D } from 'three'

/** Groups that lie against the default camera's lens, and so mean nothing to any other camera. */
export class Overlays {
  /** Each with the `visible` that it had when they were last hidden. */
  readonly groups: Map<Object3D, boolean> = new Map()
  private hidden = false

  /** @returns Whether it has hidden them, and `show` must follow. */
  hide(): boolean {
    if (this.hidden || !this.groups.size) return false
    this.groups.forEach(hideOne)
    return (this.hidden = true)
  }

  show(): void {
    this.groups.forEach(showOne)
    this.hidden = false
  }
}

function hideOne(_: boolean, group: Object3D, groups: Map<Object3D, boolean>): void {
  groups.set(group, group.visible)
  group.visible = false
}

function showOne(visible: boolean, group: Object3D): void {
  group.visible = visible
}
