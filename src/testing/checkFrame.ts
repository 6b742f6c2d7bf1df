import type { Object3D, Vector3 } from 'three'
import { surfaceOf } from '../host/surfaceOf.js'
import type { Size } from '../math/rect.js'
import { extentInView } from '../measure/screenRect.js'
import type { ScreenRect } from '../measure/screenRect.js'
import type { Harness } from './Harness.js'
import { onPage, pageOffsetOf } from './pages.js'

/** What an audit asks of each frame. */
export interface Checks {
  inView: readonly string[]
  apart: readonly (readonly string[])[]
  /** All names in those. */
  names: ReadonlySet<string>
  /** The names that no frame has shown so far. */
  missing: Set<string>
  /** @param pixels Not above 0 if all is well. */
  report(kind: 'clipped' | 'overlap', names: string[], pixels: number): void
}

function overflow(rect: ScreenRect, { width, height }: Size): number {
  return Math.max(-rect.left, -rect.top, rect.right - width, rect.bottom - height)
}

function overlap(a: ScreenRect, b: ScreenRect): number {
  return Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top)
}

/** The depth of the nearest point that `objects` draw, or undefined if they draw nothing. */
function nearestDepth(objects: Object3D[], harness: Harness): number | undefined {
  const depth = Math.min(
    ...objects.map(
      (object) => -extentInView(object, harness.storeOf(object).getState().camera).box.max.z,
    ),
  )
  return depth < Infinity ? depth : undefined
}

/** Checks the last frame. What lies in a section is judged with its own page in view. */
export function checkFrame(harness: Harness, checks: Checks): void {
  const scenes = harness.scenes()
  const pages = new Map<string, Vector3>()
  for (const scene of scenes) {
    // Hidden ones too, as a tether may show only once its page is in view.
    scene.traverse((object) => {
      if (!checks.names.has(object.name)) return
      const offset = pageOffsetOf(object)
      pages.set(`${offset.toArray()}`, offset)
    })
  }
  for (const offset of pages.values())
    onPage(scenes, offset, () => checkPage(harness, checks, offset))
}

function checkPage(harness: Harness, checks: Checks, offset: Vector3): void {
  const { size } = harness.store.getState()
  const named = harness.named()
  const isOnPage = (name: string): boolean => pageOffsetOf(named.get(name)?.[0]).equals(offset)
  const rects = new Map<string, ScreenRect>()
  for (const name of checks.names) {
    const objects = named.get(name) ?? []
    const rect = harness.rectOf(objects)
    const depth = nearestDepth(objects, harness)
    if (depth === undefined) continue
    checks.missing.delete(name)
    if (rect) rects.set(name, rect)
    if (!checks.inView.includes(name) || !isOnPage(name)) continue
    // What is wholly behind the camera or beyond far counts as off by the whole canvas.
    const store = harness.storeOf(objects[0]!)
    const pixels =
      rect && !(depth > store.getState().camera.far)
        ? overflow(rect, surfaceOf(store).screen.read())
        : Math.max(size.width, size.height)
    checks.report('clipped', [name], pixels)
  }
  for (const group of checks.apart) {
    group.forEach((first, i) => {
      for (const second of group.slice(i + 1)) {
        const [a, b] = [rects.get(first), rects.get(second)]
        if (a && b && (isOnPage(first) || isOnPage(second)))
          checks.report('overlap', [first, second], overlap(a, b))
      }
    })
  }
}
