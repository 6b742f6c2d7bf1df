import type { Rect } from '../../../math/rect.js'

const CELL_PX = 32
/** Cells to a side. The grid repeats beyond that, so any rectangle has its cells. */
const SIDE = 64

/** Finds the items near a rectangle on the screen, without going through all of them. */
export class RectGrid<Item> {
  private readonly cells: Item[][] = []
  /** How many entries of each cell are in use. */
  private readonly counts = new Uint32Array(SIDE * SIDE)
  private readonly found: number[] = []

  /** Empties it for the next frame. The cells keep their memory, and with it the old items. */
  clear(): void {
    this.counts.fill(0)
  }

  /** Lets go of those items. Call `clear` before the next use. */
  release(): void {
    this.cells.length = 0
  }

  add(item: Item, rect: Rect): void {
    const { cells, counts, found } = this
    for (let i = this.findCells(rect) - 1; i >= 0; i--) {
      const cell = found[i]!
      ;(cells[cell] ??= [])[counts[cell]!++] = item
    }
  }

  /** Whether `test` holds between `subject` and any item that was added near `rect`. */
  some(rect: Rect, subject: Item, test: (subject: Item, item: Item) => boolean): boolean {
    const { cells, counts, found } = this
    for (let i = this.findCells(rect) - 1; i >= 0; i--) {
      const cell = found[i]!
      for (let j = 0; j < counts[cell]!; j++) if (test(subject, cells[cell]![j]!)) return true
    }
    return false
  }

  /** Writes the cells that `rect` touches into `found`, and gives their number. */
  private findCells({ left, top, width, height }: Rect): number {
    const firstX = Math.floor(left / CELL_PX)
    const firstY = Math.floor(top / CELL_PX)
    const columns = Math.min(Math.floor((left + width) / CELL_PX) - firstX + 1, SIDE)
    const rows = Math.min(Math.floor((top + height) / CELL_PX) - firstY + 1, SIDE)
    let count = 0
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++)
        this.found[count++] = ((firstY + y) & (SIDE - 1)) * SIDE + ((firstX + x) & (SIDE - 1))
    }
    return count
  }
}
