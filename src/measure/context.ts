import type { Camera, Object3D } from 'three'
import type { Sight } from './walk/Walk.js'

/** What measuring needs to know of the layout pass that it is part of. */
export interface MeasureContext extends Sight {
  /** The default camera. */
  readonly camera: Camera
  /** The canvas's clock. */
  readonly seconds: number
  /** False if the canvas draws on demand, and nobody has asked for a frame after this one. */
  readonly keepsDrawing: boolean
  /** Asks a canvas that draws on demand for one more frame. */
  requestFrame(): void
  /** Whether the JSX of `object` gives it a scale of 0, whatever has been written to it since. */
  declaresNoScale(object: Object3D): boolean
  /** Says this once per canvas for each topic, in development. */
  warn(message: string, topic?: string): void
}
