import { addEffect } from '@react-three/fiber'
import type { Viewport } from '../../layout/viewport/Viewport.js'
import { commitNow } from '../versions.js'
import type { RootStore } from '../versions.js'

/** Transitions step ahead of drei's controls, which run at −1. */
const PRIORITY = -2

/**
 * Measures `viewport` before each frame, and has React commit a crossing before that frame is drawn.
 * This cannot be a `useFrame`: fiber would go on to call the callbacks of what had just unmounted.
 * The layout pass measures once more, for an element that a `useFrame` moves.
 */
export function poll(viewport: Viewport): () => void {
  const { surface } = viewport
  let seen = viewport.changedAt
  surface.polled.add(viewport)
  const stop = addEffect(() => {
    viewport.wake()
    if (seen === viewport.changedAt) return
    seen = viewport.changedAt
    commitNow()
  })
  return () => {
    surface.polled.delete(viewport)
    stop()
  }
}

/** `useFrame` without a component, so that it can start and stop without a render. */
export function onFrame(store: RootStore, callback: (delta: number) => void): () => void {
  const state = store.getState()
  if (state.clock) {
    const { internal } = state
    // fiber sorts this list in place, and may be going through it just now.
    internal.subscribers = [...internal.subscribers]
    return internal.subscribe({ current: (_, delta) => callback(delta) }, PRIORITY, store)
  }

  // fiber 10 has no clock and no longer calls those subscribers. Its timestamps are milliseconds.
  let last: number | undefined
  return addEffect((now) => {
    callback((now - (last ?? now)) / 1000)
    last = now
  })
}
