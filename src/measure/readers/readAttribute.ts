import type { BufferAttribute, InterleavedBufferAttribute } from 'three'
import type { Attribute } from './Upload.js'

const GETTERS = ['getX', 'getY', 'getZ', 'getW'] as const

/**
 * Writes one item of an attribute into `target`, from `at` on. three's getters see every kind of
 * array, so each fraction that they return is garbage, which adds up for a pose in every frame.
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
