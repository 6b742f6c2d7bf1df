import { Fit } from 'r3f-responsive'
import { expect } from 'vitest'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { projectedRect } from '../../support/witness.js'

export const WHOLE = { left: 100, top: 0, width: 600, height: 600 }
/** Where a square goes on a canvas of 800 × 600 whose left half is taken. */
export const BESIDE = { left: 400, top: 100, width: 400, height: 400 }

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))

/** The style of an element at these pixels of its containing block. */
export const at = (left, top, width, height) =>
  `position:absolute;box-sizing:border-box;margin:0;left:${left}px;top:${top}px;width:${width}px;height:${height}px;`
export const LEFT_HALF = at(0, 0, 400, 600)
export const block = (style, attributes = '') =>
  `<div ${attributes} style="background:gray;${style}"></div>`

export const Square = (props) => (
  <Fit avoid {...props}>
    <Marker name="model" />
  </Fit>
)

export function expectNear(actual, expected, tolerance = 0.6) {
  const misses = Object.keys(expected).filter(
    (key) => !(Math.abs(actual?.[key] - expected[key]) <= tolerance),
  )
  expect(misses, `${JSON.stringify(actual)} is not ${JSON.stringify(expected)}`).toEqual([])
}

/** A demand canvas of 800 × 600 with `html` over it, in `site.page`. */
export async function showSite(html, scene = <Square />, { size = [800, 600], ...props } = {}) {
  const markup = { __html: html }
  const site = await show(scene, ...size, {
    frameloop: 'demand',
    page: (canvas) => (
      <>
        {canvas}
        <div
          id="page"
          style={{ position: 'absolute', inset: 0, pointerEvents: 'none' }}
          dangerouslySetInnerHTML={markup}
        />
      </>
    ),
    ...props,
  })
  await until(() => expect(site.state.gl.info.render.frame).toBeGreaterThan(0))
  await frames(1)
  const rect = (name = 'model') => projectedRect(site.state.scene.getObjectByName(name), site.state)
  return Object.assign(site, {
    page: site.box.querySelector('#page'),
    $: (selector) => site.box.querySelector(selector),
    rect,
    /** Resolves once the canvas has, of its own accord, drawn the model there. */
    drawnAt: (expected) =>
      new Promise((resolve, reject) => {
        const timer = setTimeout(
          () => reject(new Error(`It is at ${JSON.stringify(rect())}.`)),
          5000,
        )
        const stop = site.onDrawn((picture) => {
          const found = picture.find('red')
          if (Object.keys(expected).every((key) => Math.abs(found?.[key] - expected[key]) <= 1)) {
            clearTimeout(timer)
            resolve(stop())
          }
        })
      }),
    /** Waits for whatever followed the mount, so that a test's change is the only one. */
    async rest() {
      await sleep(250)
      await site.idle()
    },
  })
}

/** The rectangles of the lines of an element's text. */
export function linesOf(element) {
  const range = document.createRange()
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT)
  const lines = []
  while (walker.nextNode()) {
    range.selectNodeContents(walker.currentNode)
    lines.push(...range.getClientRects())
  }
  return lines
}

/** Whether two rectangles share more than half a pixel each way. */
export const overlap = (a, b) =>
  Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left) > 0.5 &&
  Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top) > 0.5
