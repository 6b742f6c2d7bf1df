import type { Event } from 'three'
import type { Managed, RootStore } from './versions.js'

function followHiding({ type, target }: Event<string, Managed>): void {
  const instance = target.__r3f
  if (instance?.isHidden) target.visible = type === 'removed' && instance.previousVisible !== false
}

/**
 * Has each hidden object get its `visible` back if it is unmounted in that state. fiber leaves it
 * false, and a cached `<primitive>` would then be invisible wherever it is mounted next.
 */
export function guardHiddenObjects(store: RootStore): void {
  store.getState().scene.traverse((object: Managed) => {
    if (!object.__r3f?.isHidden) return
    object.addEventListener('removed', followHiding)
    // Reordering removes an object too, and adds it again.
    object.addEventListener('added', followHiding)
  })
}
