import type { Edges } from './edges.js'

/** A gap thinner than this, in pixels, such as that between two lines of text, is not a room. */
const THINNEST = 8

type Span = Pick<Edges, 'top' | 'bottom'>

const overlap = (a: Span, b: Span): boolean => a.top < b.bottom && b.top < a.bottom

/**
 * Every rectangle in `bounds` that meets no obstacle and cannot grow on any side. The left side of
 * each rests on an obstacle or on the bounds, so this sweeps to the right from each of those.
 *
 * @param obstacles Cut to the bounds.
 */
export function freeRects(bounds: Edges, obstacles: readonly Edges[]): Edges[] {
  const found = new Map<string, Edges>()
  const wall = { ...bounds, left: bounds.right, right: Infinity }
  const stops = [...obstacles, wall].sort((a, b) => a.left - b.left)

  for (const support of [{ ...bounds, right: bounds.left }, ...obstacles]) {
    const left = support.right
    const isOpen = (span: Span): boolean =>
      span.bottom - span.top >= THINNEST && overlap(span, support)
    let spans: Span[] = [bounds].filter(isOpen)
    for (const stop of stops) {
      if (!spans.length) break
      if (stop.right <= left || !spans.some((span) => overlap(span, stop))) continue
      spans = spans.flatMap((span) => {
        if (!overlap(span, stop)) return span
        const { top, bottom } = span
        const right = stop.left
        if (right - left >= THINNEST)
          found.set(`${left} ${top} ${right} ${bottom}`, { left, top, right, bottom })
        const above = { top, bottom: stop.top }
        const below = { top: stop.bottom, bottom }
        return [above, below].filter(isOpen)
      })
    }
  }
  return [...found.values()]
}
