import { Vector3 } from 'three'
import type { Axes } from '../../../math/axes.js'
import { fovRatio, magnifyFov } from '../../../math/optics/designScale.js'
import type { View } from '../View.js'

/** What `ResponsiveCamera`'s props come to at one size of the canvas. */
export interface Composition {
  position: Axes
  /** A point of the world. */
  lookAt: readonly number[] | undefined
  dolly: number
  fov: number
  maxFov: number
  /** The `zoom` prop, and how many times that must be magnified to keep the design. */
  zoom: number | undefined
  zoomScale: number
}

/** A step from one composition to the next. Only what differs between the two is written. */
export interface Recomposition {
  old: Composition
  next: Composition
  /** Whether these replace the user's zooming. Otherwise it stays, on top of the new lens. */
  resetsFov: boolean
  resetsZoom: boolean
  /** Whether controls turn the camera to its focus. */
  isSteered: boolean
  /** The target, in the world, of controls that have come since the camera was found. */
  newTarget: Vector3 | undefined
}

/** @param found The view as it was before the first composition. */
export function composeLens(view: View, found: View, step: Recomposition): void {
  const { old, next } = step
  const zoomOf = ({ zoom = found.zoom, zoomScale }: Composition): number => zoom * zoomScale
  const userZoom = step.resetsZoom ? 1 : view.zoom / zoomOf(old)
  const userMagnification = step.resetsFov ? 1 : fovRatio(old.fov, view.fov)
  if (step.resetsZoom || zoomOf(next) !== zoomOf(old)) view.zoom = zoomOf(next) * userZoom
  if (step.resetsFov || next.fov !== old.fov)
    view.fov = Math.min(magnifyFov(next.fov, userMagnification), next.maxFov)
}

/**
 * @param found The view as it was before the first composition.
 * @param toParent Brings a point of the world into the view's coordinates, in place.
 */
export function composePose(
  view: View,
  found: View,
  { old, next, isSteered, newTarget }: Recomposition,
  toParent: (point: Vector3) => Vector3,
): void {
  view.dolly = next.dolly * (view.dolly / old.dolly)
  const moves = `${next.position}` !== `${old.position}`
  const turns = `${next.lookAt}` !== `${old.lookAt}` || (moves && !!next.lookAt)
  if (moves) {
    next.position.forEach((value, axis) => {
      // An axis that is no longer set goes back to where it was. One that never was is left alone.
      if (value === null && old.position[axis] === null) return
      view.position.setComponent(axis, value ?? found.position.getComponent(axis))
    })
  }
  if (turns) {
    const point = next.lookAt ? new Vector3(...next.lookAt) : newTarget?.clone()
    view.focus.copy(point ? toParent(point) : found.focus)
  }
  if (isSteered ? moves || turns : turns && next.lookAt) view.aim()
  else if (turns) view.quaternion.copy(found.quaternion)
}
