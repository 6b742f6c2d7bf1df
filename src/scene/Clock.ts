import type { Stage } from './Stage.js'

interface Timed {
  step(delta: number): void
  finish(): void
}

const clocks = /* @__PURE__ */ new WeakMap<Stage, Clock>()

/** Steps a stage's running transitions. It is in the frame loop only while there are some. */
export class Clock {
  readonly running = new Set<Timed>()
  private stop: (() => void) | undefined
  private delta = NaN

  static of(stage: Stage): Clock {
    let clock = clocks.get(stage)
    if (!clock) clocks.set(stage, (clock = new Clock(stage)))
    return clock
  }

  private constructor(private readonly stage: Stage) {}

  add(transition: Timed): void {
    this.running.add(transition)
    this.stop ??= this.stage.onFrame(this.tick)
    this.stage.getState().invalidate()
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
    if (this.running.size) this.stage.getState().invalidate()
  }
}
