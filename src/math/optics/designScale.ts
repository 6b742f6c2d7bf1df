import type { Size } from '../rect.js'

/** Which sides of a composition decide its scale, as in CSS `object-fit`. */
export type DesignMode = 'contain' | 'cover' | 'width' | 'height'

/** Chooses between the scale that fits the width and the one that fits the height. */
export function pickScale(mode: DesignMode, byWidth: number, byHeight: number): number {
  if (mode === 'width') return byWidth
  if (mode === 'height') return byHeight
  return mode === 'cover' ? Math.max(byWidth, byHeight) : Math.min(byWidth, byHeight)
}

/** How much a lens must magnify at `size` to keep what it showed at `design`. */
export function designScale(
  design: Size,
  size: Size,
  mode: DesignMode,
  perspective: boolean,
): number {
  const byHeight = size.height / design.height
  const scale = pickScale(mode, size.width / design.width, byHeight)
  // A perspective picture already grows with the canvas's height.
  return perspective ? scale / byHeight : scale
}

/** The field of view, in degrees, that magnifies `scale` times as much as `fov`. */
export function magnifyFov(fov: number, scale: number): number {
  return scale === 1 ? fov : (Math.atan(Math.tan((fov * Math.PI) / 360) / scale) * 360) / Math.PI
}

/** How many times `to` magnifies as much as `from`. */
export function fovRatio(from: number, to: number): number {
  return Math.tan((from * Math.PI) / 360) / Math.tan((to * Math.PI) / 360)
}
