import type { Camera, Object3D } from 'three'
import { refreshWorldMatrix } from '../graph/refreshWorldMatrix.js'
import { IDENTITY_MATRIX } from '../math/identity.js'
import { Lens } from '../math/optics/Lens.js'
import { createRect } from '../math/rect.js'
import type { Size } from '../math/rect.js'
import { Extent } from './extent/Extent.js'
import { extentRect } from './extent/extentRect.js'
import { Walk } from './walk/Walk.js'

/** A rectangle in CSS pixels from the top left corner of the canvas. */
export interface ScreenRect {
  left: number
  top: number
  right: number
  bottom: number
  width: number
  height: number
}

const lens = /* @__PURE__ */ new Lens()
const rect = /* @__PURE__ */ createRect()

/** What `camera` would draw of `object` and its descendants, in camera space, by their world matrices. */
export function extentInView(object: Object3D, camera: Camera): Extent {
  const extent = new Extent()
  if (!object.visible) return extent
  const walk = new Walk(object, 'visible')
  walk.sight = { layers: camera.layers, drawn: false }
  walk.fromWorld = camera.matrixWorldInverse
  walk.measure(extent, undefined, walk.toRoot(object).clone())
  return extent
}

/**
 * The rectangle around the silhouette of `object` and its visible descendants. It is not cut to
 * the canvas, so it also tells how far something sticks out. Descendants that are `Unmeasured` or
 * only catch shadows are left out, and so is a `Tether` that is tied to it.
 *
 * @param size The size of the canvas in CSS pixels.
 * @returns null if the object draws nothing or is wholly behind the camera.
 */
export function screenRect(
  object: Object3D,
  camera: Camera,
  size: Size,
  target?: ScreenRect,
): ScreenRect | null {
  refreshWorldMatrix(camera)
  refreshWorldMatrix(object)
  object.updateMatrixWorld(true)
  if (!extentRect(extentInView(object, camera), IDENTITY_MATRIX, lens.set(camera, size), rect))
    return null
  const { left, top, width, height } = rect
  return Object.assign(target ?? {}, {
    left,
    top,
    right: left + width,
    bottom: top + height,
    width,
    height,
  })
}
