import type { Viewport } from '../../layout/viewport/Viewport.js'
import { rootFont } from '../../math/lengths/length.js'

/** The screens that are being watched, of all canvases. */
const screens = /* @__PURE__ */ new Set<Viewport>()
/** Set by the first length in `rem`, so that a page with none is never touched. */
let onScreensChange: (() => void) | undefined
let removeProbe: (() => void) | undefined

/** Has `screen` follow the root font size, and returns how to stop. */
export function followRootFont(screen: Viewport): () => void {
  screens.add(screen)
  onScreensChange?.()
  return () => {
    screens.delete(screen)
    onScreensChange?.()
  }
}

/** Called for each length in `rem`. While the probe is in the page, that costs nothing. */
export function needRootFont(): void {
  onScreensChange = updateProbe
  if (!removeProbe) updateProbe()
}

/** @returns Whether there is a page to read it from. */
function readRootFont(): boolean {
  const root = globalThis.document?.documentElement
  const size = root?.isConnected ? globalThis.getComputedStyle?.(root)?.fontSize : ''
  const found = size?.endsWith('px')
  rootFont.sizePx = found ? parseFloat(size) : 16
  return found
}

function updateProbe(): void {
  if (removeProbe && screens.size) return
  removeProbe?.()
  removeProbe = readRootFont() && screens.size && globalThis.ResizeObserver ? addProbe() : undefined
}

/** No event tells of a new font size, but an element that is sized by it can be observed. */
function addProbe(): () => void {
  const probe = document.createElement('div')
  // Wide, as boxes are rounded to 1/64 px. At scale 0 it is neither seen nor scrolled to.
  probe.style.cssText = 'all:initial;position:fixed;width:100rem;transform:scale(0)'
  const observer = new ResizeObserver(() => {
    readRootFont()
    for (const screen of screens) screen.wake()
  })
  observer.observe(document.documentElement.appendChild(probe))
  return () => {
    observer.disconnect()
    probe.remove()
  }
}
