import type { EventManager } from '@react-three/fiber'
import { isMuted } from '../../graph/member.js'
import { surfaceOf } from '../surfaceOf.js'
import type { Managed, RootStore } from '../versions.js'

type Filter = EventManager<unknown>['filter']

const filters = /* @__PURE__ */ new WeakMap<
  RootStore,
  { users: number; original: Filter; ours: Filter }
>()

/** Hidden by React or a tether, as opposed to `visible={false}`, which is how people make hit areas. */
function isHidden(object: Managed | null): boolean {
  return !!object && (object.__r3f?.isHidden || isMuted(object) || isHidden(object.parent))
}

/** Keeps pointer events from what `<Activity>` hides, which fiber itself still raycasts. */
export function muteHidden(store: RootStore): () => void {
  const root = surfaceOf(store).rootStore
  // Set in place: a new `events` object would render every component that reads the store.
  const { events } = root.getState()
  let entry = filters.get(root)
  if (!entry) {
    const original = events.filter
    const ours: Filter = (hits, state) => {
      const shown = hits.filter((hit) => !isHidden(hit.object))
      return original?.(shown, state) ?? shown
    }
    events.filter = ours
    filters.set(root, (entry = { users: 0, original, ours }))
  }
  entry.users++
  return () => {
    if (--entry.users) return
    filters.delete(root)
    const current: { filter?: Filter } = root.getState().events
    if (current.filter === entry.ours) current.filter = entry.original
  }
}
