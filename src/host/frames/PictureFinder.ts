import type { Camera } from 'three'
import type { LayoutPass } from '../../layout/pass/LayoutPass.js'
import type { Surface } from '../../layout/viewport/Surface.js'

/** How far along a frame is. `outside` is for a render that fiber's loop has no part in. */
export type Phase = 'outside' | 'updating' | 'drawing'

/** How much a render looks like the picture, from least to most. */
const NO_RENDER = -1
const OTHER_CAMERA = 0
const TO_TEXTURE = 1
const TO_SCREEN = 2

/** A portal into an object of its parent's scene is drawn along with that scene. */
function isDrawnBy(surface: Surface, camera: Camera): boolean {
  const state = surface.getState()
  return (
    state.camera === camera ||
    (!!state.scene.parent && !!surface.parent && isDrawnBy(surface.parent, camera))
  )
}

/** Whether it lies in a portal that has a scene of its own. */
function isSetApart({ parent, getState }: Surface): boolean {
  return !!parent && (!getState().scene.parent || isSetApart(parent))
}

/**
 * Tells which of the renders of a surface's scene is its picture, as opposed to a shadow, a mirror
 * or a refraction. That is the first one in a frame that is as likely as the likeliest of the last
 * frame: so a composer's render into a texture counts, unless the scene also goes to the screen.
 */
export class PictureFinder {
  /** Whether the scene is being rendered, so that a further render is nested in that one. */
  rendering = false
  /** Whether that render has opened the pass, and is yet to draw. */
  beginning = false
  private needed = TO_TEXTURE
  private best = NO_RENDER
  private found = false
  /** Whether a `useFrame` of priority 0 or less drew the last frame, and whether one has drawn this. */
  private drawsEarly = false
  private drewEarly = false

  constructor(readonly pass: LayoutPass) {}

  /** @param ownLoop Whether the canvas was last drawn outside fiber's loop. */
  isPicture(camera: Camera, toScreen: boolean, phase: Phase, ownLoop: boolean): boolean {
    const { surface } = this.pass
    const rank = isDrawnBy(surface, camera) ? (toScreen ? TO_SCREEN : TO_TEXTURE) : OTHER_CAMERA
    if (phase === 'outside') {
      if (rank === TO_SCREEN) this.needed = rank
      return rank === TO_SCREEN || (ownLoop && rank === this.needed)
    }
    // As a rule, only a portal with a scene of its own is drawn early, as for a texture.
    if (phase === 'updating' && !isSetApart(surface)) {
      this.drewEarly ||= rank === TO_SCREEN
      if (!this.drawsEarly || rank !== TO_SCREEN || this.found) return false
      return (this.found = true)
    }
    this.best = Math.max(this.best, rank)
    if (this.found || rank < this.needed) return false
    return (this.found = true)
  }

  /** Whether `camera` is not the one that the picture is drawn by. */
  isOtherCamera(camera: Camera): boolean {
    return this.needed > OTHER_CAMERA && !isDrawnBy(this.pass.surface, camera)
  }

  endFrame(): void {
    if (this.best !== NO_RENDER || this.drewEarly) {
      this.drawsEarly = this.best === NO_RENDER
      this.needed = this.drawsEarly ? TO_SCREEN : this.best
      // The way of drawing has changed, as when a composer mounts, and the picture was missed.
      if (!this.found) this.pass.requestFrame()
    }
    this.best = NO_RENDER
    this.found = this.drewEarly = this.pass.pictureComing = false
  }
}
