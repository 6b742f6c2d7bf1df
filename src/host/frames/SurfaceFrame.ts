import type { Camera, Object3D } from 'three'
import { rootOf } from '../../graph/ancestry.js'
import type { LayoutPass, RenderRole } from '../../layout/pass/LayoutPass.js'
import type { Surface } from '../../layout/viewport/Surface.js'
import { Viewpoint } from '../../layout/viewport/Viewpoint.js'

/**
 * When a render is made:
 * - `early`: in a `useFrame` of priority 0 or less.
 * - `late`: after those, by fiber or by a `useFrame` that has taken over the rendering.
 * - `outside`: not in fiber's loop at all.
 */
export type Phase = 'early' | 'late' | 'outside'

/** What is known of one call of the renderer's `render`. */
export interface Render {
  camera: Camera
  toScreen: boolean
  phase: Phase
  /** How many renders have gone to the screen outside fiber's loop, before this one. */
  outsideRenders: number
}

/** How a surface's scene has been rendered in one frame. */
class Tally {
  /** Renders by the default camera. */
  passes = 0
  /** How many of those were early. */
  earlyPasses = 0
  toScreen = false
  /** The layers that those passes drew, as a mask. */
  layers = 0
  byOtherCamera = false
  isTakenOver = false
  hasPicture = false
}

const NOTHING_YET = /* @__PURE__ */ new Tally()

/**
 * Decides when in each frame one surface's content is measured.
 *
 * That is once every `useFrame` of priority 0 or less has run, when nothing is yet hidden or masked for
 * a special render. If fiber draws the frame, its render comes just then, and is the picture. If the
 * user has taken over the rendering, the surface is laid out then with no render. The exceptions:
 * - A portal with a scene of its own may be drawn earlier, as for a texture. It is measured at that
 *   render or, if there are several, ahead of the callbacks that make them.
 * - A user who draws the scene just once, straight to the screen, may have changed it first. It is
 *   measured again for that render, as there is no other for which anything could be hidden.
 */
export class SurfaceFrame {
  /** The top of the tree that the surface's objects are in. Kept up to date by the `FrameWatcher`. */
  scene: Object3D | undefined
  /** Whether that scene is being rendered, so that a further render of it is nested in that one. */
  rendering = false

  private now = new Tally()
  private last = new Tally()
  /** Whether the render in progress is one for which the camera is settled and the final steps are run. */
  private settles = false
  /** `outsideRenders` as of this scene's last render to the screen, and its last to a texture. */
  private screenRenderAt = -1
  private textureRenderAt = 0

  constructor(readonly pass: LayoutPass) {}

  /** Whether `camera` is not the one that layout is for. If no other ever draws the scene, it is. */
  isOtherCamera(camera: Camera): boolean {
    return !isDrawnBy(this.pass.surface, camera) && !this.hasOnlyOtherCameras
  }

  /** Whether it is a portal that is drawn into a texture, and has special renders of its own. */
  get needsEarlyLayout(): boolean {
    const { passes, earlyPasses } = this.last
    return earlyPasses > 1 && earlyPasses === passes && hasOwnScene(this.pass.surface)
  }

  /** Takes the place of `beginRender`, for a layout ahead of users' early or late renders. */
  beginLayout(phase: Phase): void {
    const { now, last } = this
    let role: RenderRole = phase === 'late' && this.isDrawnOnce ? 'look' : 'picture'
    // In a portal's first frame, an early render may have been taken for the picture by mistake.
    if (now.hasPicture) role = last.passes ? 'follow' : 'look'
    now.isTakenOver ||= phase === 'late'
    now.hasPicture ||= role === 'picture'
    this.settles = role !== 'follow'
    this.pass.beginRender(role)
  }

  beginRender(render: Render): void {
    const { pass, now } = this
    const isDefault = isDrawnBy(pass.surface, render.camera)
    const isPicture = isDefault ? this.isPicture(render) : this.isPictureByOther(render)
    // A view offset that fiber's loop has not seen may be for this render alone, as for a jitter, a
    // tile or a pick. Following it would cancel it.
    const viewpoint = Viewpoint.of(pass.surface)
    const isInLoop = render.phase !== 'outside'
    viewpoint.holdsLens = isDefault && !(isPicture && isInLoop) && viewpoint.hasNewViewOffset

    let role: RenderRole = isPicture ? 'picture' : 'follow'
    if (isDefault && (isPicture || (isInLoop && !viewpoint.holdsLens))) {
      const { mask } = render.camera.layers
      if (!isPicture && render.phase === 'late' && mask & ~pass.layers.mask) role = 'look'
      now.layers |= mask
      pass.extraLayers |= mask
    }
    this.settles = isPicture || (isDefault && render.phase === 'late' && !now.passes)
    if (isInLoop) {
      now.hasPicture ||= isPicture
      now.byOtherCamera ||= !isDefault
      now.toScreen ||= isDefault && render.toScreen
      now.passes += +isDefault
      now.earlyPasses += +(isDefault && render.phase === 'early')
    }
    this.rendering = true
    pass.beginRender(role)
  }

  settle(): void {
    if (this.settles && !Viewpoint.of(this.pass.surface).holdsLens) this.pass.settle()
  }

  finish(): void {
    if (this.settles) this.pass.finish()
  }

  endRender(): void {
    const { pass } = this
    if (this.settles && this.rendering) pass.pictureComing = false
    this.rendering = Viewpoint.of(pass.surface).holdsLens = false
    pass.endRender()
  }

  /** @returns Whether the frame has missed something, which one more would put right. */
  endFrame(): boolean {
    const { pass, now, last } = this
    pass.pictureComing = false
    // fiber tells every canvas of a frame, whichever of them it draws.
    if (!(now.layers || now.byOtherCamera || now.isTakenOver)) return false
    const { mask } = pass.camera.layers
    pass.extraLayers = now.layers === mask ? 0 : now.layers
    const lostLayers = !!now.layers && pass.layers.mask !== (mask | now.layers)
    const missedPicture = !now.hasPicture && now.passes > 0
    const neededEarlyLayout = this.needsEarlyLayout
    const viewpoint = Viewpoint.of(pass.surface)
    const missedOffset = viewpoint.hasNewViewOffset && viewpoint.update()

    if (now.hasPicture) this.textureRenderAt = Infinity
    this.last = now
    this.now = Object.assign(last, NOTHING_YET)
    return (
      lostLayers || missedPicture || missedOffset || (this.needsEarlyLayout && !neededEarlyLayout)
    )
  }

  private get isDrawnOnce(): boolean {
    const { last } = this
    return last.isTakenOver && last.passes === 1 && last.toScreen
  }

  private get hasOnlyOtherCameras(): boolean {
    return this.last.byOtherCamera && !this.last.passes
  }

  private isPicture({ toScreen, phase, outsideRenders }: Render): boolean {
    const { now, last } = this
    if (phase === 'outside') return this.isPictureOutside(toScreen, outsideRenders)
    if (now.hasPicture) return false
    const isDrawnEarly = last.earlyPasses === last.passes && hasOwnScene(this.pass.surface)
    if (phase === 'late' ? !now.isTakenOver : isDrawnEarly) return true
    return toScreen && !now.passes && this.isDrawnOnce
  }

  private isPictureByOther({ phase }: Render): boolean {
    const { now, last } = this
    return phase !== 'outside' && !now.hasPicture && !last.isTakenOver && this.hasOnlyOtherCameras
  }

  /**
   * In a loop of the user's own, a render to the screen is a picture. So is a composer's first render
   * to a texture, which is known by the screen's having been drawn since the last, but not by this scene.
   */
  private isPictureOutside(toScreen: boolean, outsideRenders: number): boolean {
    const { screenRenderAt, textureRenderAt } = this
    if (toScreen) this.screenRenderAt = outsideRenders
    else this.textureRenderAt = outsideRenders
    return toScreen || (outsideRenders > textureRenderAt && screenRenderAt < textureRenderAt)
  }
}

/** A portal into an object of its parent's scene is drawn along with that scene. */
function isDrawnBy(surface: Surface, camera: Camera): boolean {
  const state = surface.getState()
  return (
    state.camera === camera ||
    (!!state.scene.parent && !!surface.parent && isDrawnBy(surface.parent, camera))
  )
}

/** Whether the surface is a portal whose objects are not in the canvas's own scene. */
function hasOwnScene(surface: Surface): boolean {
  let canvas = surface
  while (canvas.parent) canvas = canvas.parent
  return rootOf(surface.getState().scene) !== rootOf(canvas.getState().scene)
}
