import { stamp } from '../../graph/stamp.js'
import { rootFont } from '../../math/lengths/length.js'
import { copyRect, createRect, sameRect } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Surface } from './Surface.js'

export interface ViewportSource {
  /** Writes the rectangle as it is now. */
  measure(target: Rect): void
  /** Starts to refresh `viewport` on whatever moves it, and returns how to stop. */
  watch(viewport: Viewport): () => void
}

/** Jobs that wait until a change has spread from the canvas to every region in it. */
export const afterNotifying = /* @__PURE__ */ new Set<() => void>()
let notifying = 0

/** The canvas or a region of it. It watches its source only while someone listens. */
export class Viewport {
  /** The stamp of the last change of the rectangle or of `rem`: all that lengths refer to. */
  changedAt = 0
  private remPx = rootFont.sizePx
  private readonly rect = createRect()
  private readonly measured = createRect()
  private readonly listeners = new Set<() => void>()
  private stop: (() => void) | undefined

  constructor(
    readonly surface: Surface,
    private readonly source: ViewportSource,
  ) {}

  read(): Rect {
    if (!this.stop) this.refresh()
    return this.rect
  }

  /**
   * Measures again, and calls the listeners if the rectangle has changed.
   *
   * @param always Calls them in any case, for news such as a swapped camera.
   */
  refresh(always = false): boolean {
    const { measured } = this
    this.source.measure(measured)
    const changed = !sameRect(measured, this.rect) || this.remPx !== rootFont.sizePx
    if (changed) {
      this.remPx = rootFont.sizePx
      copyRect(measured, this.rect)
      this.changedAt = stamp()
    }
    if (changed || always) this.notify()
    return changed
  }

  /** Measures again, and asks for a frame if that shows a change. */
  readonly wake = (): void => {
    if (this.refresh()) this.surface.getState().invalidate()
  }

  /** Calls `listener` when the rectangle, the default camera or a range has changed. */
  readonly subscribe = (listener: () => void): (() => void) => {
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

  private notify(): void {
    notifying++
    try {
      for (const listener of this.listeners) listener()
    } finally {
      notifying--
    }
    if (!notifying) for (const job of afterNotifying) if (afterNotifying.delete(job)) job()
  }
}
