import { createPlane, planeOfRect } from '../../math/optics/frustum.js'
import type { VisiblePlane } from '../../math/optics/frustum.js'
import { hasArea } from '../../math/rect.js'
import type { Viewport } from './Viewport.js'
import type { Viewpoint } from './Viewpoint.js'

/** What a region shows of a plane: edges in camera space, lengths in world units. */
export interface PlaneInfo extends VisiblePlane {
  /** How far ahead of the camera the plane lies. */
  distance: number
  /** The region's width over its height. */
  aspect: number
  /** The height of one CSS pixel on the plane. */
  unitsPerPixel: number
}

const plane = /* @__PURE__ */ createPlane()

/** Measures a region's plane. The result keeps its identity until its numbers change. */
export class PlaneReader {
  /** The last valid result. */
  info: PlaneInfo | undefined

  /** @param depth Holds the wanted `distance`, which is kept between near and far. */
  read(
    viewport: Viewport,
    viewpoint: Viewpoint,
    depth: { distance: number },
  ): PlaneInfo | undefined {
    const rect = viewport.read()
    if (!viewpoint.update() || !hasArea(rect)) return this.info
    const { lens } = viewpoint
    const distance = Math.min(Math.max(depth.distance, lens.near), lens.far)
    const aspect = rect.width / rect.height
    const { left, right, top, bottom, height } = planeOfRect(lens, rect, distance, plane)
    const unitsPerPixel = height / rect.height
    const old = this.info
    // An orbit at a fixed distance changes nothing but the rounding.
    const same =
      old &&
      Math.abs(left - old.left) +
        Math.abs(right - old.right) +
        Math.abs(top - old.top) +
        Math.abs(bottom - old.bottom) +
        Math.abs(unitsPerPixel - old.unitsPerPixel) <
        1e-10 * height &&
      Math.abs(distance - old.distance) <= 1e-10 * Math.abs(distance) &&
      aspect === old.aspect
    if (!same) this.info = { ...plane, distance, aspect, unitsPerPixel }
    return this.info
  }
}
