import { addAfterEffect, addEffect } from '@react-three/fiber'
import type { Camera, Object3D } from 'three'
import { rootOf } from '../../graph/ancestry.js'
import type { LayoutPass } from '../../layout/pass/LayoutPass.js'
import { rendererOf } from '../versions.js'
import type { RootStore } from '../versions.js'
import { SurfaceFrame } from './SurfaceFrame.js'
import type { Phase, Render } from './SurfaceFrame.js'
import { wrapMethod } from './wrapMethod.js'

/** Priorities on either side of 0, where most `useFrame`s run. */
const BEFORE_USERS = -1e-9
const AFTER_USERS = 1e-9
const NONE: readonly SurfaceFrame[] = []

const watchers = /* @__PURE__ */ new WeakMap<RootStore, FrameWatcher>()

/**
 * Tells the surfaces of one canvas of its frames and renders. three does not tell an object for which
 * camera its matrix is being updated, so this stands in front of the renderer's `render`.
 */
export class FrameWatcher {
  /** Both lists are replaced and never edited, as a surface may come or go in the middle of a render. */
  private surfaces: readonly SurfaceFrame[] = []
  private byScene: Map<Object3D | undefined, SurfaceFrame[]> | undefined
  private phase: Phase = 'outside'
  private outsideRenders = 0
  /** Reused for every render. */
  private readonly call = {} as Render
  private isOutsideFramePending = false
  private readonly stops: (() => void)[]
  private leaveLoop: (() => void) | undefined

  /** @returns How to stop. With the last pass, the renderer and the loop are left as they were. */
  static watch(root: RootStore, pass: LayoutPass): () => void {
    const watcher = watchers.get(root) ?? new FrameWatcher(root)
    watchers.set(root, watcher)
    watcher.setSurfaces([...watcher.surfaces, new SurfaceFrame(pass)])

    return () => {
      watcher.setSurfaces(watcher.surfaces.filter((surface) => surface.pass !== pass))
      pass.pictureComing = false
      if (watcher.surfaces.length) return
      watchers.delete(root)
      watcher.leaveLoop?.()
      for (const stop of watcher.stops) stop()
    }
  }

  private constructor(private readonly root: RootStore) {
    const gl = rendererOf(root.getState())
    this.stops = [
      addEffect(this.beginFrame),
      addAfterEffect(this.endFrame),
      wrapMethod(
        gl,
        'render',
        (draw) => (scene, camera) => this.render(scene, camera, !gl.getRenderTarget?.(), draw),
      ),
      // `WebGLRenderer` draws a light's shadows with no call of `render`. Overlays must cast none.
      wrapMethod(gl.shadowMap, 'render', (draw) => (lights, scene, camera) => {
        const surfaces = this.surfacesIn(scene)
        for (const { pass } of surfaces) pass.overlays.beginRender(true)
        try {
          draw(lights, scene, camera)
        } finally {
          for (const { pass } of surfaces) pass.overlays.endRender()
        }
      }),
    ]
  }

  private render(
    scene: Object3D,
    camera: Camera,
    toScreen: boolean,
    draw: (scene: Object3D, camera: Camera) => void,
  ): void {
    const { phase, call } = this
    if (phase === 'outside') this.beginOutsideFrame()
    const surfaces = this.surfacesIn(scene)
    const isOutermost = !surfaces[0]?.rendering
    call.camera = camera
    call.toScreen = toScreen
    call.phase = phase
    call.outsideRenders = this.outsideRenders
    if (phase === 'outside' && toScreen) this.outsideRenders++

    for (const surface of surfaces) surface.pass.overlays.beginRender(surface.isOtherCamera(camera))
    try {
      if (isOutermost) {
        for (const surface of surfaces) surface.beginRender(call)
        prepare(surfaces)
      }
      return draw(scene, camera)
    } finally {
      for (const { pass } of surfaces) pass.overlays.endRender()
      if (isOutermost) for (const surface of surfaces) surface.endRender()
    }
  }

  private setSurfaces(surfaces: readonly SurfaceFrame[]): void {
    this.surfaces = surfaces
    this.byScene = undefined
  }

  /** A portal's container can be moved to another scene at any time. */
  private findScenes(): void {
    for (const surface of this.surfaces) {
      const scene = rootOf(surface.pass.surface.getState().scene)
      if (scene !== surface.scene) this.byScene = undefined
      surface.scene = scene
    }
  }

  private surfacesIn(scene: Object3D): readonly SurfaceFrame[] {
    if (!this.byScene) {
      this.findScenes()
      const byScene = (this.byScene = new Map())
      for (const surface of this.surfaces)
        byScene.set(surface.scene, [...(byScene.get(surface.scene) ?? NONE), surface])
    }
    return this.byScene.get(scene) ?? NONE
  }

  private readonly beginFrame = (): void => {
    // With no callbacks there is nobody to read a matrix early, or to render before fiber does.
    if (this.hasUsersInLoop()) this.leaveLoop ??= this.joinLoop()
    else {
      this.leaveLoop?.()
      this.leaveLoop = undefined
    }
    this.phase = this.leaveLoop ? 'early' : 'late'
    this.findScenes()
    for (const { pass } of this.surfaces) pass.pictureComing = true
  }

  private readonly endFrame = (): void => {
    this.phase = 'outside'
    let missed = false
    for (const surface of this.surfaces) if (surface.endFrame()) missed = true
    // Not at once: fiber has already decided whether to go on, and would drop the request.
    if (missed) queueMicrotask(this.requestFrame)
  }

  private readonly requestFrame = (): void => this.root.getState().invalidate()

  /** All the renders that are made in one go outside fiber's loop count as a frame. */
  private beginOutsideFrame(): void {
    this.findScenes()
    if (!this.isOutsideFramePending) queueMicrotask(this.endOutsideFrame)
    this.isOutsideFramePending = true
  }

  private readonly endOutsideFrame = (): void => {
    this.isOutsideFramePending = false
    this.endFrame()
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
    const stops = [join(this.beforeUsers, BEFORE_USERS), join(this.afterUsers, AFTER_USERS)]
    // fiber counts a priority above 0 as taking over the rendering, which this does not.
    root.getState().internal.priority--
    return () => {
      root.getState().internal.priority++
      for (const stop of stops) stop()
    }
  }

  private readonly beforeUsers = (): void => {
    for (const { pass } of this.surfaces) pass.followCamera()
    const { surfaces } = this
    if (surfaces.some(needsEarlyLayout)) layOut(surfaces.filter(needsEarlyLayout), 'early')
  }

  /** If the user has taken over the rendering, this is the last moment at which nothing is hidden. */
  private readonly afterUsers = (): void => {
    if (this.phase !== 'early') return
    this.phase = 'late'
    if (this.root.getState().internal.priority) layOut(this.surfaces, 'late')
  }
}

function needsEarlyLayout(surface: SurfaceFrame): boolean {
  return surface.needsEarlyLayout
}

/** Lays surfaces out with no render, ahead of those that users' callbacks are about to make. */
function layOut(surfaces: readonly SurfaceFrame[], phase: Phase): void {
  try {
    for (const surface of surfaces) surface.beginLayout(phase)
    prepare(surfaces)
    for (const { pass } of surfaces) pass.layOutAll()
  } finally {
    for (const surface of surfaces) surface.endRender()
  }
}

/** Each step is taken for all surfaces before the next, as a camera may frame what lies in a portal. */
function prepare(surfaces: readonly SurfaceFrame[]): void {
  for (const surface of surfaces) surface.settle()
  for (const { pass } of surfaces) pass.holdStill()
  for (const surface of surfaces) surface.finish()
}
