import type { Size } from '../math/rect.js'
import type { Guide } from './collectGuides.js'
import type { Touch } from './touchingObjects.js'

const STYLES: Record<Guide['kind'], string> = {
  region: 'border:2px solid #22d3ee',
  avoided: 'border:1px solid #f43f5e;background:#f43f5e33',
  room: 'border:2px dotted #38bdf8',
  margin: 'border:1px dashed #f59e0b',
  box: 'border:1px solid #a78bfa',
  content: 'border:1px solid #4ade80',
  point: 'padding:5px;margin:-5px;border-radius:50%;background:#f43f5e',
}

/** Draws guides in the page, over the canvas, where no raycast, measurement or effect sees them. */
export class GuideOverlay {
  private readonly root = document.createElement('div')
  private drawn = ''

  constructor() {
    this.root.dataset.layoutGuides = ''
    this.root.ariaHidden = 'true'
    document.body.append(this.root)
  }

  /** @param page Where the canvas is in the window. */
  draw(guides: Guide[], label: string, size: Size, page: DOMRect | undefined): void {
    const picture = JSON.stringify([guides, label, page])
    if (picture === this.drawn) return
    this.drawn = picture
    this.root.style.cssText = page
      ? `position:fixed;z-index:2147483647;overflow:hidden;pointer-events:none;transform-origin:0 0;left:${page.left}px;top:${page.top}px;` +
        `width:${size.width}px;height:${size.height}px;scale:${page.width / size.width} ${page.height / size.height}`
      : 'display:none'

    const caption = box(
      'caption',
      'left:50%;bottom:4px;translate:-50%;padding:2px 8px;font:12px monospace;white-space:nowrap;color:#fff;background:#000c',
    )
    caption.textContent = label
    this.root.replaceChildren(
      ...guides.map(({ kind, left, top, width, height }) =>
        box(
          kind,
          `left:${left}px;top:${top}px;width:${width}px;height:${height}px;${STYLES[kind]}`,
        ),
      ),
      ...guides.flatMap(({ touches = [] }) => touches.map((touch) => nameTag(touch, size))),
      caption,
    )
  }

  remove(): void {
    this.root.remove()
  }
}

/** Just inside the side that is touched, and slid so that it stays on the canvas. */
function nameTag({ name, side, x, y }: Touch, { width, height }: Size): HTMLElement {
  const across = side === 'left' ? 0 : side === 'right' ? 1 : x / width
  const down = side === 'top' ? 0 : side === 'bottom' ? 1 : y / height
  const tag = box(
    'name',
    `left:${x}px;top:${y}px;translate:${-100 * across}% ${-100 * down}%;padding:0 4px;font:11px monospace;white-space:nowrap;color:#000;background:#4ade80`,
  )
  tag.textContent = name
  return tag
}

function box(kind: string, style: string): HTMLElement {
  const element = document.createElement('div')
  element.dataset.guide = kind
  element.style.cssText = `position:absolute;box-sizing:border-box;${style}`
  return element
}
