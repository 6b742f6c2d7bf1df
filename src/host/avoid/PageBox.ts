import { translate } from '../../math/avoid/edges.js'
import type { Edges } from '../../math/avoid/edges.js'

/** Any of these makes an element the containing block of fixed and absolute elements in it. */
const HOLDS_FIXED = ['transform', 'translate', 'rotate', 'scale', 'perspective', 'filter'] as const

/** The page at one moment. Whoever reads it in that moment shares what the browser was asked. */
export class Snapshot {
  private readonly boxes = new Map<Element, PageBox>()
  private range: Range | undefined

  boxOf(element: Element): PageBox {
    let box = this.boxes.get(element)
    if (!box) this.boxes.set(element, (box = new PageBox(element, this)))
    return box
  }

  /** One rectangle for each line, in pixels of the window. */
  linesOf(text: Text): Edges[] {
    const range = (this.range ??= text.ownerDocument.createRange())
    range.selectNodeContents(text)
    return copyRects(range.getClientRects())
  }
}

/** What the browser says of one element. Each question is slow, so it is asked late and only once. */
export class PageBox {
  private readonly known: {
    name?: string
    style?: CSSStyleDeclaration
    edges?: Edges
    position?: string
    lines?: Edges[]
    children?: PageBox[]
    parent?: PageBox | undefined
    holdsFixed?: boolean
  } = {}

  constructor(
    readonly element: Element,
    private readonly snapshot: Snapshot,
  ) {}

  get name(): string {
    return (this.known.name ??= this.element.localName)
  }

  get style(): CSSStyleDeclaration {
    return (this.known.style ??= getComputedStyle(this.element))
  }

  /** Around its border, in pixels of the window, with transforms applied. */
  get edges(): Edges {
    return (this.known.edges ??= translate(this.element.getBoundingClientRect(), 0, 0))
  }

  /** The same, but with a rectangle for each line if the element is inline and wraps. */
  get fragments(): Edges[] {
    return this.style.display === 'inline' ? copyRects(this.element.getClientRects()) : [this.edges]
  }

  get position(): string {
    return (this.known.position ??= this.style.position)
  }

  /** The lines of its own text, without that of its children. */
  get lines(): Edges[] {
    if (this.known.lines) return this.known.lines
    const lines: Edges[] = []
    for (const node of drawnNodes(this.element)) {
      if (node.nodeType !== Node.TEXT_NODE || !/\S/.test((node as Text).data)) continue
      for (const line of this.snapshot.linesOf(node as Text)) lines.push(line)
    }
    return (this.known.lines = lines)
  }

  get children(): PageBox[] {
    if (this.known.children) return this.known.children
    const { element, snapshot } = this
    const children: PageBox[] = []
    // Most elements have only text, which is slow to go through.
    if (element.firstElementChild || element.shadowRoot || this.name === 'slot')
      for (const node of drawnNodes(element))
        if (node.nodeType === Node.ELEMENT_NODE) children.push(snapshot.boxOf(node as Element))
    return (this.known.children = children)
  }

  get parent(): PageBox | undefined {
    if (this.known.parent) return this.known.parent
    const parent = parentOf(this.element)
    return (this.known.parent = parent ? this.snapshot.boxOf(parent) : undefined)
  }

  /** Its containing block: what it scrolls with, and whose `overflow` clips it. */
  get holder(): PageBox | undefined {
    const { position } = this
    let box = this.parent
    if (position === 'fixed') while (box && !box.holdsFixed) box = box.parent
    if (position === 'absolute')
      while (box?.parent && box.position === 'static' && !box.holdsFixed) box = box.parent
    return box
  }

  /** Whether its `overflow` is the window's, as that of `html` is, and mostly that of `body`. */
  get isWindow(): boolean {
    const { body, documentElement } = this.element.ownerDocument
    if (this.element !== body) return this.element === documentElement
    return this.parent!.style.overflow === 'visible'
  }

  /** Whether it, or any element around it, passes `test`. */
  isOrIsIn(test: (box: PageBox) => boolean): boolean {
    return test(this) || !!this.parent?.isOrIsIn(test)
  }

  private get holdsFixed(): boolean {
    const { style } = this
    return (this.known.holdsFixed ??=
      HOLDS_FIXED.some((property) => (style[property] || 'none') !== 'none') ||
      /transform|paint|layout|strict|content/.test(style.willChange + style.contain))
  }
}

/** The element that a node is drawn in, through slots and shadow roots. */
export function parentOf(node: Node): Element | null {
  const host = (node.parentNode as ShadowRoot | null)?.host
  return (node as Element).assignedSlot ?? node.parentElement ?? host ?? null
}

/** The nodes that are drawn in an element, through slots and shadow roots. */
function drawnNodes(element: Element): Node[] {
  const nodes = element.localName === 'slot' ? (element as HTMLSlotElement).assignedNodes() : []
  if (nodes.length) return nodes
  for (let node = (element.shadowRoot ?? element).firstChild; node; node = node.nextSibling)
    nodes.push(node)
  return element.localName === 'details' ? nodes.filter((node) => !isFolded(node)) : nodes
}

/** Whether a closed `details` hides the node. A browser still gives rectangles for it. */
export function isFolded(node: Node): boolean {
  const parent = node.parentElement
  const isClosed = parent?.localName === 'details' && !parent.hasAttribute('open')
  return isClosed && (node as Element).localName !== 'summary'
}

function copyRects(list: DOMRectList): Edges[] {
  const rects: Edges[] = []
  for (let i = 0; i < list.length; i++) rects.push(translate(list[i]!, 0, 0))
  return rects
}
