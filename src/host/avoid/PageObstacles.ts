import { addEffect } from '@react-three/fiber'
import { stamp } from '../../graph/stamp.js'
import type { Obstacle, ObstacleSource } from '../../layout/placing/avoid/Avoidance.js'
import { pageChange } from '../../layout/placing/pageChange.js'
import { edgesOf, isNear } from '../../math/avoid/edges.js'
import { hasArea } from '../../math/rect.js'
import type { Rect, Size } from '../../math/rect.js'
import { surfaceOf } from '../surfaceOf.js'
import type { StoreSurface } from '../surfaceOf.js'
import { commitNow, rendererOf } from '../versions.js'
import type { RootStore } from '../versions.js'
import { afterPause } from './afterPause.js'
import { MotionFilter } from './MotionFilter.js'
import { PageWatcher } from './PageWatcher.js'
import type { Change } from './PageWatcher.js'
import { readObstacles } from './readObstacles.js'
import type { SectionPage } from './ScrolledPage.js'
import { Sentries } from './Sentries.js'

/** A selector, an element, or a ref to an element. */
export type AvoidTarget = string | Element | { readonly current: Element | null | undefined }
/** `true` is the whole page. */
export type Avoided = true | readonly AvoidTarget[]

/** The element that a region tracks, and where that is on the canvas. */
export interface Tracked {
  track: { readonly current: Element | null }
  rect: Rect
}

/** In pixels. An obstacle that has moved by less, as rounding makes it after a scroll, has not moved. */
const TOLERANCE = 0.25

/** Content has come to rest when it has not turned for one whole span of this many milliseconds. */
const STILL_MS = 70

/** False for a stand-in for the canvas, and for a DOM that lays nothing out, such as jsdom. */
export function canReadPage(store: RootStore): boolean {
  const canvas: Partial<Element> | undefined = rendererOf(store.getState()).domElement
  return !!canvas?.ownerDocument?.getAnimations
}

/** Keeps one component's obstacles up to date. It reads the page only when that has changed. */
export class PageObstacles implements ObstacleSource {
  changedAt = 0
  private obstacles: readonly Obstacle[] = []
  private readonly surface: StoreSurface
  private readonly canvas: Element
  private readonly watcher: PageWatcher
  private readonly sentries: Sentries
  private readonly motion = new MotionFilter()
  /** The view at the last reading. */
  private readFor: (Size & { view: Element }) | undefined
  private watching = false
  private cancelFrameCheck: (() => void) | undefined
  private cancelRestCheck: (() => void) | undefined
  private hasTurned = false

  constructor(
    private readonly store: RootStore,
    private readonly avoided: Avoided,
    private readonly section: SectionPage | undefined,
    private readonly tracked: Tracked | undefined,
  ) {
    this.surface = surfaceOf(store)
    this.canvas = rendererOf(store.getState()).domElement
    this.watcher = PageWatcher.of(this.canvas.ownerDocument)
    this.sentries = new Sentries(this.watcher)
  }

  /** Where the view is on the canvas. Measured from a tracked element, obstacles scroll along with it. */
  get origin(): Rect {
    return this.trackedElement ? this.tracked!.rect : this.surface.screen.read()
  }

  read(): readonly Obstacle[] {
    const { readFor, origin } = this
    const isCurrent =
      readFor?.view === this.view &&
      Math.hypot(readFor.width - origin.width, readFor.height - origin.height) <= TOLERANCE
    if (!isCurrent) {
      this.readPage(undefined)
      this.checkBeforeFrame()
    }
    return this.obstacles
  }

  changeAtRest(): void {
    this.hasTurned = true
    if (this.watching) this.cancelRestCheck ??= afterPause(STILL_MS, this.checkRest)
  }

  /** Follows the page, and returns how to stop. */
  watch(): () => void {
    const unsubscribe = this.watcher.subscribe((rested) => this.follow(rested))
    // drei's View tells of its element only in an effect, by connecting its events to it.
    const unsubscribeStore = this.store.subscribe(() => {
      if (this.readFor && this.readFor.view !== this.view) this.follow(undefined)
    })
    this.watching = true
    this.checkBeforeFrame()
    return () => {
      this.watching = false
      unsubscribe()
      unsubscribeStore()
      this.sentries.dismiss()
      this.cancelFrameCheck?.()
      this.cancelRestCheck?.()
      this.cancelRestCheck = undefined
    }
  }

  /** The element that the scene is drawn over. */
  private get view(): Element {
    return this.trackedElement ?? this.surface.viewElement() ?? this.canvas
  }

  private get trackedElement(): Element | undefined {
    const element = this.tracked?.track.current
    return element?.isConnected && hasArea(this.tracked!.rect) ? element : undefined
  }

  /** After a mount or a resize, React may go on to change the page before the frame is drawn. */
  private checkBeforeFrame(): void {
    if (!this.watching || this.cancelFrameCheck) return
    const stop = addEffect(() => {
      this.cancelFrameCheck?.()
      this.follow(undefined)
      commitNow()
    })
    this.cancelFrameCheck = () => {
      this.cancelFrameCheck = undefined
      stop()
    }
  }

  /** @param rested Undefined after a mount or a resize, which is not eased. */
  private follow(rested: Change[] | undefined): void {
    const { changedAt, motion } = this
    const named = this.readPage(rested)
    const elements = new Set([...named, ...this.obstacles.map(({ element }) => element)])
    this.sentries.post([this.view, ...elements].filter((element) => !motion.isMoving(element)))
    if (this.changedAt !== changedAt) this.layOut(!!rested)
  }

  private readonly checkRest = (): void => {
    const { hasTurned } = this
    this.hasTurned = false
    this.cancelRestCheck = hasTurned ? afterPause(STILL_MS, this.checkRest) : undefined
    if (hasTurned) return
    this.changedAt = stamp()
    this.layOut(true)
  }

  private layOut(eased: boolean): void {
    pageChange.underway = eased
    try {
      this.surface.screen.refresh(true)
    } finally {
      pageChange.underway = false
    }
  }

  /** @returns The elements that are named. */
  private readPage(rested: Change[] | undefined): Element[] {
    const { canvas, view, avoided, section, watcher, motion, obstacles: last } = this
    const { width, height } = this.origin
    const size = (this.readFor = { width, height, view })
    const named = avoided === true ? [] : avoided.flatMap((target) => this.find(target))
    const snapshot = watcher.snapshot()
    const found = readObstacles(canvas, avoided === true || named, {
      view,
      size,
      section,
      snapshot,
    })
    motion.update(view, watcher.findMoving(), rested)
    const next = motion.apply(last, found).sort((a, b) => a.top - b.top || a.left - b.left)
    const isSame = (obstacle: Obstacle, index: number): boolean =>
      obstacle.element === last[index]!.element &&
      isNear(edgesOf(obstacle), edgesOf(last[index]!), TOLERANCE)
    if (next.length !== last.length || !next.every(isSame)) {
      this.obstacles = next
      this.changedAt = stamp()
    }
    return named
  }

  private find(target: AvoidTarget): Element[] {
    if (typeof target !== 'string') {
      const element = 'nodeType' in target ? target : target.current
      return element?.nodeType === Node.ELEMENT_NODE ? [element] : []
    }
    // The canvas may be in a shadow root, beside what it is to avoid.
    const roots = new Set([this.canvas.ownerDocument, this.canvas.getRootNode() as ParentNode])
    return [...roots].flatMap((root) => [...root.querySelectorAll(target)])
  }
}
