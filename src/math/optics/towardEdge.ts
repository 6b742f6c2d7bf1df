import type { Vector3 } from 'three'
import type { Lens } from './Lens.js'
import type { Rect } from '../rect.js'

/**
 * Straight behind the camera no edge is nearer than another. Within this angle of there, in radians,
 * a label goes round by the bottom edge, so that it does not jump from one side to the other.
 */
const STRAIGHT_BEHIND = 0.06

/** Holds the answer of `towardEdge`. Returning it would make garbage in every frame. */
export const pull = { share: NaN }

/**
 * Brings the rectangle of something off screen to the edge of `region` that one would turn toward.
 *
 * The rectangle is first scaled about the region's centre until it touches the region. Far out of view
 * its shape means little, and behind the camera it has none. So it then blends into the point of the
 * edge that lies toward `centre`. `pull.share` tells how far that blend has gone, from 0 to 1.
 *
 * @param centre In camera space.
 * @param ahead False if the thing is behind the camera, and so `rect` holds nothing.
 */
export function towardEdge(
  rect: Rect,
  ahead: boolean,
  centre: Vector3,
  { x, y, w, focal }: Lens,
  region: Rect,
): void {
  const halfWidth = region.width / 2
  const halfHeight = region.height / 2
  const middleX = region.left + halfWidth
  const middleY = region.top + halfHeight
  const left = ahead ? rect.left - middleX : 0
  const top = ahead ? rect.top - middleY : 0
  const width = ahead ? rect.width : 0
  const height = ahead ? rect.height : 0
  // In half regions: 1 where the rectangle touches the region from outside.
  const away = Math.max(
    Math.max(left, -left - width) / halfWidth,
    Math.max(top, -top - height) / halfHeight,
  )
  pull.share = 0
  if (ahead && away <= 1) return
  const share = (pull.share = ahead ? Math.min(away - 1, 1) : 1)
  const scale = ahead ? (1 - share) / away : 0

  // The offset from the middle, not divided by depth, which would turn it round behind the camera.
  const depth = w.x * centre.x + w.y * centre.y + w.z * centre.z + w.w
  const across = x.x * centre.x + x.y * centre.y + x.z * centre.z + x.w - middleX * depth
  let down = y.x * centre.x + y.y * centre.y + y.z * centre.z + y.w - middleY * depth
  const cone = STRAIGHT_BEHIND * focal.height * centre.z
  down += Math.max(cone - Math.sqrt(across * across + down * down), 0)
  const reach = Math.max(Math.abs(across) / halfWidth, Math.abs(down) / halfHeight)

  rect.left = middleX + scale * left + (reach ? (share * across) / reach : 0)
  rect.top = middleY + scale * top + share * (reach ? down / reach : halfHeight)
  rect.width = scale * width
  rect.height = scale * height
}
