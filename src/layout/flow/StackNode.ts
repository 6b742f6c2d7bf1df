import { Group } from 'three'
import { Content } from '../../measure/Content.js'
import type { ContentRule } from '../../measure/Content.js'
import { LayoutNode } from '../pass/LayoutNode.js'
import type { NodeSettings, Occasion } from '../pass/LayoutNode.js'
import { Transition } from '../easing/Transition.js'

export interface StackSettings extends NodeSettings {
  direction: 'row' | 'column'
  gap: number
  align: 'start' | 'center' | 'end'
  reverse: boolean
}

const BY_BOX: ContentRule = { bounds: 'box' }
const SHARES = { start: 0, center: 0.5, end: 1 }

/** The group around one child of a stack. The stack moves this, and never the child. */
export class StackItem extends Group {
  readonly isStackItem = true
  readonly content = new Content(this)
  transition: Transition | undefined
  /** Whether it had content, and so a place, in the last layout. */
  placed = false
}

export class StackNode extends LayoutNode<StackSettings> {
  private readonly items: StackItem[] = []
  private dirty = true

  override reflow(occasion: Occasion): boolean {
    this.layout(occasion)
    return true
  }

  protected willChange({ viewport, smoothTime }: StackSettings): void {
    this.dirty = true
    for (const item of this.items) {
      if (smoothTime && this.wasDrawn && item.placed) {
        item.transition ??= new Transition(3, () => (this.dirty = true))
        item.position.toArray(item.transition.values)
        item.transition.begin(viewport.surface, smoothTime)
      } else item.transition?.stop()
    }
  }

  protected disconnect(): void {
    for (const item of this.items) item.transition?.finish()
  }

  protected layout(occasion: Occasion): void {
    const { children, items, settings } = this
    if (!settings) return
    let count = 0
    for (let i = 0; i < children.length; i++) {
      const item = children[i]
      if (!(item instanceof StackItem)) continue
      if (item.content.update(BY_BOX, occasion) || items[count] !== item) this.dirty = true
      items[count++] = item
    }
    if (!this.dirty && count === items.length) return
    items.length = count
    this.dirty = false
    this.arrange(settings)
    this.revision++
  }

  private arrange({ direction, gap, align, reverse }: StackSettings): void {
    const { items } = this
    const row = direction === 'row'
    let length = -gap
    let breadth = 0
    for (let i = 0; i < items.length; i++) {
      const item = items[i]!
      item.placed = !item.content.isEmpty
      if (!item.placed) continue
      const { min, max } = item.content.extent.box
      length += (row ? max.x - min.x : max.y - min.y) + gap
      breadth = Math.max(breadth, row ? max.y - min.y : max.x - min.x)
    }

    // Both offsets run as on a page: rightward and downward.
    let along = -length / 2
    for (let i = 0; i < items.length; i++) {
      const { placed, content, position, transition } = items[reverse ? items.length - 1 - i : i]!
      if (!placed) continue
      const { min, max } = content.extent.box
      const across = SHARES[align] * (breadth - (row ? max.y - min.y : max.x - min.x)) - breadth / 2
      position.x = (row ? along : across) - min.x
      position.y = 0 - (row ? across : along) - max.y
      along += (row ? max.x - min.x : max.y - min.y) + gap
      if (transition?.running) {
        position.toArray(transition.values)
        transition.apply()
        position.fromArray(transition.values)
      }
    }
  }
}
