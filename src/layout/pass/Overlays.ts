import type { Object3D } from 'three'

/** The groups with `depth="front"`. They lie against the default camera's lens, and so mean nothing to any other camera. */
export class Overlays {
  /** Each group, with the `visible` that it had before it was last hidden. */
  readonly groups: Map<Object3D, boolean> = new Map()
  /** How many renders are in progress, one inside another, and the depth of the one that hid them. */
  private depth = 0
  private hiddenAt = 0

  /** Call it before each render, and `endRender` after. */
  beginRender(hide: boolean): void {
    this.depth++
    if (!hide || this.hiddenAt) return
    this.hiddenAt = this.depth
    this.groups.forEach(hideOne)
  }

  endRender(): void {
    if (this.depth-- !== this.hiddenAt) return
    this.hiddenAt = 0
    this.groups.forEach(showOne)
  }
}

function hideOne(_: boolean, group: Object3D, groups: Map<Object3D, boolean>): void {
  groups.set(group, group.visible)
  group.visible = false
}

function showOne(visible: boolean, group: Object3D): void {
  group.visible = visible
}
