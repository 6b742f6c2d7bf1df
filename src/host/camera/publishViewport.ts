import type { RootState } from '@react-three/fiber'
import { Matrix4, Vector3 } from 'three'
import { RestingPose } from '../../layout/resting/RestingPose.js'
import type { Surface } from '../../layout/viewport/Surface.js'
import { hasArea } from '../../math/rect.js'
import { surfaceOf } from '../surfaceOf.js'
import type { RootStore } from '../versions.js'

/** A section that is not on page 0. */
interface PagedSection {
  page: number
  from: readonly number[] | undefined
}

const paged = /* @__PURE__ */ new WeakMap<Surface, Set<PagedSection>>()

/**
 * The resting camera, as far as fiber's `getCurrentViewport` can tell. All pages have one size, which
 * drei's `Scroll` moves by, so of several `from`s that of the lowest page counts.
 */
function atRest(camera: RootState['camera'], sections: Set<PagedSection>): RootState['camera'] {
  const pose = RestingPose.of(camera)
  // fiber measures at the origin, so from there a page would have no size.
  const [first] = [...sections]
    .filter(({ from }) => from?.some(Boolean))
    .sort((a, b) => a.page - b.page)
  return Object.assign(Object.create(camera) as RootState['camera'], {
    zoom: pose.zoom,
    getWorldPosition: (target: Vector3) =>
      first
        ? target.fromArray(first.from!)
        : target.setFromMatrixPosition(pose.toWorld(new Matrix4())),
  })
}

/** Brings fiber's `viewport` up to date, which fiber does only for a new size or a new camera. */
export function publishViewport(store: RootStore): void {
  const { camera, size, viewport } = store.getState()
  // fiber 10 may have none.
  if (!viewport || !hasArea(size)) return
  const sections = paged.get(surfaceOf(store))
  const seenBy = sections?.size ? atRest(camera, sections) : camera
  const next = viewport.getCurrentViewport(seenBy, new Vector3(), size)
  const isOff = (key: 'width' | 'height' | 'distance'): boolean =>
    Math.abs(next[key] - viewport[key]) > 1e-9 * next[key]
  if (!(isOff('width') || isOff('height') || isOff('distance'))) return
  store.setState({ viewport: { ...viewport, ...next } })
  // Sections work out their page's offset from these numbers, and so must lay out again.
  surfaceOf(store).screen.refresh(true)
}

/**
 * Keeps fiber's `viewport`, which is the size of a page, that of the resting camera. fiber would
 * take it from wherever the camera had swayed or scrolled to when the canvas was resized.
 *
 * @returns How to stop.
 */
export function keepPagesAtRest(store: RootStore, section: PagedSection): () => void {
  const surface = surfaceOf(store)
  const sections = paged.get(surface) ?? new Set()
  paged.set(surface, sections.add(section))
  const publish = (): void => void (sections.size && publishViewport(store))
  // Not the screen's listeners: fiber also works the viewport out anew when the page scrolls.
  const unsubscribe = store.subscribe(({ viewport }, old) => viewport !== old.viewport && publish())
  // Until its first frame is over, an effect or a `FitCamera` may still move the resting camera.
  surface.onFirstPose = publish
  publish()
  return () => {
    sections.delete(section)
    unsubscribe()
    if (section.from) publish()
  }
}
