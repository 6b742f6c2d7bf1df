import type { Vector4 } from 'three'
import type { Lens } from './Lens.js'
import type { Contact, Outline } from './Outline.js'
import type { Rect } from './rect.js'

/**
 * The rectangle around an outline that was set with its whole way into camera space, and that lies
 * ahead of the camera.
 */
export function outlineRect(outline: Outline, lens: Lens, target: Rect): Rect {
  const { x, y, low, high } = outline
  findEdge(outline, x.row, lens.x, lens, low)
  findEdge(outline, x.row, lens.x, lens, high)
  target.left = low.edge
  target.width = high.edge - low.edge
  findEdge(outline, y.row, lens.y, lens, low)
  findEdge(outline, y.row, lens.y, lens, high)
  target.top = low.edge
  target.height = high.edge - low.edge
  return target
}

/** Moves the contact's edge out to the point that is farthest past it, until none is. */
function findEdge(
  outline: Outline,
  row: Vector4,
  lensRow: Vector4,
  lens: Lens,
  contact: Contact,
): void {
  contact.edge = (row.w + lensRow.w) / (outline.depthRow.w + lens.w.w) || 0
  for (let round = 0, moved = 1; round < 16 && moved > 1e-6; round++) {
    outline.touch(row, contact)
    const edge = (contact.along + lensRow.w) / (contact.depth + lens.w.w)
    moved = Math.abs(edge - contact.edge)
    contact.edge = edge
  }
}
