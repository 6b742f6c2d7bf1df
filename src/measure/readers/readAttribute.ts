import { BufferAttribute } from 'three'
import type { InterleavedBufferAttribute } from 'three'
import type { Attribute } from './Upload.js'

const GETTERS = ['getX', 'getY', 'getZ', 'getW'] as const

/**
 * Writes one item of an attribute into `target`, from `at` on. It reads floats straight from the array,
 * as three's getters would make garbage for every vertex of a skin in every frame.
 */
export function readAttribute(
  attribute: Attribute,
  index: number,
  target: Float64Array,
  at: number,
): Float64Array {
  const { array, itemSize } = attribute
  const { data, offset = 0 } = attribute as Partial<InterleavedBufferAttribute>
  const from = index * (data?.stride ?? itemSize) + offset
  const isRaw = array instanceof Float32Array && !(attribute as BufferAttribute).normalized
  for (let i = 0; i < itemSize && i < 4; i++) {
    if (isRaw) target[at + i] = array[from + i]!
    else target[at + i] = attribute[GETTERS[i]!](index)
  }
  return target
}

/** The attribute's own array, if that is simply x, y, z, x, y, z… and needs no decoding. */
export function plainFloatsOf(attribute: Attribute | undefined): Float32Array | undefined {
  const { array, itemSize, normalized, getX } = attribute ?? {}
  const isPlain = itemSize === 3 && !normalized && getX === BufferAttribute.prototype.getX
  return isPlain && array instanceof Float32Array ? array : undefined
}
