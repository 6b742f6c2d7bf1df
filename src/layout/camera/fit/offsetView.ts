import { Vector3 } from 'three'
import type { PerspectiveCamera, Vector2 } from 'three'
import { createScreenPoint, Lens } from '../../../math/optics/Lens.js'
import type { Size } from '../../../math/rect.js'
import type { LensCamera } from '../ControlledCamera.js'

export type ViewOffset = PerspectiveCamera['view']

const AHEAD = /* @__PURE__ */ new Vector3(0, 0, -1)
const lens = /* @__PURE__ */ new Lens()
const pixel = /* @__PURE__ */ createScreenPoint()

/**
 * Slides the picture until the view axis is drawn at `centre`, in shares of the canvas.
 *
 * @param found The view offset that the camera came with, which the slide goes on top of.
 */
export function offsetView(
  camera: LensCamera,
  found: ViewOffset,
  centre: Vector2,
  { width, height }: Size,
): void {
  camera.view = found
  camera.updateProjectionMatrix()
  lens.set(camera, { width, height }).project(AHEAD, pixel)
  const x = pixel.x / width - centre.x
  const y = pixel.y / height - centre.y
  if (!(Math.abs(x) + Math.abs(y) > 1e-9)) return
  const base = found?.enabled
    ? found
    : { enabled: true, fullWidth: width, fullHeight: height, offsetX: 0, offsetY: 0, width, height }
  // Not `setViewOffset`, which would also overwrite the camera's aspect.
  camera.view = {
    ...base,
    offsetX: base.offsetX + x * base.width,
    offsetY: base.offsetY + y * base.height,
  }
}
