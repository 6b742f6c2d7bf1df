import { addAfterEffect, addEffect } from '@react-three/fiber'
import type { Camera, Object3D } from 'three'
import { rootOf } from '../../graph/ancestry.js'
import type { LayoutPass } from '../../layout/pass/LayoutPass.js'
import { PictureFinder } from './PictureFinder.js'
import type { Phase } from './PictureFinder.js'
import { rendererOf } from '../versions.js'
import type { RootStore } from '../versions.js'

/** Priorities on either side of 0, where most `useFrame`s run. */
const BEFORE_USERS = -1e-9
const AFTER_USERS = 1e-9

const watchers = /* @__PURE__ */ new WeakMap<RootStore, FrameWatcher>()

/** Only once all passes are open, as what a camera frames may lie in a portal, which has its own. */
function settle(finders: PictureFinder[]): void {
  for (let i = 0; i < finders.length; i++) if (finders[i]!.beginning) finders[i]!.pass.settle()
  for (let i = 0; i < finders.length; i++) {
    if (finders[i]!.beginning) finders[i]!.pass.holdStill()
    finders[i]!.beginning = false
  }
}

/**
 * Tells the layout passes of one canvas of its frames and renders. three does not tell an object
 * whom its matrix is being updated for, so this stands in front of the renderer's `render`.
 */
export class FrameWatcher {
  private finders: PictureFinder[] = []
  private phase: Phase = 'outside'
  private ownLoop = false
  private readonly stops: (() => void)[]
  private leaveLoop: (() => void) | undefined

  /** @returns How to stop. With the last pass, the renderer and the loop are left as they were. */
  static watch(root: RootStore, pass: LayoutPass): () => void {
    const watcher = watchers.get(root) ?? new FrameWatcher(root)
    watchers.set(root, watcher)
    // A new list each time, as a pass may come or go in the middle of a render.
    watcher.finders = [...watcher.finders, new PictureFinder(pass)]
    return () => {
      watcher.finders = watcher.finders.filter((finder) => finder.pass !== pass)
      pass.pictureComing = false
      if (watcher.finders.length) return
      watchers.delete(root)
      watcher.leaveLoop?.()
      for (const stop of watcher.stops) stop()
    }
  }

  private constructor(private readonly root: RootStore) {
    this.stops = [addEffect(this.beginFrame), addAfterEffect(this.endFrame), this.wrapRender()]
  }

  private wrapRender(): () => void {
    const gl = rendererOf(this.root.getState())
    const { render } = gl
    const draw = (scene: Object3D, camera: Camera): void => render.call(gl, scene, camera)
    const wrapped = (scene: Object3D, camera: Camera): void => {
      const toScreen = !gl.getRenderTarget?.()
      const result = this.render(this.finders, 0, scene, camera, toScreen, draw)
      if (toScreen) this.ownLoop = this.phase === 'outside'
      return result
    }
    // A renderer is not bound to have one: fiber then leaves the drawing to its user.
    if (typeof render === 'function') gl.render = wrapped
    return () => {
      // If another has wrapped it since, it stays in their chain, with no pass left to tell.
      if (gl.render === wrapped) gl.render = render
    }
  }

  /** Draws, between the beginning and the end of each pass from `index` on that has this scene. */
  private render(
    finders: PictureFinder[],
    index: number,
    scene: Object3D,
    camera: Camera,
    toScreen: boolean,
    draw: (scene: Object3D, camera: Camera) => void,
  ): void {
    const finder = finders[index]
    if (!finder) {
      settle(finders)
      return draw(scene, camera)
    }
    const { pass } = finder
    const hasScene = rootOf(pass.surface.getState().scene) === scene
    const outermost = hasScene && !finder.rendering
    const hidden = hasScene && finder.isOtherCamera(camera) && pass.overlays.hide()
    try {
      if (outermost) {
        finder.rendering = finder.beginning = true
        pass.beginRender(finder.isPicture(camera, toScreen, this.phase, this.ownLoop))
      }
      return this.render(finders, index + 1, scene, camera, toScreen, draw)
    } finally {
      if (hidden) pass.overlays.show()
      if (outermost) {
        finder.rendering = finder.beginning = false
        pass.endRender()
      }
    }
  }

  private readonly beginFrame = (): void => {
    // With no callbacks there is nobody to read a matrix early, or to render before the picture.
    if (this.hasUsersInLoop()) this.leaveLoop ??= this.joinLoop()
    else {
      this.leaveLoop?.()
      this.leaveLoop = undefined
    }
    this.phase = this.leaveLoop ? 'updating' : 'drawing'
    const { finders } = this
    for (let i = 0; i < finders.length; i++) finders[i]!.pass.pictureComing = true
  }

  private readonly endFrame = (): void => {
    this.phase = 'outside'
    const { finders } = this
    for (let i = 0; i < finders.length; i++) finders[i]!.endFrame()
  }

  private hasUsersInLoop(): boolean {
    const { clock, internal } = this.root.getState()
    // fiber 10 has no clock, and no longer calls these subscribers. They are sorted by priority.
    for (let i = clock ? internal.subscribers.length - 1 : -1; i >= 0; i--) {
      const { priority } = internal.subscribers[i]!
      if (priority !== AFTER_USERS) return priority >= 0
    }
    return false
  }

  private joinLoop(): () => void {
    const { root } = this
    const join = (current: () => void, priority: number): (() => void) =>
      root.getState().internal.subscribe({ current }, priority, root)
    const stops = [join(this.followCameras, BEFORE_USERS), join(this.beginDrawing, AFTER_USERS)]
    // fiber counts a priority above 0 as taking over the rendering, which this does not.
    root.getState().internal.priority--
    return () => {
      root.getState().internal.priority++
      for (const stop of stops) stop()
    }
  }

  private readonly followCameras = (): void => {
    const { finders } = this
    for (let i = 0; i < finders.length; i++) finders[i]!.pass.followCamera()
  }

  private readonly beginDrawing = (): void => {
    if (this.phase === 'updating') this.phase = 'drawing'
  }
}
