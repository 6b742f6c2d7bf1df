import { areaOf, intersect } from './edges.js'
import type { Edges } from './edges.js'

/** Sizes within this share of the largest are equal. Perspective alone makes such differences. */
const EQUAL = 0.995
/** Content stays in its room while that gives it this share of the largest size. */
const GOOD_ENOUGH = 0.96
/** Two rectangles are the same room, a little changed, if they have this share of their area in common. */
const SAME_ROOM = 0.7
/** No content is drawn largest in a room if another is this many times as wide and as high. */
const OUTCLASSED = 1.25

const widthOf = ({ left, right }: Edges): number => right - left
const heightOf = ({ top, bottom }: Edges): number => bottom - top

/** The rooms that are worth trying content in, the greatest area first. */
export function shortlist(rooms: readonly Edges[]): Edges[] {
  const byWidth = [...rooms].sort((a, b) => widthOf(b) - widthOf(a))
  let wider = 0
  let highestOfWider = 0
  return byWidth
    .filter((room) => {
      while (widthOf(byWidth[wider]!) > OUTCLASSED * widthOf(room))
        highestOfWider = Math.max(highestOfWider, heightOf(byWidth[wider++]!))
      return highestOfWider <= OUTCLASSED * heightOf(room)
    })
    .sort((a, b) => areaOf(b) - areaOf(a))
}

/**
 * The room that gives the largest size, or undefined if none gives any.
 *
 * @param rooms The greatest area first, which settles a tie.
 * @param sizeIn A length, not an area.
 * @param last The room that was taken before.
 */
export function bestRoom(
  rooms: readonly Edges[],
  sizeIn: (room: Edges) => number,
  last: Edges | undefined,
): Edges | undefined {
  const sizes = rooms.map((room) => sizeIn(room) || 0)
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0)
  if (!largest) return undefined

  let kept: Edges | undefined
  let closest = SAME_ROOM
  for (const [index, room] of rooms.entries()) {
    if (!last || sizes[index]! < GOOD_ENOUGH * largest) continue
    const common = areaOf(intersect(room, last))
    const likeness = common / (areaOf(room) + areaOf(last) - common)
    if (likeness > closest) [kept, closest] = [room, likeness]
  }
  return kept ?? rooms[sizes.findIndex((size) => size >= EQUAL * largest)]
}
