import type { Camera } from 'three'
import type { RangeRule } from '../../math/nextRange.js'
import type { Viewport } from './Viewport.js'

/** A provider's ranges, and the one that it is in. */
export interface Scope extends RangeRule {
  names: readonly string[] | undefined
  index: number
  /** The provider around this one. */
  parent: Scope | undefined
}

/** What layout needs of a canvas or a portal. */
export interface Surface {
  /** All that its camera shows. */
  screen: Viewport
  getState(): { camera: Camera; controls: unknown; invalidate(): void; previousRoot?: unknown }
  /** Calls back early in every frame with the seconds since the last, and returns how to stop. */
  onFrame(callback: (delta: number) => void): () => void
  /** Counts frames, while anything is laid out. What has not been drawn yet is not eased. */
  frames: number
  /** Counts what `ResponsiveCamera` has written, which `FitCamera` must tell from a user's moves. */
  adjustments: number
  /** The mounted regions and providers of the whole canvas, for the guides and the audit. */
  mounted: Set<Viewport | Scope>
}
