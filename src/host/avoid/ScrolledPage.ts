import type { Edges } from '../../math/avoid/edges.js'
import { windowEdges } from './clipping.js'
import type { PageBox } from './PageBox.js'

/** A `Section`'s page: how many screens down, or to the right, it lies. */
export interface SectionPage {
  page: number
  horizontal: boolean
}

const DOWN = {
  start: 'top',
  end: 'bottom',
  crossStart: 'left',
  crossEnd: 'right',
  overflow: 'overflowY',
  scroll: 'scrollTop',
  scrollSize: 'scrollHeight',
  clientSize: 'clientHeight',
} as const
const ACROSS = {
  start: 'left',
  end: 'right',
  crossStart: 'top',
  crossEnd: 'bottom',
  overflow: 'overflowX',
  scroll: 'scrollLeft',
  scrollSize: 'scrollWidth',
  clientSize: 'clientWidth',
} as const

/** An element that scrolls turns the pages if it is this share of the canvas long. A list does not. */
const PAGE_SHARE = 0.75

/**
 * Works out how far each element would move if a section's page were scrolled into view, without
 * scrolling anything. All lengths are pixels of the window, along the axis that pages run on.
 */
export class ScrolledPage {
  private readonly axis: typeof DOWN | typeof ACROSS
  private readonly contentShifts = new Map<PageBox, number>()

  constructor(
    private readonly canvas: PageBox,
    readonly section: SectionPage,
  ) {
    this.axis = section.horizontal ? ACROSS : DOWN
  }

  shiftOf(box: PageBox): number {
    const { holder } = box
    if (!holder) return 0
    const carried = this.contentShiftOf(holder)
    if (box.position === 'sticky') return this.stickyShift(box, carried)
    if (!isScrollHtml(box)) return carried
    const { start } = this.axis
    return carried + holder.edges[start] - box.edges[start] - this.pageOffset
  }

  /** For the text and the elements that `box` holds, which also move as it scrolls. */
  contentShiftOf(box: PageBox): number {
    let shift = this.contentShifts.get(box)
    if (shift === undefined)
      this.contentShifts.set(box, (shift = this.shiftOf(box) + this.scrollShift(box)))
    return shift
  }

  private get pageOffset(): number {
    return this.section.page * this.lengthOf(this.canvas.edges)
  }

  private lengthOf(edges: Edges): number {
    return edges[this.axis.end] - edges[this.axis.start]
  }

  /** What an element scrolls its content through. That of the root is the window. */
  private portOf(box: PageBox): Edges {
    return box.parent ? box.edges : windowEdges(box.element)
  }

  private scrollShift(box: PageBox): number {
    const { axis } = this
    const isLong = this.lengthOf(this.portOf(box)) >= PAGE_SHARE * this.lengthOf(this.canvas.edges)
    const turnsPages = isLong && /auto|scroll/.test(box.style[axis.overflow]) && !box.isWindow
    if (box.parent && !turnsPages) return 0
    const scroller = (!box.parent && box.element.ownerDocument.scrollingElement) || box.element
    const now = scroller[axis.scroll]
    const farthest = scroller[axis.scrollSize] - scroller[axis.clientSize]
    return now - Math.max(0, Math.min(this.scrollToPage(box, now), farthest))
  }

  /** The scroll position at which the page is in view. It depends on what the scroll does to the canvas. */
  private scrollToPage(scroller: PageBox, now: number): number {
    const { start, end } = this.axis
    let sticky: PageBox | undefined
    for (let box: PageBox | undefined = this.canvas; box !== scroller; box = box.holder) {
      // The canvas stays where it is, and the pages pass over it.
      if (!box) return this.pageOffset
      if (box.position === 'sticky') sticky = box
    }
    // Pages begin where the canvas begins to stick.
    const line = sticky ? this.stickyLines(sticky).first : NaN
    if (Number.isFinite(line))
      return Math.max(now + this.flowStart(sticky!) - line, 0) + this.pageOffset
    // The canvas scrolls along, so it only has to come into view.
    const { edges } = this.canvas
    const port = this.portOf(scroller)
    return now + Math.min(edges[start] - port[start], edges[end] - port[end])
  }

  /** The least and the greatest start at which a sticky element is held now, infinite if it is not. */
  private stickyLines(box: PageBox): { first: number; last: number; scroller: PageBox } {
    const { start, end, overflow } = this.axis
    let scroller = box.parent!
    while (scroller.parent && (/visible|clip/.test(scroller.style[overflow]) || scroller.isWindow))
      scroller = scroller.parent
    const port = this.portOf(scroller)
    const first = port[start] + parseFloat(box.style[start])
    const last = port[end] - parseFloat(box.style[end]) - this.lengthOf(box.edges)
    return {
      first: isNaN(first) ? -Infinity : first,
      last: isNaN(last) ? Infinity : last,
      scroller,
    }
  }

  private stickyShift(box: PageBox, carried: number): number {
    const { start, end } = this.axis
    const { first, last, scroller } = this.stickyLines(box)
    const portShift = this.shiftOf(scroller)
    // It never leaves its parent, unless the parent is what scrolls.
    const { edges } = box.parent!
    const lowest = edges[end] + carried - this.lengthOf(box.edges)
    let at = this.flowStart(box) + carried
    at = Math.max(at, Math.min(first + portShift, box.parent === scroller ? Infinity : lowest))
    at = Math.min(at, Math.max(last + portShift, edges[start] + carried))
    return at - box.edges[start]
  }

  /** Where an element would start now if it did not stick. No browser tells, so its neighbours do. */
  private flowStart(box: PageBox): number {
    const { start, end, crossStart, crossEnd, scroll } = this.axis
    const { edges, style } = box
    if (box.position !== 'sticky') return edges[start]
    const { first, last } = this.stickyLines(box)
    if (edges[start] > first + 0.5 && edges[start] < last - 0.5) return edges[start]

    const parent = box.parent!
    const margin = pixels(style, `margin-${start}`)
    for (const before of parent.children.slice(0, parent.children.indexOf(box)).reverse()) {
      const isInLine =
        before.edges[crossStart] < edges[crossEnd] && before.edges[crossEnd] > edges[crossStart]
      if (!isInLine || /absolute|fixed/.test(before.position)) continue
      const gap = pixels(before.style, `margin-${end}`) + margin
      return this.flowStart(before) + this.lengthOf(before.edges) + gap
    }
    const scrolled = parent.isWindow ? 0 : parent.element[scroll]
    return parent.edges[start] - scrolled + pixels(parent.style, `padding-${start}`) + margin
  }
}

function pixels(style: CSSStyleDeclaration, property: string): number {
  return parseFloat(style.getPropertyValue(property)) || 0
}

/** The element of drei's `Scroll html`, which drei moves by a transform inside a sticky frame. */
function isScrollHtml(box: PageBox): boolean {
  if (box.position !== 'absolute') return false
  const { style, parentElement } = box.element as HTMLElement
  return style.willChange === 'transform' && parentElement?.style.position === 'sticky'
}
