import type { BoxModel, ParsedMargin } from '../lengths/box.js'
import { PERCENT } from '../lengths/length.js'
import { copyRect } from '../rect.js'
import type { Rect } from '../rect.js'

/** Writes `room` less the margin into `target`. `%` is of the room, and `vw` stays of the viewport. */
export function insetRoom(model: BoxModel, room: Rect, margin: ParsedMargin, target: Rect): Rect {
  model.across[PERCENT] = room.width / 100
  model.down[PERCENT] = room.height / 100
  model.inset(copyRect(room, target), margin)
  return target
}
