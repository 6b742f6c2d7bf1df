import type { Obstacle } from '../../layout/placing/avoid/Avoidance.js'
import { parentOf } from './PageBox.js'
import type { Change } from './PageWatcher.js'

/**
 * Keeps what is in motion where it was last seen. Otherwise each reading of the page, whatever its
 * cause, would catch a bouncing arrow or a sliding banner somewhere else, and move the scene.
 */
export class MotionFilter {
  /** Where the page had put each moving element at the last reading, before its own transform. */
  private places = new Map<Element, string>()
  private held = new Map<Element, boolean>()
  private changed = new Set<Element>()

  /**
   * Decides which elements to hold in the next `apply`.
   *
   * @param moving Each with whether its motion is known to end.
   * @param rested What has changed since the last reading, or undefined if anything may have.
   */
  update(view: Element, moving: Map<Element, boolean>, rested: Change[] | undefined): void {
    const edited = new Set<Element>()
    const markEdited = (element: Element | null): void => {
      for (; element && !edited.has(element); element = parentOf(element)) edited.add(element)
    }
    // What the canvas lies in is the page itself.
    markEdited(view)
    const causes = rested?.filter(({ kind }) => kind !== 'moved') ?? []
    for (const { element, kind } of causes)
      markEdited(kind === 'text' ? element : parentOf(element))
    this.changed = new Set(causes.map(({ element }) => element))
    const isAfresh = !rested || rested.some(({ kind }) => kind === 'reflow')

    const frame = view.getBoundingClientRect()
    const places = new Map([...moving.keys()].map((element) => [element, placeOf(element, frame)]))
    const stays = (element: Element): boolean =>
      !isAfresh &&
      element.isConnected &&
      !edited.has(element) &&
      (this.places.get(element) ?? places.get(element)) === places.get(element)
    this.held = new Map([...moving].filter(([element]) => stays(element)))
    this.places = places
  }

  /** `found`, with what is held as it was in `last`. */
  apply(last: readonly Obstacle[], found: Obstacle[]): Obstacle[] {
    if (!this.held.size) return found
    const holderOf = ({ element }: Obstacle): Element | undefined => around(element, this.held)
    const seenNow = new Set(found.map(holderOf))
    const kept = last.filter((obstacle) => {
      const holder = holderOf(obstacle)
      // A spinner goes on turning in an overlay that has been hidden, whereas a caret only blinks.
      const isGone = holder && !seenNow.has(holder) && around(holder, this.changed)
      return holder && !isGone && obstacle.element.isConnected
    })
    const seenBefore = new Set(kept.map(holderOf))
    const fresh = found.filter((obstacle) => {
      const holder = holderOf(obstacle)
      // What is new counts once its entrance is over, or at once if that may never be.
      return !holder || !(seenBefore.has(holder) || this.held.get(holder))
    })
    return [...fresh, ...kept]
  }

  isMoving(element: Element): boolean {
    return !!around(element, this.places)
  }
}

/** The nearest of `elements` that is `element` or lies around it. */
function around(element: Element | null, elements: Pick<Set<Element>, 'has'>): Element | undefined {
  if (!element) return undefined
  return elements.has(element) ? element : around(parentOf(element), elements)
}

function placeOf(element: Element, frame: DOMRect): string {
  const { left = 0, top = 0 } = parentOf(element)?.getBoundingClientRect() ?? {}
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = element as HTMLElement
  const parent = [left - frame.left, top - frame.top].map(Math.round)
  return [...parent, offsetLeft, offsetTop, offsetWidth, offsetHeight].join()
}
