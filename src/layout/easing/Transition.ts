import type { Ticker } from './Ticker.js'

/** The phase is frequency × time. By this one, the spring has less than 0.01 % of its way left. */
const LAST_PHASE = 12
/** A first frame's delta includes however long the canvas was idle before it. */
const LONGEST_FIRST_FRAME = 1 / 30

/**
 * Eases a list of numbers. It holds only the gap between what is shown and the target, and closes
 * that gap like a critically damped spring. The target itself stays live, so camera moves and
 * resizes show at once. The spring is solved exactly, so the frame rate does not bend its path.
 */
export class Transition {
  /** The owner writes what is shown here before it calls `begin`, and the target before `apply`. */
  readonly values: Float64Array
  running = false
  private readonly from: Float64Array
  private readonly gap: Float64Array
  private readonly velocity: Float64Array
  private frequency = NaN
  private phase = NaN

  /**
   * @param onStep Called whenever time has moved the transition on.
   * @param quaternionAt Where four of the values form a rotation, to be turned the short way.
   */
  constructor(
    private readonly ticker: Ticker,
    size: number,
    private readonly onStep: () => void,
    private readonly quaternionAt = -1,
  ) {
    this.values = new Float64Array(size)
    this.from = new Float64Array(size)
    this.gap = new Float64Array(size)
    this.velocity = new Float64Array(size)
  }

  /** Sets out from `values`, at the speed it has. Jumps instead if motion is not wanted. */
  begin(smoothTime: number): void {
    if (!smoothTime || globalThis.matchMedia?.('(prefers-reduced-motion: reduce)')?.matches)
      return this.stop()
    if (!this.running) this.velocity.fill(0)
    this.from.set(this.values)
    this.frequency = 2 / smoothTime
    this.phase = 0
    this.running = true
    this.ticker.add(this)
  }

  /** Turns the target in `values` into what is to be shown. */
  apply(): void {
    const { values, from, gap, quaternionAt: q } = this
    if (!this.running) return
    if (q >= 0) {
      let dot = 0
      for (let i = q; i < q + 4; i++) dot += values[i]! * from[i]!
      if (dot < 0) for (let i = q; i < q + 4; i++) values[i] = -values[i]!
    }
    for (let i = 0; i < values.length; i++) {
      // One crossing can take several commits, so the target may still jump until time moves.
      if (!this.phase) gap[i] = from[i]! - values[i]!
      values[i]! += gap[i]!
    }
  }

  step(delta: number): void {
    const { gap, velocity, frequency } = this
    const seconds = Math.max(this.phase ? delta : Math.min(delta, LONGEST_FIRST_FRAME), 0)
    const decay = Math.exp(-frequency * seconds)
    let moving = false
    for (let i = 0; i < gap.length; i++) {
      const push = (velocity[i]! + frequency * gap[i]!) * seconds
      gap[i] = (gap[i]! + push) * decay
      velocity[i] = (velocity[i]! - frequency * push) * decay
      moving ||= Math.abs(gap[i]!) + Math.abs(velocity[i]!) > 1e-12
    }
    this.phase += frequency * seconds
    if (!moving || this.phase >= LAST_PHASE) this.finish()
    else this.onStep()
  }

  /** Jumps to the target. */
  finish(): void {
    this.stop()
    this.onStep()
  }

  stop(): void {
    this.running = false
    this.ticker.delete(this)
  }
}
