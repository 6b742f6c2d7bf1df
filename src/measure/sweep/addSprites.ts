import { Matrix4 } from 'three'
import type { Extent } from '../extent/Extent.js'
import type { Collector } from '../walk/Walk.js'

const placed = /* @__PURE__ */ new Matrix4()

/** Adds the sprites of an extent to another, moved by `matrix`. */
export function addSprites({ sprites }: Extent, matrix: Matrix4, target: Collector): void {
  for (const pose of sprites?.poses ?? [])
    target.addSprite(pose.sprite, pose.shape, placed.multiplyMatrices(matrix, pose.matrix))
}
