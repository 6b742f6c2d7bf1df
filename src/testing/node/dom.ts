// Just enough of a document for react-dom to render into and for drei to append to. It keeps the
// tree, the attributes and the listeners, and lays nothing out: every element is 0 × 0.

export class Rectangle {
  constructor(
    public x = 0,
    public y = 0,
    public width = 0,
    public height = 0,
  ) {}

  get left(): number {
    return this.x
  }
  get top(): number {
    return this.y
  }
  get right(): number {
    return this.x + this.width
  }
  get bottom(): number {
    return this.y + this.height
  }
}

export class DomNode extends EventTarget {
  parentNode: DomNode | null = null
  readonly childNodes: DomNode[] = []
  nodeValue = ''

  constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    readonly ownerDocument: DomDocument | null,
  ) {
    super()
  }

  get parentElement(): DomNode | null {
    return this.parentNode
  }
  get children(): DomNode[] {
    return this.childNodes.filter((child) => child.nodeType === 1)
  }
  get firstChild(): DomNode | null {
    return this.childNodes[0] ?? null
  }
  get lastChild(): DomNode | null {
    return this.childNodes.at(-1) ?? null
  }
  get textContent(): string {
    return this.nodeValue + this.childNodes.map((child) => child.textContent).join('')
  }
  set textContent(text: string) {
    this.replaceChildren()
    this.nodeValue = text
  }

  insertBefore(child: DomNode, next: DomNode | null): DomNode {
    child.remove()
    child.parentNode = this
    this.childNodes.splice(next ? this.childNodes.indexOf(next) : Infinity, 0, child)
    return child
  }
  appendChild(child: DomNode): DomNode {
    return this.insertBefore(child, null)
  }
  removeChild(child: DomNode): DomNode {
    child.remove()
    return child
  }
  append(...children: (DomNode | string)[]): void {
    for (const child of children)
      this.appendChild(typeof child === 'string' ? textNode(child, this.ownerDocument) : child)
  }
  prepend(child: DomNode): void {
    this.insertBefore(child, this.firstChild)
  }
  replaceChildren(...children: (DomNode | string)[]): void {
    while (this.lastChild) this.lastChild.remove()
    this.append(...children)
  }
  remove(): void {
    this.parentNode?.childNodes.splice(this.parentNode.childNodes.indexOf(this), 1)
    this.parentNode = null
  }
  contains(other: DomNode | null): boolean {
    return !!other && (other === this || this.contains(other.parentNode))
  }
  getRootNode(): DomNode {
    return this.ownerDocument ?? this
  }
  /** Selectors are not understood, so they find nothing, as in a page that lacks the element. */
  querySelector(): null {
    return null
  }
  querySelectorAll(): never[] {
    return []
  }
}

function textNode(text: string, document: DomDocument | null): DomNode {
  return Object.assign(new DomNode(3, '#text', document), { nodeValue: text })
}

export class DomElement extends DomNode {
  readonly style = { setProperty() {}, removeProperty() {}, getPropertyValue: () => '' }
  readonly classList = { add() {}, remove() {}, toggle() {}, contains: () => false }
  readonly dataset = {}
  /** react-dom reads these of a `select`. */
  readonly options = []
  readonly tagName = this.nodeName
  clientWidth = 0
  clientHeight = 0
  offsetWidth = 0
  offsetHeight = 0
  scrollLeft = 0
  scrollTop = 0
  scrollWidth = 0
  scrollHeight = 0
  private readonly values = new Map<string, string>()

  constructor(
    name: string,
    readonly namespaceURI: string,
    document: DomDocument,
  ) {
    super(1, name.toUpperCase(), document)
  }

  setAttribute(name: string, value: unknown): void {
    this.values.set(name, String(value))
  }
  setAttributeNS(_namespace: string, name: string, value: unknown): void {
    this.setAttribute(name, value)
  }
  getAttribute(name: string): string | null {
    return this.values.get(name) ?? null
  }
  hasAttribute(name: string): boolean {
    return this.values.has(name)
  }
  removeAttribute(name: string): void {
    this.values.delete(name)
  }
  getBoundingClientRect(): Rectangle {
    return new Rectangle()
  }
  focus(): void {}
  blur(): void {}
  // With no size, an element has nowhere to scroll to.
  scroll(): void {}
  scrollTo(): void {}
  scrollBy(): void {}
  scrollIntoView(): void {}
}

export class DomDocument extends DomNode {
  readonly documentElement = this.createElement('html')
  readonly head = this.createElement('head')
  readonly body = this.createElement('body')
  readonly defaultView = globalThis

  constructor() {
    super(9, '#document', null)
    this.appendChild(this.documentElement).append(this.head, this.body)
  }

  createElement(name: string): DomElement {
    return new DomElement(name, 'http://www.w3.org/1999/xhtml', this)
  }
  createElementNS(namespace: string, name: string): DomElement {
    return new DomElement(name, namespace, this)
  }
  createTextNode(text: string): DomNode {
    return textNode(text, this)
  }
  getElementById(): null {
    return null
  }
}
