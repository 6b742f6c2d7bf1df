import { copyRect, createRect, sameRect } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Surface } from './Surface.js'

export interface ViewportSource {
  /** Writes the rectangle as it is now. */
  measure(target: Rect): void
  /** Starts to refresh `viewport` on whatever moves it, and returns how to stop. */
  watch(viewport: Viewport): () => void
}

/** Counts notifications. One that a listener sets off makes a new round for the rest, too. */
let rounds = 0

/** The canvas or a region of it. It watches its source only while someone listens. */
export class Viewport {
  /** Counts the changes of the rectangle. */
  revision = 0
  private readonly rect = createRect()
  private readonly measured = createRect()
  private readonly listeners = new Set<(round: number) => void>()
  private stop: (() => void) | undefined

  constructor(
    readonly surface: Surface,
    private readonly source: ViewportSource,
  ) {}

  read(): Rect {
    if (!this.stop) this.refresh()
    return this.rect
  }

  /** Measures again, and tells the listeners if the rectangle changed or if told to `always`. */
  refresh(always = false): boolean {
    const { measured } = this
    this.source.measure(measured)
    const changed = !sameRect(measured, this.rect)
    if (changed) {
      copyRect(measured, this.rect)
      this.revision++
    }
    if (changed || always) {
      rounds++
      for (const listener of this.listeners) listener(rounds)
    }
    return changed
  }

  /** Calls `listener` when the rectangle, the default camera or a range has changed. */
  readonly subscribe = (listener: (round: number) => void): (() => void) => {
    if (!this.stop) {
      this.stop = this.source.watch(this)
      this.refresh()
    }
    this.listeners.add(listener)
    return () => {
      this.listeners.delete(listener)
      if (this.listeners.size) return
      this.stop?.()
      this.stop = undefined
    }
  }
}
