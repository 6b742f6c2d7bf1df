import type { Object3D, Vector3 } from 'three'
import type { Rect } from '../math/rect.js'
import { extentInView } from '../measure/screenRect.js'
import { namesIn } from './options.js'
import type { Checks } from './options.js'
import { onPage, pageOffsetOf } from './pages.js'
import type { Finding } from './problems.js'
import { rectOf, visibleByName } from './Stage.js'
import type { Stage } from './Stage.js'

export interface FrameResult {
  findings: Finding[]
  /** The checked names that draw something, each with its object and its silhouette. */
  drawn: Map<string, Drawn>
}

interface Drawn {
  object: Object3D
  /** null if the object is wholly behind the camera. */
  rect: Rect | null
  isBeyondFar: boolean
}

/** Up to half a pixel is rounding, and what touches does not overlap. */
const SLACK_PX = 0.5

/** How far `inner` sticks out of `outer`. */
function overflow(inner: Rect, outer: Rect): number {
  const [left, top] = [inner.left - outer.left, inner.top - outer.top]
  return Math.max(-left, -top, left + inner.width - outer.width, top + inner.height - outer.height)
}

/** The least that either rectangle must move for the two to be apart. */
function overlap(a: Rect, b: Rect): number {
  const [left, top] = [a.left - b.left, a.top - b.top]
  return Math.min(left + a.width, b.width - left, top + a.height, b.height - top)
}

function findDrawn(stage: Stage, namesakes: Object3D[] = []): Drawn | undefined {
  // First, as this also brings the matrices up to date.
  const rect = rectOf(stage, namesakes)
  const candidates = namesakes.flatMap((object) => {
    const { camera } = stage.viewOf(object)
    const nearest = -extentInView(object, camera).box.max.z
    const isBeyondFar = nearest > ((camera as { far?: number }).far ?? Infinity)
    return nearest < Infinity ? { object, rect, isBeyondFar } : []
  })
  return candidates[0]
}

/** Checks the last frame. What lies in a section is judged with its own page in view. */
export function checkFrame(stage: Stage, checks: Checks): FrameResult {
  const names = new Set(namesIn(checks))
  const offsets = new Map<string, Vector3>()
  for (const scene of stage.scenes()) {
    // Hidden objects too, as a tether may show only once its page is in view.
    scene.traverse((object) => {
      if (!names.has(object.name)) return
      const offset = pageOffsetOf(object)
      offsets.set(`${offset.toArray()}`, offset)
    })
  }

  const result: FrameResult = { findings: [], drawn: new Map() }
  for (const offset of offsets.values()) {
    onPage(stage, offset, (isOnOtherPage) => {
      const visible = visibleByName(stage.scenes())
      const drawn = new Map<string, Drawn>()
      for (const name of names) {
        const found = findDrawn(stage, visible.get(name))
        if (!found) continue
        drawn.set(name, found)
        result.drawn.set(name, found)
      }
      for (const finding of checkPage(stage, checks, drawn, offset))
        if (finding.pixels > SLACK_PX) result.findings.push({ ...finding, isOnOtherPage })
    })
  }
  return result
}

/** Yields every measurement for the page at `offset`, with `pixels` of 0 or less where all is well. */
function* checkPage(
  stage: Stage,
  { inView, apart, uncovered }: Checks,
  drawn: Map<string, Drawn>,
  offset: Vector3,
): Generator<Omit<Finding, 'isOnOtherPage'>> {
  const isOnPage = (name: string): boolean => pageOffsetOf(drawn.get(name)!.object).equals(offset)

  for (const [name, { object, rect, isBeyondFar }] of drawn) {
    if (!isOnPage(name)) continue
    const names = [name]
    if (inView.includes(name)) {
      const view = stage.viewOf(object).rect
      // What is wholly behind the camera or beyond `far` counts as off by the whole canvas.
      yield rect && !isBeyondFar
        ? { kind: 'clipped', names, pixels: overflow(rect, view), rects: [rect] }
        : { kind: 'clipped', names, pixels: Math.max(view.width, view.height), rects: [view] }
    }
    if (!rect || isBeyondFar || !uncovered.includes(name)) continue
    for (const { element, rect: cover } of stage.coversOf?.(object) ?? [])
      yield { kind: 'covered', names, pixels: overlap(rect, cover), element, rects: [rect, cover] }
  }

  for (const group of apart) {
    for (const [i, first] of group.entries()) {
      for (const second of group.slice(i + 1)) {
        const [a, b] = [drawn.get(first)?.rect, drawn.get(second)?.rect]
        if (a && b && (isOnPage(first) || isOnPage(second)))
          yield { kind: 'overlap', names: [first, second], pixels: overlap(a, b), rects: [a, b] }
      }
    }
  }
}
