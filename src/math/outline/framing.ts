import { Vector3 } from 'three'
import type { Matrix4 } from 'three'
import type { Convex } from './Convex.js'
import { depthRange, frameSpan } from './fitOutline.js'
import type { DepthRange } from './fitOutline.js'
import { createScreenPoint } from '../optics/Lens.js'
import type { Lens } from '../optics/Lens.js'
import { Outline } from './Outline.js'
import type { Rect } from '../rect.js'

export interface Framing extends DepthRange {
  /** The apparent scale: one over the distance in perspective, else the factor to zoom by. */
  scale: number
  box: Rect
}

/** The box to frame into, given the `w` of the plane through the shape. */
export type BoxAt = (lens: Lens, planeW: number) => Rect

const outline = /* @__PURE__ */ new Outline()
const AHEAD = /* @__PURE__ */ new Vector3(0, 0, -1)
const axis = /* @__PURE__ */ createScreenPoint()

/**
 * The tightest framing of a shape that sits on the view axis, in a box centred on that axis.
 *
 * @param toView Turns the shape into camera space, with the point to look at on the origin.
 */
export function solveFraming(shape: Convex, toView: Matrix4, lens: Lens, boxAt: BoxAt): Framing {
  const { x, y } = outline.set(shape, toView, lens)
  lens.project(AHEAD, axis)
  const boxFor = (scale: number): Rect => boxAt(lens, 1 / scale)
  const scaleFor = ({ width, height }: Rect): number => {
    x.start = axis.x - width / 2
    x.end = axis.x + width / 2
    y.start = axis.y - height / 2
    y.end = axis.y + height / 2
    frameSpan(outline, x)
    frameSpan(outline, y)
    return Math.min(x.scale, y.scale)
  }

  let scale = scaleFor(boxFor(0))
  // A margin in world units grows on screen as the camera closes in. Bisect for where they agree.
  if (scale < Infinity && scaleFor(boxFor(scale)) !== scale) {
    let step = scale * 64
    scale = 0
    for (let round = 0; round < 60; round++) {
      step /= 2
      if (scaleFor(boxFor(scale + step)) >= scale + step) scale += step
    }
  }
  return {
    scale,
    box: boxFor(scale < Infinity ? scale : 0),
    ...depthRange(outline, toView, { back: 0, front: 0 }),
  }
}
