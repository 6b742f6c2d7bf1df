import type { Rect } from '../rect.js'

/** A rectangle by its sides, which may be infinitely far. A `DOMRect` is one. */
export interface Edges {
  left: number
  top: number
  right: number
  bottom: number
}

export const EVERYWHERE: Edges = {
  left: -Infinity,
  top: -Infinity,
  right: Infinity,
  bottom: Infinity,
}

export function edgesOf({ left, top, width, height }: Rect): Edges {
  return { left, top, right: left + width, bottom: top + height }
}

export function rectOf({ left, top, right, bottom }: Edges): Rect {
  return { left, top, width: right - left, height: bottom - top }
}

export function intersect(a: Edges, b: Edges): Edges {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  }
}

/** 0 for the intersection of two rectangles that do not meet. */
export function areaOf({ left, top, right, bottom }: Edges): number {
  return right > left && bottom > top ? (right - left) * (bottom - top) : 0
}

/** @param slack How far `inner` may stick out on each side. */
export function contains(outer: Edges, inner: Edges, slack = 0): boolean {
  return (
    outer.left - slack <= inner.left &&
    outer.top - slack <= inner.top &&
    outer.right + slack >= inner.right &&
    outer.bottom + slack >= inner.bottom
  )
}

export function translate({ left, top, right, bottom }: Edges, x: number, y: number): Edges {
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y }
}

/** Whether no side of one is more than `tolerance` from that side of the other. */
export function isNear(a: Edges, b: Edges, tolerance: number): boolean {
  return contains(a, b, tolerance) && contains(b, a, tolerance)
}
