import type { Object3D } from 'three'
import { LayoutPass } from '../../layout/pass/LayoutPass.js'
import type { Surface } from '../../layout/viewport/Surface.js'
import { onFrame } from './frameLoop.js'
import { FrameWatcher } from './FrameWatcher.js'
import { surfaceOf } from '../surfaceOf.js'
import { hasFineDepth, propsOf } from '../versions.js'
import type { RootStore } from '../versions.js'

const passes = /* @__PURE__ */ new WeakMap<Surface, LayoutPass>()

function declaresNoScale(object: Object3D): boolean {
  const scale = propsOf(object)?.scale ?? 1
  return (typeof scale === 'object' ? Object.values(scale) : [scale]).every((axis) => axis === 0)
}

/** fiber counts the frames that it has been asked for, and the one being drawn is still among them. */
function keepsDrawing(root: RootStore): boolean {
  const { frameloop, internal } = root.getState()
  return frameloop !== 'demand' || internal.frames > 1
}

/** Seconds that never run back, as fiber's do when `frameloop` changes. */
function steadyClock(store: RootStore): () => number {
  const time = { last: 0, total: 0 }
  return () => {
    // fiber 10 has no clock.
    const now = store.getState().clock?.elapsedTime ?? performance.now() / 1000
    time.total += Math.max(now - time.last, 0)
    time.last = now
    return time.total
  }
}

/** The one layout pass of a canvas or portal. */
export function passOf(store: RootStore): LayoutPass {
  const surface = surfaceOf(store)
  let pass = passes.get(surface)
  if (!pass) {
    pass = new LayoutPass(surface, {
      onFrame: (callback) => onFrame(store, callback),
      watchFrames: (pass) => FrameWatcher.watch(surface.rootStore, pass),
      seconds: steadyClock(store),
      keepsDrawing: () => keepsDrawing(surface.rootStore),
      declaresNoScale,
      hasFineDepth: () => hasFineDepth(store.getState()),
    })
    passes.set(surface, pass)
  }
  return pass
}
