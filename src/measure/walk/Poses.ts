import type { Matrix4 } from 'three'

/** Remembers the pose of content, to say how far it has moved by the next time. */
export class Poses {
  /** How far the content has moved between the last two poses, as a share of its size. */
  drift = NaN
  /** The diagonal of the content's box, which moves are measured against. */
  size = 1
  private readonly numbers = [NaN]
  /** How many numbers this pose has had so far, and how many the last pose had. */
  private count = 0
  private length = 0

  begin(): void {
    this.drift = this.count = 0
  }

  /** @returns Whether anything has moved by more than rounding. */
  end(): boolean {
    if (this.count !== this.length) this.drift = Infinity
    this.length = this.count
    return this.drift > 1e-9
  }

  /** The matrix of a part or of a bone. */
  add({ elements: e }: Matrix4): void {
    const { numbers, count } = this
    let scale = 0
    let turned = 0
    let moved = 0
    for (let i = 0; i < 15; i++) {
      const value = e[i]!
      const change = count < this.length ? Math.abs(value - numbers[count + i]!) : 0
      numbers[count + i] = value
      if (i > 11) moved += change
      else {
        turned += change
        scale += Math.abs(value)
      }
    }
    this.count += 15
    // NaN fails the test, so a broken matrix is not taken for motion.
    const drift = turned / scale + moved / this.size
    if (drift > this.drift) this.drift = drift
  }

  /** Numbers of about 0 to 1, such as morph influences. */
  list(values: ArrayLike<number>): void {
    const { numbers } = this
    for (let i = 0; i < values.length; i++) {
      const drift = this.count < this.length ? Math.abs(values[i]! - numbers[this.count]!) : 0
      if (drift > this.drift) this.drift = drift
      numbers[this.count++] = values[i]!
    }
  }
}
