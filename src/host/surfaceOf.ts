import { addAfterEffect } from '@react-three/fiber'
import type { RootState, RootStore } from '@react-three/fiber'
import type { Rect } from '../math/rect.js'
import { Viewport } from '../layout/viewport/Viewport.js'
import type { ViewportSource } from '../layout/viewport/Viewport.js'
import type { Surface } from '../layout/viewport/Surface.js'
import { onFrame, refreshBeforeFrames } from './frameLoop.js'

const surfaces = /* @__PURE__ */ new WeakMap<RootStore, Surface>()

export function rootStoreOf(store: RootStore): RootStore {
  const { previousRoot } = store.getState()
  return previousRoot ? rootStoreOf(previousRoot) : store
}

/** The element that a portal is drawn over. drei's View connects its events to the one it tracks. */
export function viewElementOf({
  previousRoot,
  events: { connected },
}: RootState): Element | undefined {
  if (!previousRoot) return undefined
  const parent = previousRoot.getState()
  const own =
    connected !== parent.events.connected &&
    connected !== rootStoreOf(previousRoot).getState().events.connected
  return own && (connected as Element | undefined)?.getBoundingClientRect
    ? (connected as Element)
    : viewElementOf(parent)
}

class StoreSurface implements Surface, ViewportSource {
  readonly screen: Viewport = new Viewport(this, this)
  readonly getState: () => RootState
  readonly mounted: Surface['mounted']
  frames = 0
  adjustments = 0

  constructor(private readonly store: RootStore) {
    const { previousRoot } = store.getState()
    this.getState = store.getState
    this.mounted = previousRoot ? surfaceOf(previousRoot).mounted : new Set()
  }

  onFrame(callback: (delta: number) => void): () => void {
    return onFrame(this.store, callback)
  }

  measure(rect: Rect): void {
    const state = this.getState()
    // View's `size` is as of its last render, whereas it draws at the size its element has now.
    const { width, height } = viewElementOf(state)?.getBoundingClientRect() ?? state.size
    rect.width = width || 0
    rect.height = height || 0
  }

  watch(screen: Viewport): () => void {
    const stops = [
      this.store.subscribe((state, old) =>
        screen.refresh(state.camera !== old.camera || state.controls !== old.controls),
      ),
      refreshBeforeFrames(screen),
      addAfterEffect(() => void this.frames++),
    ]
    return () => stops.forEach((stop) => stop())
  }
}

/** The one surface of a canvas or portal. */
export function surfaceOf(store: RootStore): Surface {
  let surface = surfaces.get(store)
  if (!surface) surfaces.set(store, (surface = new StoreSurface(store)))
  return surface
}
