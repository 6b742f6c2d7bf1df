// The rules of what counts. `auditPage` runs this in pages that have neither React nor fiber in reach.
import type { Obstacle } from '../../layout/placing/avoid/Avoidance.js'
import { areaOf, contains, intersect } from '../../math/avoid/edges.js'
import type { Edges } from '../../math/avoid/edges.js'
import type { Size } from '../../math/rect.js'
import { windowEdges } from './clipping.js'
import { isFolded, Snapshot } from './PageBox.js'
import type { PageBox } from './PageBox.js'
import { drawsBox, drawsText, isExempt, isReplaced, opacityOf } from './paint.js'
import { ScrolledPage } from './ScrolledPage.js'
import type { SectionPage } from './ScrolledPage.js'
import { Sighting } from './Sighting.js'

export type { Obstacle }

export interface ReadOptions {
  /** The element that the scene is drawn over, if that is not the canvas, as for drei's `View`. */
  view?: Element | undefined
  /** The canvas's size in its own pixels, which differs from that in the window under a transform. */
  size?: Size | undefined
  /** Reads the page as it would lie with this section's page in view. */
  section?: SectionPage | undefined
  snapshot?: Snapshot | undefined
}

/** Below this opacity, nothing can be made out. */
const FAINTEST = 0.02

/**
 * What the page draws where the canvas is, in pixels from the canvas's top left corner. What lies
 * wholly in the box of an element around it that counts is left out.
 *
 * @param named The elements to read, or `true` for the whole page.
 */
export function readObstacles(
  canvas: Element,
  named: true | readonly Element[],
  options: ReadOptions = {},
): Obstacle[] {
  const reader = new Reader(canvas, options)
  if (named === true) reader.readPage()
  else for (const element of new Set(named)) reader.readNamed(element)
  return reader.obstacles
}

class Reader {
  readonly obstacles: Obstacle[] = []
  private readonly snapshot: Snapshot
  private readonly sighting: Sighting
  /** The canvas, in the window. */
  private readonly frame: Edges
  /** A box that misses this is not looked at. It is wider than the canvas, as text can overflow its box. */
  private readonly vicinity: Edges
  private readonly scale: { x: number; y: number }
  private readonly scrollBarPx: number
  /** The canvas and the elements around it, which are its backdrop. */
  private readonly backdrops = new Set<PageBox>()
  private readonly opacities = new Map<PageBox, number>()
  /** The named element being read, until it is found to draw something, on the canvas or off it. */
  private blank: PageBox | undefined

  constructor(
    private readonly canvas: Element,
    { view = canvas, size, section, snapshot = new Snapshot() }: ReadOptions,
  ) {
    const viewBox = snapshot.boxOf(view)
    this.snapshot = snapshot
    this.sighting = new Sighting(viewBox, section && new ScrolledPage(viewBox, section))
    const { left, top, right, bottom } = (this.frame = this.sighting.place(viewBox))
    const [width, height] = [right - left, bottom - top]
    this.vicinity = { left: -Infinity, right: Infinity, top: top - height, bottom: bottom + height }
    this.scale = { x: (size?.width ?? width) / width, y: (size?.height ?? height) / height }
    this.scrollBarPx = Math.max(
      canvas.ownerDocument.defaultView!.innerWidth - windowEdges(canvas).right,
      0,
    )
    this.backdrops.add(snapshot.boxOf(canvas))
    for (let box: PageBox | undefined = viewBox; box; box = box.parent) this.backdrops.add(box)
  }

  readPage(): void {
    const { body } = this.canvas.ownerDocument
    if (!isExempt(body.parentElement!)) this.visit(this.snapshot.boxOf(body), undefined)
  }

  readNamed(element: Element): void {
    const box = this.snapshot.boxOf(element)
    const isLeftOut = (inner: PageBox): boolean =>
      isExempt(inner.element) || isFolded(inner.element) || (inner !== box && hidesContent(inner))
    if (!element.isConnected || box.isOrIsIn(isLeftOut)) return
    this.opacities.clear()
    this.opacities.set(box, 1)
    if (areaOf(intersect(this.sighting.place(box), this.frame))) this.blank = box
    this.visit(box, undefined)
    if (this.blank && box.style.visibility === 'visible') this.addBox(box)
    this.blank = undefined
  }

  /** @param counted The nearest box around it that is an obstacle already. */
  private visit(box: PageBox, counted: Edges | undefined): void {
    if (isExempt(box.element)) return
    const edges = this.sighting.place(box)
    // Without an area of its own, an element may still have text, as under `display: contents`.
    const isFlat = !areaOf(edges)
    if (isFlat && box.style.display === 'none') return
    if (this.blank || isFlat || areaOf(intersect(edges, this.vicinity))) {
      const isNew = !counted || !contains(counted, edges)
      const matters = this.blank || (isNew && areaOf(intersect(edges, this.frame)))
      if (matters && !isFlat && drawsBox(box) && this.isSeen(box))
        counted = this.addBox(box) ?? counted
      if (hidesContent(box)) return
      this.addLines(box, counted)
    }
    if (!isReplaced(box)) for (const child of box.children) this.visit(child, counted)
  }

  /** @returns The last rectangle that it has added. */
  private addBox(box: PageBox): Edges | undefined {
    let added: Edges | undefined
    for (const fragment of this.backdrops.has(box) ? [] : box.fragments) {
      const seen = this.sighting.ofBox(box, fragment)
      if (!this.coversCanvas(box, seen) && this.add(box, seen)) added = seen
    }
    return added
  }

  private addLines(box: PageBox, counted: Edges | undefined): void {
    if (isReplaced(box) || !box.lines.length) return
    const lines = box.lines
      .map((line) => this.sighting.ofLine(box, line))
      .filter((line) => this.blank || areaOf(intersect(line, this.frame)))
      .filter((line) => !counted || !contains(counted, line))
    if (lines.length && drawsText(box) && this.isSeen(box))
      for (const line of lines) this.add(box, line)
  }

  private add({ element }: PageBox, seen: Edges): boolean {
    const { frame, scale } = this
    // Text for screen readers alone is clipped to one pixel.
    if (areaOf(seen) <= 1) return false
    this.blank = undefined
    const { left, top, right, bottom } = intersect(seen, frame)
    if (right <= left || bottom <= top) return false
    this.obstacles.push({
      left: (left - frame.left) * scale.x,
      top: (top - frame.top) * scale.y,
      width: (right - left) * scale.x,
      height: (bottom - top) * scale.y,
      element,
    })
    return true
  }

  /** An overlay on all of the window is as good, and a canvas of `100vw` reaches under the scroll bar. */
  private coversCanvas(box: PageBox, seen: Edges): boolean {
    const slack = this.scrollBarPx
    const widened = { ...seen, left: seen.left - slack, right: seen.right + slack }
    if (contains(widened, this.frame, 1)) return true
    const isPinned = box.isOrIsIn(({ position }) => position === 'fixed')
    return isPinned && contains(seen, windowEdges(box.element), 1)
  }

  private isSeen(box: PageBox): boolean {
    return box.style.visibility === 'visible' && this.opacity(box) >= FAINTEST
  }

  /** With that of the elements around it, up to the one that is named. */
  private opacity(box: PageBox | undefined): number {
    if (!box) return 1
    let opacity = this.opacities.get(box)
    if (opacity === undefined)
      this.opacities.set(box, (opacity = opacityOf(box) * this.opacity(box.parent)))
    return opacity
  }
}

/** A browser still gives rectangles for what `content-visibility` hides. */
function hidesContent({ style }: PageBox): boolean {
  return style.contentVisibility === 'hidden'
}
