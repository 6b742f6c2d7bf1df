/**
 * Notices change in things that send no events. Show it the same values in the same order each
 * time, and `end` tells whether any of them differed. Allocates only when the sequence grows.
 */
export class Signature {
  // Apart, so that the engine keeps the numbers unboxed.
  private readonly numbers: number[] = []
  private readonly objects: unknown[] = []
  private numberCount = 0
  private objectCount = 0
  private changed = false
  /** How many values the last sequence had. */
  length = -1

  number(value: number): void {
    const index = this.numberCount++
    const old = this.numbers[index]
    // The second test lets NaN equal itself.
    if (old !== value && (old === old || value === value)) {
      this.numbers[index] = value
      this.changed = true
    }
  }

  list(values: ArrayLike<number>): void {
    for (let i = 0; i < values.length; i++) this.number(values[i]!)
  }

  vector(vector: { x: number; y: number; z: number }): void {
    this.number(vector.x)
    this.number(vector.y)
    this.number(vector.z)
  }

  object(value: unknown): void {
    const index = this.objectCount++
    if (this.objects[index] !== value) {
      this.objects[index] = value
      this.changed = true
    }
  }

  end(): boolean {
    const length = this.numberCount + this.objectCount
    const changed = this.changed || length !== this.length
    // Lets go of objects that have left.
    if (changed) this.objects.length = this.objectCount
    this.length = length
    this.numberCount = this.objectCount = 0
    this.changed = false
    return changed
  }
}
