import type { Object3D, Vector3 } from 'three'

const scratch = [NaN, 0, 0, 0, 0, 0, 0, 0, 0, 0]

/**
 * Notices change in things that send no events. Give a signature the same inputs in the same order
 * each time, and `end` tells whether any differed from last time.
 *
 * Numbers that are not whole go in as a list or a vector, because passing them one by one would make
 * garbage in every frame.
 */
export class Signature {
  private readonly values: unknown[] = []
  private numbers: number[] | undefined
  private valueCount = 0
  private numberCount = 0
  private changed = false
  /** -1 until the first `end`, so that the first always counts as a change. */
  private lastNumberCount = -1

  /** How many inputs have been given since the last `end`. */
  get length(): number {
    return this.valueCount + this.numberCount
  }

  /** An object, a string or a whole number. */
  value(value: unknown): void {
    const { values } = this
    const index = this.valueCount++
    if (index === values.length || values[index] !== value) {
      values[index] = value
      this.changed = true
    }
  }

  list(list: readonly number[], length = list.length): void {
    const { numberCount: start } = this
    const numbers = (this.numbers ??= [])
    while (numbers.length < start + length) numbers.push(NaN)
    for (let i = 0; i < length; i++) {
      const value = list[i]!
      const old = numbers[start + i]!
      // The second test lets NaN equal itself.
      if (old !== value && (old === old || value === value)) {
        numbers[start + i] = value
        this.changed = true
      }
    }
    this.numberCount += length
  }

  vector(vector: Vector3): void {
    this.list(vector.toArray(scratch), 3)
  }

  /** Whatever decides where `object` sits in its parent. */
  pose(object: Object3D): void {
    if (!object.matrixWorldAutoUpdate) this.list(object.matrixWorld.elements)
    if (!object.matrixAutoUpdate) return this.list(object.matrix.elements)
    object.position.toArray(scratch)
    object.quaternion.toArray(scratch, 3)
    object.scale.toArray(scratch, 7)
    this.list(scratch)
    if (object.pivot) this.vector(object.pivot)
  }

  /** Ends a round of inputs, and tells whether it differed from the last round. */
  end(): boolean {
    const { values, valueCount, numberCount } = this
    const changed =
      this.changed || valueCount < values.length || numberCount !== this.lastNumberCount
    // Lets go of objects that have left.
    if (valueCount < values.length) values.length = valueCount
    this.lastNumberCount = numberCount
    this.valueCount = this.numberCount = 0
    this.changed = false
    return changed
  }
}
