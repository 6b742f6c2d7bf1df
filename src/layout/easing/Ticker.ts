import { stamp } from '../../graph/stamp.js'
import type { Surface } from '../viewport/Surface.js'

interface Timed {
  step(delta: number): void
  finish(): void
}

/** Calls back early in every frame with the seconds since the last, and returns how to stop. */
export type FrameSource = (callback: (delta: number) => void) => () => void

/** Steps a surface's running transitions. It is in the frame loop only while there are some. */
export class Ticker {
  readonly running = new Set<Timed>()
  private stop: (() => void) | undefined
  private delta = NaN

  constructor(
    private readonly surface: Surface,
    private readonly onFrame: FrameSource,
  ) {}

  add(transition: Timed): void {
    this.running.add(transition)
    this.stop ??= this.onFrame(this.tick)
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
    // A new stamp tells `followCamera` that this frame differs from the last.
    stamp()
    this.delta = delta
    this.running.forEach(this.step)
    if (this.running.size) this.surface.getState().invalidate()
  }
}
