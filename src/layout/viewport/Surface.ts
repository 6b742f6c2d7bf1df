import type { Camera, Object3D } from 'three'
import type { RangeRule } from '../../math/ranges/nextRange.js'
import type { Size } from '../../math/rect.js'
import type { Viewport } from './Viewport.js'

/** A provider's ranges, and the one that it is in. */
export interface Scope extends RangeRule {
  names: readonly string[] | undefined
  index: number
  /** The provider around this one. */
  parent: Scope | undefined
}

/** The part of fiber's state that layout reads. */
export interface SurfaceState {
  camera: Camera
  scene: Object3D
  controls: unknown
  /** In world units at the origin. */
  viewport?: Size
  invalidate(): void
}

/** A canvas, or a portal in one: something that has a default camera and a size. */
export interface Surface {
  /** All that its camera shows. */
  readonly screen: Viewport
  /** For a portal, the surface that it is in. */
  readonly parent: Surface | undefined
  /** The mounted regions and providers of the whole canvas, for the guides and the audit. */
  readonly mounted: Set<Viewport | Scope>
  /** The viewports that may move with no event, and so are measured for every picture. */
  readonly polled: Set<Viewport>
  /**
   * A new number for each render, and 0 outside one. During a render nothing but layout moves the
   * camera or the scene, so inputs that many groups share are checked only once for each.
   */
  renderId: number
  getState(): SurfaceState
}
