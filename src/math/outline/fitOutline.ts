import { Vector4 } from 'three'
import type { Matrix4 } from 'three'
import type { Outline, Span } from './Outline.js'

/** The interval that a shape takes along the view axis, in camera space: `front` is the larger z. */
export interface DepthRange {
  back: number
  front: number
}

const viewZ = /* @__PURE__ */ new Vector4()

/** Finds the `scale` at which the outline runs from the span's `start` to its `end`. */
export function fitSpan(outline: Outline, span: Span): void {
  const { low, high } = outline
  low.edge = span.start
  high.edge = span.end
  outline.touch(span.row, low)
  outline.touch(span.row, high)
  const extent = high.along - high.edge * high.depth - (low.along - low.edge * low.depth)
  // Flat content seen edge-on has an extent of mere rounding error.
  const noise = 1e-7 * (Math.abs(high.along) + Math.abs(low.along))
  span.scale = extent > noise ? (span.end - span.start) / extent : Infinity
}

/** Finds the greatest `scale` at which the outline stays in the span with its origin in the middle. */
export function frameSpan(outline: Outline, span: Span): void {
  const { low, high } = outline
  low.edge = span.start
  high.edge = span.end
  outline.touch(span.row, low)
  outline.touch(span.row, high)
  const reach = Math.max(high.along - high.edge * high.depth, low.edge * low.depth - low.along, 0)
  span.scale = (span.end - span.start) / 2 / reach
}

export function depthRange(
  outline: Outline,
  { elements: e }: Matrix4,
  target: DepthRange,
): DepthRange {
  const { low, high } = outline
  viewZ.set(e[2], e[6], e[10], e[14])
  low.edge = high.edge = 0
  outline.touch(viewZ, low)
  outline.touch(viewZ, high)
  target.back = low.along
  target.front = high.along
  return target
}
