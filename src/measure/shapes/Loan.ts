import { BufferAttribute } from 'three'
import type { Attribute } from '../readers/Upload.js'

/**
 * A stretch of a geometry's vertices, to be read where they are. A copy would take as much memory
 * again, and as long as all the rest of measuring.
 */
export class Loan {
  /** x, y, z, x, y, z… */
  readonly data: Float32Array
  /** Where in `data` two vertices that count are, and the numbers that were there. */
  private readonly spots: number[]
  private readonly numbers: number[]

  /** @param marks Which vertices count, from `first` on. */
  constructor(
    position: Attribute,
    first: number,
    readonly marks: Uint8Array,
  ) {
    const data = (this.data = floatsOf(position, first, marks.length))
    const a = 3 * marks.indexOf(1, marks.length / 3)
    const b = 3 * marks.lastIndexOf(1)
    this.spots = [a, a + 1, a + 2, b, b + 1, b + 2]
    this.numbers = this.spots.map((at) => data[at]!)
  }

  /** False once the array has been put to another use, or handed to a worker. */
  get isIntact(): boolean {
    const { data, spots, numbers } = this
    for (let i = 0; i < 6; i++) if (!Object.is(data[spots[i]!], numbers[i])) return false
    return true
  }
}

/** An attribute that is not plain floats has to be decoded, and so is copied after all. */
function floatsOf(position: Attribute, first: number, count: number): Float32Array {
  const { array, itemSize, normalized, getX } = position
  const isPlain = getX === BufferAttribute.prototype.getX && itemSize === 3 && !normalized
  if (isPlain && array instanceof Float32Array) return array.subarray(3 * first)
  const floats = new Float32Array(3 * count)
  for (let i = 0; i < count; i++) {
    floats[3 * i] = position.getX(first + i)
    floats[3 * i + 1] = position.getY(first + i)
    floats[3 * i + 2] = position.getZ(first + i)
  }
  return floats
}
