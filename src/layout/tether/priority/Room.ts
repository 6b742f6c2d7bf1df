import { copyRect, createRect } from '../../../math/rect.js'

/** A label moves into new room only with this much to spare, so a trembling target makes no flicker. */
const CLEARANCE_PX = 6
/** Labels that overlap by less than this only touch. */
const SLACK_PX = 0.01

/** Some room on the screen that a label has, or asks for. */
export class Room {
  readonly rect = createRect()
  /** That, with its clearance and its path. */
  readonly reach = createRect()

  /** @param path How far the label will move in the next few frames, at its present speed. */
  constructor(readonly path: { x: number; y: number }) {}

  copy({ rect, reach }: Room): this {
    copyRect(rect, this.rect)
    copyRect(reach, this.reach)
    return this
  }

  /** Call it after writing `rect` or `path`. */
  findReach(): void {
    const { rect, path, reach } = this
    reach.left = rect.left + Math.min(path.x, 0) - CLEARANCE_PX
    reach.top = rect.top + Math.min(path.y, 0) - CLEARANCE_PX
    reach.width = rect.width + Math.abs(path.x) + 2 * CLEARANCE_PX
    reach.height = rect.height + Math.abs(path.y) + 2 * CLEARANCE_PX
  }
}

export function overlaps({ rect: a }: Room, { rect: b }: Room): boolean {
  return (
    Math.min(a.left + a.width - b.left, b.left + b.width - a.left) > SLACK_PX &&
    Math.min(a.top + a.height - b.top, b.top + b.height - a.top) > SLACK_PX
  )
}

/** Whether two labels are within the clearance of each other, or are about to be. */
export function comesClose(first: Room, second: Room): boolean {
  const { rect: a } = first
  const { rect: b } = second
  const x = first.path.x - second.path.x
  const y = first.path.y - second.path.y
  return (
    // The two rooms of one label share their path.
    first.path !== second.path &&
    a.left + Math.min(x, 0) - CLEARANCE_PX < b.left + b.width &&
    a.top + Math.min(y, 0) - CLEARANCE_PX < b.top + b.height &&
    b.left < a.left + a.width + Math.max(x, 0) + CLEARANCE_PX &&
    b.top < a.top + a.height + Math.max(y, 0) + CLEARANCE_PX
  )
}
