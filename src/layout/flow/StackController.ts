import { Group } from 'three'
import type { Object3D } from 'three'
import { isStackItem, STACK_ITEM } from '../../graph/member.js'
import { stamp } from '../../graph/stamp.js'
import { Content } from '../../measure/Content.js'
import type { ContentRule, Measure } from '../../measure/Content.js'
import { Transition } from '../easing/Transition.js'
import { Controller } from '../pass/Controller.js'
import type { Settings } from '../pass/Controller.js'

export interface StackSettings extends Settings {
  direction: 'row' | 'column'
  gap: number
  align: 'start' | 'center' | 'end'
  reverse: boolean
  measure: Measure
}

/** The group around one child of a stack. The stack moves this, and never the child. */
export class StackItemGroup extends Group {
  readonly [STACK_ITEM] = true
}

interface Item {
  group: Object3D
  content: Content
  transition: Transition | undefined
  /** Whether it had content, and so a place, in the last layout. */
  placed: boolean
}

const RULES: Record<Measure, ContentRule> = {
  change: { bounds: 'box' },
  frame: { bounds: 'box', measure: 'frame' },
}
const SHARES = { start: 0, center: 0.5, end: 1 }
const itemsByGroup = /* @__PURE__ */ new WeakMap<Object3D, Item>()

function itemOf(group: Object3D): Item {
  let item = itemsByGroup.get(group)
  if (!item) {
    item = { group, content: new Content(group), transition: undefined, placed: false }
    itemsByGroup.set(group, item)
  }
  return item
}

export class StackController extends Controller<StackSettings> {
  private readonly items: Item[] = []
  private arrangedAt = 0

  get component(): string {
    return 'Stack'
  }

  override reflow(): boolean {
    this.update()
    return true
  }

  update(): boolean {
    if (this.takeTurn()) this.measureItems()
    if (!this.arrangedAt) {
      this.arrange()
      this.changedAt = this.arrangedAt = stamp()
    }
    return false
  }

  protected willChange({ smoothTime }: StackSettings): void {
    this.arrangedAt = 0
    for (const item of this.items) {
      if (smoothTime && this.wasDrawn && item.placed) {
        item.transition ??= new Transition(this.pass.ticker, 3, () => (this.arrangedAt = 0))
        item.group.position.toArray(item.transition.values)
        item.transition.begin(smoothTime)
      } else item.transition?.stop()
    }
  }

  protected override finishEasing(): void {
    for (const item of this.items) item.transition?.finish()
  }

  private measureItems(): void {
    const { items, pass } = this
    const { children } = this.group
    let count = 0
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!
      if (items[count]?.group !== child) {
        if (!isStackItem(child)) continue
        items[count] = itemOf(child)
        this.arrangedAt = 0
      }
      if (items[count++]!.content.update(RULES[this.settings.measure], pass)) this.arrangedAt = 0
    }
    if (count === items.length) return
    items.length = count
    this.arrangedAt = 0
  }

  private arrange(): void {
    const { direction, gap, align, reverse } = this.settings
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
      const { placed, content, group, transition } = items[reverse ? items.length - 1 - i : i]!
      if (!placed) continue
      const { position } = group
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
      group.updateMatrix()
    }
  }
}
