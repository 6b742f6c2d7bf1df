import { afterPause } from './afterPause.js'
import { parentOf, Snapshot } from './PageBox.js'
import { followsScene } from './paint.js'

/**
 * How an element has changed: `text`, `node` as it comes or goes, `@` and an attribute's name, an
 * event's type, `moved` if only the effect was seen, or `reflow` for what may change all text.
 */
export type ChangeKind = string

export interface Change {
  element: Element
  kind: ChangeKind
}

/** A change has come to rest when it has not been repeated for this many milliseconds. */
const REST_MS = 80

/** What can change a page without changing its DOM. A click or a key may, through CSS or a script. */
const EVENTS = [
  ...['scroll', 'load', 'error', 'loadedmetadata', 'toggle', 'fullscreenchange'],
  ...['click', 'keyup', 'change', 'focusin', 'focusout'],
  ...['animationend', 'animationcancel', 'transitionend', 'transitioncancel'],
]
const MUTATIONS = { subtree: true, childList: true, attributes: true, characterData: true }

const watchers = /* @__PURE__ */ new WeakMap<Document, PageWatcher>()

/**
 * Tells when changes of a page have come to rest. Each is timed apart, so that one which never
 * rests neither hides the others nor has the page read again and again.
 */
export class PageWatcher {
  private readonly listeners = new Set<(rested: Change[]) => void>()
  /** When each change that has not yet rested was last seen. */
  private readonly pending = new Map<Element, Map<ChangeKind, number>>()
  private readonly mutations = new MutationObserver((records) => this.noteMutations(records))
  private running: AbortController | undefined
  private knownAnimations = new WeakSet<Animation>()
  private cancelCheck: (() => void) | undefined
  private shared: Snapshot | undefined

  static of(document: Document): PageWatcher {
    let watcher = watchers.get(document)
    if (!watcher) watchers.set(document, (watcher = new PageWatcher(document)))
    return watcher
  }

  private constructor(private readonly document: Document) {}

  subscribe(listener: (rested: Change[]) => void): () => void {
    if (!this.running) this.start()
    this.listeners.add(listener)
    return () => {
      this.listeners.delete(listener)
      if (!this.listeners.size) this.stop()
    }
  }

  /** The page as it is now. All that read it in one go share this, unless the DOM changes between. */
  snapshot(): Snapshot {
    if (!this.running) return new Snapshot()
    this.noteMutations(this.mutations.takeRecords())
    if (!this.shared) queueMicrotask(() => (this.shared = undefined))
    return (this.shared ??= new Snapshot())
  }

  /** The document's observer does not see into shadow roots. */
  includeRootOf(element: Element): void {
    const root = element.getRootNode()
    if (root !== this.document) this.mutations.observe(root, MUTATIONS)
  }

  /** The elements in motion, each with whether that is known to end. */
  findMoving(): Map<Element, boolean> {
    const moving = new Map<Element, boolean>()
    for (const element of this.pending.keys()) moving.set(element, false)
    if (this.running) this.findAnimations(this.running.signal, false)
    for (const animation of this.document.getAnimations()) {
      const { playState, timeline } = animation
      const effect = animation.effect as KeyframeEffect | null
      // What a scroll drives is always running, and moves only with that scroll.
      if (playState !== 'running' || timeline !== this.document.timeline) continue
      if (!effect?.target || effect.pseudoElement) continue
      const ends = effect.getComputedTiming().endTime !== Infinity
      moving.set(effect.target, ends && moving.get(effect.target) !== false)
    }
    return moving
  }

  note(element: Element, kind: ChangeKind): void {
    let kinds = this.pending.get(element)
    if (!kinds) {
      if (!this.running || isInScene(element)) return
      this.pending.set(element, (kinds = new Map()))
    }
    kinds.set(kind, performance.now())
    this.cancelCheck ??= afterPause(REST_MS, this.check)
  }

  private start(): void {
    const { document } = this
    const { signal } = (this.running = new AbortController())
    const options = { capture: true, passive: true, signal }
    const noteReflow = (): void => this.note(document.documentElement, 'reflow')
    const noteEvent = ({ target, type }: Event): void =>
      this.note(target === document ? document.documentElement : (target as Element), type)
    for (const type of EVENTS) document.addEventListener(type, noteEvent, options)
    document.defaultView?.addEventListener('resize', noteReflow, options)
    document.fonts.addEventListener('loadingdone', noteReflow, options)
    this.mutations.observe(document, MUTATIONS)
    this.knownAnimations = new WeakSet()
    this.findAnimations(signal, false)
    const timer = setInterval(() => this.findAnimations(signal, true), REST_MS)
    signal.addEventListener('abort', () => clearInterval(timer))
  }

  /**
   * `element.animate()` sends no event to the document and changes no DOM, so an entrance that it
   * starts can be found only by asking for the list. That lays nothing out.
   *
   * @param areNew Whether those that have finished did so since the page was last read.
   */
  private findAnimations(signal: AbortSignal, areNew: boolean): void {
    for (const animation of this.document.getAnimations()) {
      if (this.knownAnimations.has(animation)) continue
      this.knownAnimations.add(animation)
      const noteEnd = (): void => {
        const element = (animation.effect as KeyframeEffect | null)?.target
        if (element && !signal.aborted) this.note(element, 'animationend')
      }
      for (const type of ['finish', 'cancel']) animation.addEventListener(type, noteEnd)
      if (areNew && animation.playState === 'finished') noteEnd()
    }
  }

  private stop(): void {
    this.running?.abort()
    this.cancelCheck?.()
    this.mutations.disconnect()
    this.pending.clear()
    this.running = this.cancelCheck = this.shared = undefined
  }

  private noteMutations(records: MutationRecord[]): void {
    if (records.length) this.shared = undefined
    for (const { type, target, attributeName, addedNodes, removedNodes } of records) {
      if (type === 'attributes') this.note(target as Element, `@${attributeName}`)
      else if (type === 'characterData') this.noteText(target.parentNode)
      // The library's own probes lie beside the body.
      else if (target !== this.document.documentElement)
        for (const node of [...addedNodes, ...removedNodes]) this.noteChild(target, node)
    }
  }

  private noteChild(parent: Node, child: Node): void {
    if (child.nodeType !== Node.ELEMENT_NODE) this.noteText(parent)
    // What goes again before it has rested is part of an animation of the parent's content.
    else if (this.pending.get(child as Element)?.delete('node')) this.noteText(parent)
    else if (!isInScene(parent)) this.note(child as Element, 'node')
  }

  /** By its element, as a counter puts a new text node there in every frame. */
  private noteText(parent: Node | null): void {
    const element = (parent as ShadowRoot | null)?.host ?? parent
    if (element?.nodeType === Node.ELEMENT_NODE) this.note(element as Element, 'text')
  }

  private readonly check = (time: number): void => {
    // While the whole page scrolls, nothing on it is at rest.
    const scrolledAt = this.pending.get(this.document.documentElement)?.get('scroll') ?? 0
    const rested: Change[] = []
    let nextAt = Infinity
    for (const [element, kinds] of this.pending) {
      for (const [kind, seenAt] of kinds) {
        const restsAt = Math.max(seenAt, scrolledAt) + REST_MS
        if (restsAt > time) nextAt = Math.min(nextAt, restsAt)
        else if (kinds.delete(kind)) rested.push({ element, kind })
      }
      if (!kinds.size) this.pending.delete(element)
    }
    this.cancelCheck =
      nextAt < Infinity ? afterPause(nextAt - performance.now(), this.check) : undefined
    if (rested.length) for (const listener of this.listeners) listener(rested)
  }
}

/** What follows the scene changes with every move of the camera, and never counts. */
function isInScene(node: Node | null): boolean {
  if (node?.nodeType !== Node.ELEMENT_NODE) return false
  return followsScene(node as Element) || isInScene(parentOf(node))
}
