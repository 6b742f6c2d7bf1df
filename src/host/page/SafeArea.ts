import type { Rect } from '../../math/rect.js'

/** Reads `env(safe-area-inset-*)`, which only CSS can see, off two hidden elements sized by it. */
export class SafeArea {
  /** One in the top left corner of the window and one in the bottom right. */
  readonly probes = [probe('left', 'top'), probe('right', 'bottom')] as const

  attach(): void {
    document.documentElement.append(...this.probes)
  }

  detach(): void {
    for (const element of this.probes) element.remove()
  }

  /** Cuts from a rectangle on the page as much as it reaches into the insets. */
  avoid(rect: Rect): void {
    const [first, last] = this.probes
    const attached = first.isConnected
    if (!attached) this.attach()
    const start = first.getBoundingClientRect()
    const end = last.getBoundingClientRect()
    if (!attached) this.detach()

    const left = clamp(start.right - rect.left, start.width)
    const top = clamp(start.bottom - rect.top, start.height)
    rect.width -= left + clamp(rect.left + rect.width - end.left, end.width)
    rect.height -= top + clamp(rect.top + rect.height - end.top, end.height)
    rect.left += left
    rect.top += top
  }
}

function clamp(value: number, max: number): number {
  return Math.max(0, Math.min(value, max))
}

function probe(x: string, y: string): HTMLElement {
  const element = document.createElement('div')
  element.style.cssText = `all:initial;position:fixed;visibility:hidden;${x}:0;${y}:0;width:env(safe-area-inset-${x});height:env(safe-area-inset-${y})`
  return element
}
