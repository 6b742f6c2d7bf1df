import type { Surface } from '../viewport/Surface.js'

interface Timed {
  step(delta: number): void
  finish(): void
}

const clocks = /* @__PURE__ */ new WeakMap<Surface, Clock>()

/** Steps a surface's running transitions. It is in the frame loop only while there are some. */
export class Clock {
  readonly running = new Set<Timed>()
  private stop: (() => void) | undefined
  private delta = NaN

  static of(surface: Surface): Clock {
    let clock = clocks.get(surface)
    if (!clock) clocks.set(surface, (clock = new Clock(surface)))
    return clock
  }

  private constructor(private readonly surface: Surface) {}

  add(transition: Timed): void {
    this.running.add(transition)
    this.stop ??= this.surface.onFrame(this.tick)
    this.surface.getState().invalidate()
  }

  delete(transition: Timed): void {
    this.running.delete(transition)
    if (this.running.size) return
    this.stop?.()
    this.stop = undefined
  }

  private readonly step = (transition: Timed): void => transition.step(this.delta)

  private readonly tick = (delta: number): void => {
    this.delta = delta
    this.running.forEach(this.step)
    if (this.running.size) this.surface.getState().invalidate()
  }
}
