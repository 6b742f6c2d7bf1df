import type { Object3D } from 'three'
import { checkFrame } from '../../audit/checkFrame.js'
import type { FrameResult } from '../../audit/checkFrame.js'
import { namesIn } from '../../audit/options.js'
import type { Checks } from '../../audit/options.js'
import { worstOf } from '../../audit/problems.js'
import type { Finding } from '../../audit/problems.js'
import { rectOf } from '../../audit/Stage.js'
import { rootOf } from '../../graph/ancestry.js'
import type { Rect } from '../../math/rect.js'
import { PageStage } from './PageStage.js'
import { Renders } from './Renders.js'
import { watchStorage } from './watchStorage.js'

/** What the page shows in one frame, by which the audit decides when to check it. */
export interface Sample {
  hasCanvas: boolean
  /** The names that have been drawn since the page loaded, on any canvas. */
  drawn: string[]
  /** Whether there is a canvas out of view that has not been scrolled to. */
  hasUnvisited: boolean
  /** The places and sizes, in pixels, of all that the checks depend on. */
  pose: number[]
  /** Whether a font is loading, or a CSS animation that has an end is running. */
  isChanging: boolean
}

export interface Inspection {
  findings: Finding[]
  /** The names that were checked. */
  names: string[]
}

/** The search for a name ends after this many canvases, as a feed may add them without end. */
const MAX_VISITS = 50

const nextFrame = (): Promise<number> => new Promise(requestAnimationFrame)

/** Whether half of the element is in the window, or it fills half of the window, on each axis. */
function isMostlyInWindow(element: Element): boolean {
  const { left, top, right, bottom } = element.getBoundingClientRect()
  const shows = (start: number, end: number, window: number): boolean =>
    Math.min(end, window) - Math.max(start, 0) >= Math.min(end - start, window) / 2
  return shows(left, right, innerWidth) && shows(top, bottom, innerHeight)
}

function willEnd({ playState, timeline, effect }: Animation): boolean {
  const isTimed = timeline === document.timeline
  return playState === 'running' && isTimed && Number.isFinite(effect?.getComputedTiming().endTime)
}

/** The audit's part inside the page. What its methods take and return crosses over as plain data. */
export class Probe {
  readonly forgetStorage = watchStorage()
  private readonly renders = new Renders()
  /** Each name that has been drawn, with its canvas or the element of its `View`. */
  private readonly drawnOn = new Map<string, Element>()
  private readonly checked = new Set<string>()
  private readonly visited = new Set<Element>()
  /** The element that was last scrolled to. It counts as in view, even if no scroll can bring it there. */
  private target: Element | undefined
  private hasScrolled = false
  private wasSampled = false

  constructor() {
    addEventListener('scroll', () => (this.hasScrolled = true), true)
  }

  async sample(checks: Checks): Promise<Sample> {
    await nextFrame()
    this.wasSampled = true
    const elements = this.renders.elements()
    if (!this.target && !elements.some(this.isInView)) this.scrollTo(elements[0])
    const stage = this.stage(() => true)
    const { drawn } = this.check(stage, { inView: namesIn(checks), apart: [], uncovered: [] })

    const rects: (Rect | null)[] = []
    for (const [name, { object, rect }] of drawn) {
      rects.push(rect)
      if (checks.uncovered.includes(name))
        rects.push(...stage.coversOf(object).map(({ rect }) => rect))
    }
    // With no names, as for pictures alone, the scenes as wholes must rest.
    if (!namesIn(checks).length)
      rects.push(...stage.scenes().map((scene) => rectOf(stage, [scene])))
    rects.push(...elements.map((element) => element.getBoundingClientRect()))
    return {
      hasCanvas: elements.length > 0,
      drawn: [...this.drawnOn.keys()],
      hasUnvisited: !!this.unvisited(),
      pose: rects.flatMap((rect) => (rect ? [rect.left, rect.top, rect.width, rect.height] : [])),
      isChanging: document.fonts.status === 'loading' || document.getAnimations().some(willEnd),
    }
  }

  /** Checks the canvases that are in view: now, and then in every frame for `seconds`. */
  async inspect(checks: Checks, seconds: number): Promise<Inspection> {
    // A document that has only just loaded would pass for lack of anything to check.
    if (!this.wasSampled) throw new Error('The page navigated while it was being checked.')
    const stage = this.stage(this.isInView)
    const end = performance.now() + 1000 * seconds
    const names = new Set<string>()
    let findings: Finding[] = []
    do {
      const frame = this.check(stage, checks)
      findings = worstOf([...findings, ...frame.findings])
      for (const name of frame.drawn.keys()) names.add(name)
    } while (performance.now() < end && (await nextFrame()))

    for (const [name, element] of this.drawnOn) if (this.isInView(element)) this.checked.add(name)
    for (const element of this.renders.elements().filter(this.isInView)) this.visited.add(element)
    return { findings, names: [...names] }
  }

  /**
   * Scrolls to the next canvas that holds, or may hold, a name that is yet to be checked.
   *
   * @returns Whether there was such a canvas.
   */
  scrollOn(checks: Checks): boolean {
    const names = namesIn(checks)
    const left = names.filter((name) => !this.checked.has(name))
    if (names.length && !left.length) return false
    const next = left.map((name) => this.drawnOn.get(name)).find(Boolean) ?? this.unvisited()
    this.scrollTo(next)
    return !!next
  }

  private check(stage: PageStage, checks: Checks): FrameResult {
    const result = checkFrame(stage, checks)
    for (const [name, { object }] of result.drawn) this.drawnOn.set(name, this.elementOf(object))
    return result
  }

  private elementOf(object: Object3D): Element {
    return this.renders.elementOf(rootOf(object))
  }

  private stage(includes: (element: Element) => boolean): PageStage {
    return new PageStage(this.renders, includes, this.hasScrolled)
  }

  private unvisited(): Element | undefined {
    if (this.visited.size >= MAX_VISITS) return undefined
    return this.renders.elements().find((each) => !this.visited.has(each) && !this.isInView(each))
  }

  private scrollTo(element: Element | undefined): void {
    this.target = element
    element?.scrollIntoView({ behavior: 'instant', block: 'center', inline: 'nearest' })
  }

  private readonly isInView = (element: Element): boolean =>
    element === this.target || isMostlyInWindow(element)
}
