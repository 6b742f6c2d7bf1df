import type { RootState } from '@react-three/fiber'
import { Matrix4, Vector3 } from 'three'
import { RestingPose } from '../../layout/resting/RestingPose.js'
import type { Surface } from '../../layout/viewport/Surface.js'
import { hasArea } from '../../math/rect.js'
import { surfaceOf } from '../surfaceOf.js'
import type { RootStore } from '../versions.js'

/** How many sections that are not on page 0 each surface has. */
const paged = /* @__PURE__ */ new WeakMap<Surface, number>()

/** The default camera as it would be at rest, as far as fiber's `getCurrentViewport` can tell. */
function atRest(camera: RootState['camera']): RootState['camera'] {
  const pose = RestingPose.of(camera)
  return Object.assign(Object.create(camera) as RootState['camera'], {
    zoom: pose.zoom,
    getWorldPosition: (target: Vector3) =>
      target.setFromMatrixPosition(pose.toWorld(new Matrix4())),
  })
}

/** Brings fiber's `viewport` up to date, which fiber does only for a new size or a new camera. */
export function publishViewport(store: RootStore): void {
  const { camera, size, viewport } = store.getState()
  // fiber 10 may have none.
  if (!viewport || !hasArea(size)) return
  const seenBy = paged.get(surfaceOf(store)) ? atRest(camera) : camera
  const next = viewport.getCurrentViewport(seenBy, new Vector3(), size)
  const isOff = (key: 'width' | 'height' | 'distance'): boolean =>
    Math.abs(next[key] - viewport[key]) > 1e-9 * next[key]
  if (!(isOff('width') || isOff('height') || isOff('distance'))) return
  store.setState({ viewport: { ...viewport, ...next } })
  // A section's page offset is worked out from these numbers, so it must hear of them.
  surfaceOf(store).screen.refresh(true)
}

/**
 * Keeps fiber's `viewport`, which is the size of a page, that of the resting camera. fiber would
 * take it from wherever the camera had swayed or scrolled to when the canvas was resized.
 *
 * @returns How to stop.
 */
export function keepPagesAtRest(store: RootStore): () => void {
  const surface = surfaceOf(store)
  const count = (change: number): unknown => paged.set(surface, (paged.get(surface) ?? 0) + change)
  count(1)
  // Not the screen's listeners: fiber also works it out anew when the page scrolls.
  const unsubscribe = store.subscribe(({ viewport }, old) => {
    if (viewport !== old.viewport) publishViewport(store)
  })
  // Until its first frame is over, an effect or a `FitCamera` may still move the resting camera.
  surface.onFirstPose = () => paged.get(surface) && publishViewport(store)
  publishViewport(store)
  return () => {
    count(-1)
    unsubscribe()
  }
}
