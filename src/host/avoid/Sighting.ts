import { EVERYWHERE, intersect, translate } from '../../math/avoid/edges.js'
import type { Edges } from '../../math/avoid/edges.js'
import { overflowClip, shapeClip, windowEdges } from './clipping.js'
import type { PageBox } from './PageBox.js'
import type { ScrolledPage } from './ScrolledPage.js'

/** What is left of the window for an element, by the two ways in which clipping is handed down. */
interface Clips {
  /** By `clip-path` and `clip`, which reach all that is in an element. */
  shape: Edges
  /** By the `overflow` of containing blocks, for the element's box and for its content. */
  box: Edges
  content: Edges
}

/** Where in the window a visitor sees elements: as the page is now, or as `scrolled` would have it. */
export class Sighting {
  private readonly clips = new Map<PageBox, Clips>()

  /** These clip the scene as they clip the page, so what they hide of both may as well count. */
  private readonly viewHolders = new Set<PageBox>()

  constructor(
    view: PageBox,
    private readonly scrolled: ScrolledPage | undefined,
  ) {
    for (let box = view.holder; box; box = box.holder) this.viewHolders.add(box)
  }

  /** Where the element's box, or a part of it, lies before clipping. */
  place(box: PageBox, edges = box.edges): Edges {
    return this.move(edges, this.scrolled?.shiftOf(box))
  }

  /** What can be seen of a part of the element's box. */
  ofBox(box: PageBox, fragment: Edges): Edges {
    const clips = this.clipsOf(box)
    return intersect(this.place(box, fragment), intersect(clips.shape, clips.box))
  }

  /** What can be seen of a line of the element's text. */
  ofLine(box: PageBox, line: Edges): Edges {
    const { shape, content } = this.clipsOf(box)
    return intersect(this.move(line, this.scrolled?.contentShiftOf(box)), intersect(shape, content))
  }

  private move(edges: Edges, shift: number | undefined): Edges {
    if (!shift) return edges
    return this.scrolled!.section.horizontal
      ? translate(edges, shift, 0)
      : translate(edges, 0, shift)
  }

  private clipsOf(box: PageBox): Clips {
    let clips = this.clips.get(box)
    if (clips) return clips
    const { parent, holder } = box
    // What is fixed outside the window, such as a closed drawer, cannot be scrolled to.
    const unheld = parent && !holder ? windowEdges(box.element) : EVERYWHERE
    const held = holder ? this.clipsOf(holder).content : unheld
    const around = parent ? this.clipsOf(parent).shape : EVERYWHERE
    clips = {
      shape: intersect(around, this.place(box, shapeClip(box))),
      box: held,
      content: this.viewHolders.has(box)
        ? held
        : intersect(held, this.place(box, overflowClip(box))),
    }
    this.clips.set(box, clips)
    return clips
  }
}
