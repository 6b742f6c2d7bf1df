import type { Object3D } from 'three'
import { insetRoom } from '../../math/avoid/insetRoom.js'
import { BoxModel } from '../../math/lengths/box.js'
import { copyRect, hasArea } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Controller } from '../pass/Controller.js'
import { controllerOf } from '../pass/LayoutGroup.js'
import type { FitSettings } from '../placing/fitSolver.js'
import type { Placement } from '../placing/Placement.js'

const model = /* @__PURE__ */ new BoxModel()

/** The `Fit` whose content `object` is part of, if any. */
function fitAround({ parent }: Object3D): Placement<FitSettings> | undefined {
  if (!parent) return undefined
  const controller = controllerOf(parent)
  if (!controller?.outOfFlow) return fitAround(parent)
  return controller.component === 'Fit' ? (controller as Placement<FitSettings>) : undefined
}

/**
 * Writes the room that a group has on screen, in pixels: the box of the `Fit` around it, else its
 * viewport. A side that sets no limit is `Infinity`. Nothing in it depends on content, so a layout
 * that is chosen by it cannot feed back.
 *
 * @returns False while there is no room to speak of, as at zero size.
 */
export function readRoom({ group, settings }: Controller, room: Rect): boolean {
  const fit = fitAround(group)
  copyRect((fit?.settings ?? settings).viewport.read(), room)
  if (!hasArea(room)) return false
  if (!fit?.plane) return true

  const { viewpoint, margin, mode, avoidance } = fit.settings
  model.calibrate(room).onPlane(viewpoint.lens, fit.plane)
  insetRoom(model, avoidance?.largestRoom(room) ?? room, margin, room)
  model.resize(room, fit.settings)
  if (mode === 'width') room.height = Infinity
  if (mode === 'height') room.width = Infinity
  return true
}
