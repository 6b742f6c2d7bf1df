import { insetRoom } from '../../math/avoid/insetRoom.js'
import { BoxModel, limitAspect } from '../../math/lengths/box.js'
import type { BoxRule, ParsedMargin } from '../../math/lengths/box.js'
import { copyRect, createRect, hasArea } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'
import type { Avoidance } from '../../layout/placing/avoid/Avoidance.js'
import type { Viewport, ViewportSource } from '../../layout/viewport/Viewport.js'
import { poll } from '../frames/frameLoop.js'
import { hasPage } from './hasPage.js'
import { pageRect } from './pageRect.js'
import { SafeArea } from './SafeArea.js'
import type { RootStore } from '../versions.js'

export interface RegionSettings extends BoxRule {
  track: { readonly current: Element | null } | undefined
  safeArea: boolean
  margin: ParsedMargin
  aspect: number | undefined
  minAspect: number | undefined
  maxAspect: number | undefined
}

const model = /* @__PURE__ */ new BoxModel()
const inner = /* @__PURE__ */ createRect()

/** Cuts a region out of its parent, and watches the page for whatever moves it. */
export class RegionSource implements ViewportSource {
  private readonly safeArea: SafeArea | undefined
  private observer: ResizeObserver | undefined
  private observed: Element | null | undefined

  /** @param tracked Where the tracked element last was while it had a size. Kept up to date. */
  constructor(
    private readonly store: RootStore,
    private readonly parent: Viewport,
    private readonly settings: RegionSettings,
    private readonly tracked: Rect = createRect(),
    private readonly avoidance: Avoidance | undefined,
  ) {
    if (settings.safeArea && hasPage()) this.safeArea = new SafeArea()
  }

  measure(rect: Rect): void {
    const { settings } = this
    const outer = this.parent.read()
    copyRect(outer, rect)
    if (!hasArea(outer)) return
    if (settings.track || this.safeArea) this.measurePage(rect)
    model.calibrate(outer)
    const room = this.avoidance?.choose(rect, this.sizeIn) ?? rect
    if (room === rect) model.inset(rect, settings.margin)
    else insetRoom(model, room, settings.margin, rect)
    model.resize(rect, settings)
    const { aspect, minAspect = 0, maxAspect = Infinity } = settings
    limitAspect(rect, aspect ?? minAspect, aspect ?? maxAspect, settings)
  }

  watch(viewport: Viewport): () => void {
    const stops = [this.parent.subscribe(() => viewport.refresh(true))]
    if ((this.settings.track || this.safeArea) && hasPage()) stops.push(...this.watchPage(viewport))
    else if (this.settings.track) stops.push(poll(viewport))
    return () => stops.forEach((stop) => stop())
  }

  /** The height of the largest box of the region's aspect, or else of the largest square. */
  private readonly sizeIn = (room: Rect): number => {
    const { margin, aspect = 1 } = this.settings
    const { width, height } = insetRoom(model, room, margin, inner)
    return Math.min(width / aspect, height)
  }

  /** Every frame measures anyway. The events are there to wake a canvas that draws on demand. */
  private watchPage(viewport: Viewport): (() => void)[] {
    const { wake } = viewport
    const events = new AbortController()
    for (const type of ['scroll', 'resize']) {
      window.addEventListener(type, wake, { capture: true, passive: true, signal: events.signal })
    }
    this.observer = typeof ResizeObserver === 'undefined' ? undefined : new ResizeObserver(wake)
    this.observed = undefined
    this.safeArea?.attach()
    for (const probe of this.safeArea?.probes ?? []) this.observer?.observe(probe)
    return [
      poll(viewport),
      () => {
        events.abort()
        this.observer?.disconnect()
        this.observer = undefined
        this.safeArea?.detach()
      },
    ]
  }

  private measurePage(rect: Rect): void {
    const { tracked, safeArea } = this
    const screen = this.parent.surface.screen.read()
    const page = pageRect(this.store) ?? screen
    // Not 1 under a CSS transform.
    const scaleX = page.width / screen.width
    const scaleY = page.height / screen.height
    const toCanvas = (onPage: Rect, target: Rect): void => {
      target.left = (onPage.left - page.left) / scaleX
      target.top = (onPage.top - page.top) / scaleY
      target.width = onPage.width / scaleX
      target.height = onPage.height / scaleY
    }

    const element = this.settings.track?.current
    if (element !== this.observed) {
      if (this.observed) this.observer?.unobserve(this.observed)
      if (element) this.observer?.observe(element, { box: 'border-box' })
      this.observed = element
    }
    const bounds = element?.getBoundingClientRect?.()
    if (bounds && hasArea(bounds)) toCanvas(bounds, tracked)
    if (hasArea(tracked)) copyRect(tracked, rect)
    if (!safeArea) return

    const onPage = {
      left: page.left + rect.left * scaleX,
      top: page.top + rect.top * scaleY,
      width: rect.width * scaleX,
      height: rect.height * scaleY,
    }
    safeArea.avoid(onPage)
    toCanvas(onPage, rect)
  }
}
