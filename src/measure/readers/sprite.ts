import type { Sprite } from 'three'
import type { Signature } from '../../graph/Signature.js'

const numbers = [NaN, NaN]

/** What decides where a sprite's corners are, besides its pose. */
export function watchSprite({ center, material }: Sprite, signature: Signature): void {
  signature.list(center.toArray(numbers))
  signature.value(material.sizeAttenuation)
}

/** A sprite turns by its material, and that is part of its pose. The result is shared. */
export function turnOf({ material }: Sprite): readonly number[] {
  numbers[0] = material.rotation
  numbers[1] = 0
  return numbers
}
