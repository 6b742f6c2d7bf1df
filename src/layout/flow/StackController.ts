import type { Object3D } from 'three'
import { InnerGroup } from '../../graph/InnerGroup.js'
import { isStackItem, STACK_ITEM } from '../../graph/member.js'
import { stamp } from '../../graph/stamp.js'
import { bestColumnCount } from '../../math/grid/bestColumnCount.js'
import { arrangeGrid } from '../../math/grid/grid.js'
import type { GridAxis } from '../../math/grid/grid.js'
import { createRect } from '../../math/rect.js'
import { Content } from '../../measure/Content.js'
import type { ContentRule, Measure } from '../../measure/Content.js'
import { Transition } from '../easing/Transition.js'
import { Controller } from '../pass/Controller.js'
import type { Settings } from '../pass/Controller.js'
import { readRoom } from './readRoom.js'

export interface StackSettings extends Settings {
  direction: 'row' | 'column'
  columns: number | 'auto' | undefined
  gap: number
  align: 'start' | 'center' | 'end'
  reverse: boolean
  measure: Measure
  resetKey: unknown
}

/** The group around one child of a stack. The stack moves this, and never the child. */
export class StackItemGroup extends InnerGroup {
  readonly [STACK_ITEM] = true
}

interface Item {
  group: StackItemGroup
  content: Content
  transition: Transition | undefined
  /** Whether the item had content, and so a place, in the last layout. */
  placed: boolean
}

/** More columns than any stack has items. */
const ENDLESS = 1e9
const SHARES = { start: 0, center: 0.5, end: 1 }
const room = /* @__PURE__ */ createRect()
const itemsByGroup = /* @__PURE__ */ new WeakMap<Object3D, Item>()

function itemOf(group: StackItemGroup): Item {
  let item = itemsByGroup.get(group)
  if (!item) {
    item = { group, content: new Content(group), transition: undefined, placed: false }
    itemsByGroup.set(group, item)
  }
  return item
}

export class StackController extends Controller<StackSettings> {
  private readonly items: Item[] = []
  private rule!: ContentRule
  private arrangedAt = 0
  /** The items that have content, in the order in which they fill the grid, and their sizes. */
  private readonly cells: Item[] = []
  private readonly x: GridAxis = { sizes: [], starts: [] }
  private readonly y: GridAxis = { sizes: [], starts: [] }
  /** A row is a grid of endless columns, and a column a grid of one. */
  private readonly grid = { columns: ENDLESS, gap: 0, share: 0 }
  /** For `columns="auto"`: the room that the count was chosen for. NaN to have it chosen again. */
  private readonly chosenFor = { width: NaN, height: NaN }

  get component(): string {
    return 'Stack'
  }

  override commit(): void {
    // When fiber 9.0 reorders a child, it lists it twice. The later entry is the right one.
    const { group } = this
    const once = new Set([...group.children].reverse())
    if (once.size < group.children.length) group.children = [...once].reverse()
    super.commit()
  }

  override reflow(): boolean {
    this.update()
    return true
  }

  update(): boolean {
    const measures = this.claimMeasure()
    if (measures) this.measureItems()
    if (!this.arrangedAt) this.fillCells()
    if (measures && this.settings.columns === 'auto') this.chooseColumns()
    if (!this.arrangedAt) {
      this.arrange()
      this.changedAt = this.arrangedAt = stamp()
    }
    return false
  }

  protected willChange(next: StackSettings): void {
    const { direction, columns, gap, align, measure, resetKey, smoothTime } = next
    const { grid } = this
    this.rule = { bounds: 'box', measure, resetKey }
    if (columns !== 'auto') grid.columns = columns ?? (direction === 'row' ? ENDLESS : 1)
    grid.gap = gap
    grid.share = SHARES[align]
    this.chosenFor.width = NaN
    this.rearrange(smoothTime)
  }

  /** Has the items arranged again, and starts each one's transition at where it is now. */
  private rearrange(smoothTime: number): void {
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
        items[count] = itemOf(child as StackItemGroup)
        this.arrangedAt = 0
      }
      if (items[count++]!.content.update(this.rule, pass)) this.arrangedAt = 0
    }
    if (count === items.length) return
    items.length = count
    this.arrangedAt = 0
  }

  private fillCells(): void {
    const { items, cells } = this
    const widths = this.x.sizes
    const heights = this.y.sizes
    let count = 0
    for (let i = 0; i < items.length; i++) {
      const item = items[this.settings.reverse ? items.length - 1 - i : i]!
      if (item.content.isEmpty) {
        item.placed = false
        continue
      }
      const { min, max } = item.content.extent.box
      if (widths[count] !== max.x - min.x || heights[count] !== max.y - min.y)
        this.chosenFor.width = NaN
      widths[count] = max.x - min.x
      heights[count] = max.y - min.y
      cells[count++] = item
    }
    if (count === cells.length) return
    cells.length = widths.length = heights.length = count
    this.chosenFor.width = NaN
  }

  private chooseColumns(): void {
    const { grid, chosenFor } = this
    if (!this.cells.length || !readRoom(this, room)) return
    // In single precision, as an orbit changes the last digits of a room in world units.
    const width = Math.fround(room.width)
    const height = Math.fround(room.height)
    if (width === chosenFor.width && height === chosenFor.height) return
    chosenFor.width = width
    chosenFor.height = height
    const columns = bestColumnCount(this.x.sizes, this.y.sizes, grid.gap, chosenFor)
    if (columns === grid.columns) return
    grid.columns = columns
    this.rearrange(this.settings.smoothTime)
  }

  private arrange(): void {
    const { cells, x, y } = this
    arrangeGrid(x, y, this.grid)
    for (let i = 0; i < cells.length; i++) {
      const item = cells[i]!
      const { content, group, transition } = item
      const { position } = group
      const { min, max } = content.extent.box
      item.placed = true
      position.x = x.starts[i]! - min.x
      position.y = 0 - y.starts[i]! - max.y
      if (transition?.running) {
        position.toArray(transition.values)
        transition.apply()
        position.fromArray(transition.values)
      }
      group.updateMatrix()
    }
  }
}
