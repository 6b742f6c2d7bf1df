import type { Outline } from '../../../math/outline/Outline.js'
import type { Rect } from '../../../math/rect.js'

/**
 * How large an outline that has been fitted to `box` is drawn, as the root of its area in pixels.
 * What spills out of the box or the room is left out, or a thin strip would suit `mode="width"` best.
 */
export function drawnSize({ scale, x, y }: Outline, box: Rect, room: Rect): number {
  const width = Math.min(box.width * Math.min(scale / x.scale, 1), room.width)
  const height = Math.min(box.height * Math.min(scale / y.scale, 1), room.height)
  // A line or a point has no area, but still has to go somewhere.
  return Math.sqrt(Math.max(width, 1) * Math.max(height, 1))
}
