import { addEffect, reconciler } from '@react-three/fiber'
import type { RootStore } from '../versions.js'

const waiting = /* @__PURE__ */ new WeakMap<RootStore, () => void>()

/**
 * drei's controls steer from their first frame, but become the default in a passive effect, which
 * React may put off until after that frame. This runs such effects before the next frame, so that no
 * result depends on which came first, and then calls `callback`.
 */
export function awaitControls(store: RootStore, callback: () => void): void {
  waiting.get(store)?.()
  const stop = addEffect(() => {
    reconciler.flushPassiveEffects()
    callback()
    // Last, as both may write the camera, which asks for this again.
    waiting.get(store)!()
  })
  waiting.set(store, stop)
}
