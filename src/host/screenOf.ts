import { surfaceOf } from './surfaceOf.js'
import type { StoreSurface } from './surfaceOf.js'
import type { RootStore } from './versions.js'

/**
 * The outermost surface whose pixels are the same as this one's. drei's `Hud` lies over the canvas,
 * whereas a `View` or a `RenderTexture` is drawn elsewhere, and so maps the pointer in its own way.
 */
export function screenOf(store: RootStore): StoreSurface {
  const { previousRoot, events } = store.getState()
  const isOverParent = previousRoot && previousRoot.getState().events.compute === events.compute
  return isOverParent ? screenOf(previousRoot) : surfaceOf(store)
}
