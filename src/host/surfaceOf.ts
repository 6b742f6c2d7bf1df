import { addAfterEffect } from '@react-three/fiber'
import type { RootState } from '@react-three/fiber'
import { firstPoses, poseOf } from '../layout/resting/firstPoses.js'
import type { Surface } from '../layout/viewport/Surface.js'
import { Viewport } from '../layout/viewport/Viewport.js'
import type { ViewportSource } from '../layout/viewport/Viewport.js'
import type { Rect } from '../math/rect.js'
import { poll } from './frames/frameLoop.js'
import { followRootFont } from './page/rootFont.js'
import { rendererOf } from './versions.js'
import type { RootStore } from './versions.js'

/** By `getState`, which a store shares with the stand-in that a kept branch gives its children. */
const surfaces = /* @__PURE__ */ new WeakMap<RootStore['getState'], StoreSurface>()

export class StoreSurface implements Surface, ViewportSource {
  readonly screen: Viewport = new Viewport(this, this)
  readonly parent: StoreSurface | undefined
  /** The store of the canvas, also for a portal. */
  readonly rootStore: RootStore
  readonly mounted: Surface['mounted']
  readonly polled = new Set<Viewport>()
  readonly getState: () => RootState
  renderId = 0
  /** Called when the default camera's resting pose has just been settled. */
  onFirstPose: (() => void) | undefined
  private readonly firstConnected: unknown
  private readonly firstRenders: number | undefined

  constructor(private readonly store: RootStore) {
    const { previousRoot, events } = store.getState()
    this.getState = store.getState
    this.parent = previousRoot && surfaceOf(previousRoot)
    this.rootStore = this.parent?.rootStore ?? store
    this.mounted = this.parent?.mounted ?? new Set()
    this.firstConnected = events.connected
    this.firstRenders = this.renders()
  }

  /** Whether the canvas has been drawn since this surface was made. Global effects run for any canvas. */
  hasDrawn(): boolean {
    return this.renders() !== (this.firstRenders ?? -1)
  }

  private renders(): number | undefined {
    return rendererOf(this.getState()).info?.render.frame
  }

  /** The element that a portal is drawn over, if the portal is drei's View or lies in a View. */
  viewElement(): Element | undefined {
    const { parent } = this
    if (!parent) return undefined
    const state = this.getState()
    const outer = parent.getState()
    const element = state.events.connected as Element | undefined
    // View connects its events to the element, and has a size of its own. Any other portal keeps the
    // connection that it began with, even after the canvas has connected to another element.
    const isView =
      element !== outer.events.connected &&
      element?.getBoundingClientRect &&
      (element !== this.firstConnected ||
        ((state.size.width !== outer.size.width || state.size.height !== outer.size.height) &&
          !element.contains?.(rendererOf(state).domElement)))
    return isView ? element : parent.viewElement()
  }

  measure(rect: Rect): void {
    // View's `size` is as of its last render, whereas it draws at the size its element has now.
    const { width, height } = this.viewElement()?.getBoundingClientRect() ?? this.getState().size
    rect.width = width || 0
    rect.height = height || 0
  }

  watch(screen: Viewport): () => void {
    const stops = [
      this.store.subscribe((state, old) =>
        screen.refresh(state.camera !== old.camera || state.controls !== old.controls),
      ),
      poll(screen),
      // A section may mount at any time, and is laid out for where the camera stood at first.
      addAfterEffect(() => {
        const { camera } = this.getState()
        if (firstPoses.has(camera) || !this.hasDrawn()) return
        firstPoses.set(camera, poseOf(this.getState()))
        this.onFirstPose?.()
      }),
      followRootFont(screen),
    ]
    return () => stops.forEach((stop) => stop())
  }
}

/** The one surface of a canvas or portal. */
export function surfaceOf(store: RootStore): StoreSurface {
  let surface = surfaces.get(store.getState)
  if (!surface) surfaces.set(store.getState, (surface = new StoreSurface(store)))
  return surface
}
