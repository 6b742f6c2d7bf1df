// The manual's rules for boxes, in pixels.
import { shareOf, toPixels } from '../vocabulary.js'

/** The names that go with each axis of the screen. */
export const AXES = [
  { side: 'x', start: 'left', size: 'width' },
  { side: 'y', start: 'top', size: 'height' },
]

/** The point that is `share` of the way along `rect`. */
export const along = (rect, { start, size }, share) => rect[start] + share * rect[size]

/** Takes a margin off `rect`, or adds it if `sign` is −1. Margins that overlap shrink until they meet. */
export function inset(rect, margin = 0, viewport, unitPx, sign = 1) {
  const lengths = /^\S+px \S+px$/.test(margin) ? margin.split(' ').reverse() : [margin, margin]
  const result = {}
  AXES.forEach(({ start, size }, axis) => {
    const wanted = sign * toPixels(lengths[axis], viewport, viewport[size], unitPx)
    const taken = Math.min(wanted, rect[size] / 2)
    result[start] = rect[start] + taken
    result[size] = rect[size] - 2 * taken
  })
  return result
}

function shrink(rect, props, sizeOf) {
  const result = {}
  for (const { side, start, size } of AXES) {
    result[size] = sizeOf(size)
    result[start] = rect[start] + shareOf(props[side]) * (rect[size] - result[size])
  }
  return result
}

/** The box of a `Fit`, a `FitCamera` or a `Region`. It is never smaller than a pixel. */
export function boxOf(viewport, props, unitPx, from = viewport) {
  const room = inset(from, props.margin, viewport, unitPx)
  return shrink(room, props, (size) =>
    Math.max(toPixels(props[size] ?? '100%', viewport, room[size], unitPx), 1),
  )
}

export function cutRegion(viewport, props, element) {
  const [left, top, width, height] = element ?? []
  const box = boxOf(viewport, props, NaN, element && { left, top, width, height })
  const { aspect, maxAspect = Infinity } = props
  const most = { width: box.height * (aspect ?? maxAspect), height: box.width / (aspect ?? 0) }
  return shrink(box, props, (size) => Math.min(box[size], most[size]))
}
