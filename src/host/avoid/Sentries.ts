import { windowEdges } from './clipping.js'
import type { PageWatcher } from './PageWatcher.js'

/** Each element needs an observer of its own, which costs the browser time as the page scrolls. */
const MOST_ELEMENTS = 100
const THRESHOLDS = [0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.999]

/**
 * Notices what no event tells of, by its effect on the elements that count: an edited style
 * sheet, a push by something that does not count, or a font that is added after it has loaded.
 */
export class Sentries {
  private observers: { disconnect(): void }[] = []
  private probes: HTMLElement | undefined

  constructor(private readonly watcher: PageWatcher) {}

  /** Watches these elements as they are now, in place of any others. */
  post(all: Element[]): void {
    this.dismiss()
    const elements = all.slice(0, MOST_ELEMENTS)
    for (const element of elements) {
      this.watcher.includeRootOf(element)
      this.watchPlace(element)
    }
    this.watchSizes(elements, (element) => this.watcher.note(element, 'moved'))
    this.watchFonts(elements)
  }

  dismiss(): void {
    for (const observer of this.observers) observer.disconnect()
    this.observers = []
    this.probes?.remove()
  }

  /** The observer's root is cut down to the element's rectangle, so any move takes it out of that. */
  private watchPlace(element: Element): void {
    const { left, top, right, bottom } = element.getBoundingClientRect()
    const port = windowEdges(element)
    const insets = [top, port.right - right, port.bottom - bottom, left]
    const rootMargin = insets.map((inset) => `${-Math.floor(inset)}px`).join(' ')
    const observer = new IntersectionObserver(
      (entries) => {
        // Every observer reports once as it starts.
        const now = entries.at(-1)!.boundingClientRect
        if (Math.abs(now.left - left) + Math.abs(now.top - top) > 0.5)
          this.watcher.note(element, 'moved')
      },
      { root: element.ownerDocument, rootMargin, threshold: THRESHOLDS },
    )
    observer.observe(element)
    this.observers.push(observer)
  }

  private watchSizes(elements: Element[], onChange: (element: Element) => void): void {
    const started = new Set<Element>()
    const observer = new ResizeObserver((entries) => {
      for (const { target } of entries) {
        if (started.has(target)) onChange(target)
        started.add(target)
      }
    })
    for (const element of elements) observer.observe(element, { box: 'border-box' })
    this.observers.push(observer)
  }

  /** A new font changes the lines in a block but not the block, so a sample of each font is watched. */
  private watchFonts(elements: Element[]): void {
    const samples = new Map<string, HTMLElement>()
    for (const element of elements) {
      const { fontFamily, fontWeight, fontStyle } = getComputedStyle(element)
      const font = `${fontStyle} ${fontWeight} 100px ${fontFamily}`
      const text = element.textContent.trim().slice(0, 40)
      if (!text || samples.has(font)) continue
      const sample = element.ownerDocument.createElement('div')
      Object.assign(sample.style, { font, width: 'max-content' })
      sample.textContent = text
      samples.set(font, sample)
    }
    if (!samples.size) return

    const { ownerDocument } = elements[0]!
    const { documentElement } = ownerDocument
    this.probes = ownerDocument.createElement('div')
    this.probes.style.cssText = 'all:initial;position:fixed;visibility:hidden;transform:scale(0)'
    // Closed, so that a search of the page's text does not find the samples.
    this.probes.attachShadow({ mode: 'closed' }).append(...samples.values())
    documentElement.append(this.probes)
    this.watchSizes([...samples.values()], () => this.watcher.note(documentElement, 'reflow'))
  }
}
