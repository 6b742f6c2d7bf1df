import { Html } from '@react-three/drei'
import { LayoutGuides } from 'r3f-responsive'
import { createRef } from 'react'
import { describe, expect, it } from 'vitest'
import { until } from '../../support/browser.jsx'
import {
  at,
  BESIDE,
  block,
  expectNear,
  LEFT_HALF,
  linesOf,
  showSite,
  Square,
  WHOLE,
} from './site.jsx'

const IMAGE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg"/>')}`
const TEXT = `<p style="${LEFT_HALF}font:40px/40px monospace;overflow:hidden;white-space:pre">${`${'M'.repeat(30)}\n`.repeat(15)}</p>`
const inside = (style, html = block(LEFT_HALF)) => `<div style="${style}">${html}</div>`

describe('the whole page', () => {
  it.each(
    Object.entries({
      'a background': block(LEFT_HALF),
      'a gradient': `<div style="${LEFT_HALF}background:linear-gradient(red,blue)"></div>`,
      'a border': `<div style="${LEFT_HALF}border-right:1px solid"></div>`,
      'an image': `<img src="${IMAGE}" style="${LEFT_HALF}">`,
      'a drawing': `<svg style="${LEFT_HALF}"><circle r="9"/></svg>`,
      'a bare button': `<button style="all:unset;${LEFT_HALF}">Buy</button>`,
      'a field': `<input style="all:unset;${LEFT_HALF}">`,
      'an icon from CSS': `<style>i::before{content:"x"}</style><i style="${LEFT_HALF}"></i>`,
      'text, as far as its overflow shows it': TEXT,
      'gradient text': inside('color:transparent;background:red;background-clip:text', TEXT),
      'outlined text': inside('color:transparent;-webkit-text-stroke:1px red', TEXT),
      'what is behind the canvas': block(`${LEFT_HALF}z-index:-1`),
      'what is faint': block(`${LEFT_HALF}opacity:0.2`),
      'a box where its transform puts it': block(
        `${at(500, 150, 200, 300)}transform:translateX(-400px) scale(2)`,
      ),
      'the child of a box that covers the canvas': inside(`${at(0, 0, 800, 600)}background:navy`),
      'a visible child of what is hidden': inside(
        'visibility:hidden',
        block(`${LEFT_HALF}visibility:visible`),
      ),
      'a child under display: contents': inside('display:contents;overflow:hidden'),
      'an absolute box that escapes an overflow': inside('height:0;overflow:hidden'),
      'a fixed box that escapes an overflow': inside(
        `${at(0, 0, 0, 0)}overflow:hidden`,
        block(`${LEFT_HALF}position:fixed`),
      ),
      'the child of a box far away': inside(at(0, 9000, 9, 9), block(at(0, -9000, 400, 600))),
      'what an overflow leaves': inside(`${LEFT_HALF}overflow:hidden`, block(at(0, 0, 700, 600))),
      'what a clip-path leaves': block(
        `${at(0, 0, 800, 600)}clip-path:inset(0 calc(25% + 200px) 0 0)`,
      ),
    }),
  )('counts %s', async (_, html) => expectNear((await showSite(html)).rect(), BESIDE))

  it.each(
    Object.entries({
      'an empty block': `<div style="${LEFT_HALF}"></div>`,
      'a clear background and border': `<div style="${LEFT_HALF}background:oklch(0.5 0 0/0);border:2px solid transparent"></div>`,
      'clear text': inside('color:transparent', TEXT),
      'display: none': inside('display:none'),
      'visibility: hidden': inside('visibility:hidden', TEXT + block(LEFT_HALF)),
      'content-visibility: hidden': inside(`${LEFT_HALF}content-visibility:hidden`, TEXT),
      'what is transparent': inside('opacity:0', TEXT + block(LEFT_HALF)),
      'a menu folded to no height': inside(`${at(0, 0, 400, 0)}overflow:hidden`, TEXT),
      'a menu scaled to nothing': inside(`${LEFT_HALF}transform:scaleY(0)`),
      'a menu slid off the canvas': block(`${LEFT_HALF}translate:-100%`),
      'a menu in a circle of no size': inside(`${LEFT_HALF}clip-path:circle(0 at 50% 50%)`),
      'a menu in a flat polygon': inside(`${LEFT_HALF}clip-path:polygon(0 0,100% 0,100% 0,0 0)`),
      'a fixed box that a transform keeps in an overflow': inside(
        `${at(0, 0, 0, 0)}overflow:hidden;scale:1`,
        block(`${LEFT_HALF}position:fixed`),
      ),
      'closed details': `<details><summary style="display:none"></summary>${TEXT}</details>`,
      'a closed dialog': `<dialog style="${LEFT_HALF}">Hello</dialog>`,
      'text for screen readers': `<p style="${at(400, 300, 1, 1)}overflow:hidden">Skip</p><div style="${LEFT_HALF}clip:rect(0,0,0,0)">${TEXT}</div>`,
      'a box that covers the canvas': block(at(0, 0, 800, 600)),
      'an image that covers the canvas': `<img src="${IMAGE}" style="${at(-9, -9, 900, 700)}">`,
      'anything in data-layout="false"': `<div data-layout="false">${TEXT}${block(LEFT_HALF)}</div>`,
    }),
  )('does not count %s', async (_, html) => expectNear((await showSite(html)).rect(), WHOLE))

  it.each(['ltr', 'rtl'])('counts %s text by its lines, not by its block', async (direction) => {
    const lines = (direction === 'rtl' ? 'שלום עולם<br>' : 'Meet the fox<br>').repeat(14)
    const site = await showSite(
      `<h1 dir="${direction}" style="margin:0;font:40px/42px serif">${lines}</h1>`,
    )
    const [line] = linesOf(site.$('h1'))
    const [from, to] = direction === 'rtl' ? [0, line.left] : [line.right, 800]
    const side = Math.min(to - from, 600)
    expectNear(site.rect(), { left: (from + to - side) / 2, width: side })
  })

  it('looks into shadow roots and slots', async () => {
    const site = await showSite(`<div id="host">${block(at(0, 0, 200, 600))}</div>`)
    const drawn = site.drawnAt({ left: 200, width: 400 })
    site.$('#host').attachShadow({ mode: 'open' }).innerHTML =
      `<slot></slot>${block(at(600, 0, 200, 600))}`
    site.$('#host').className = 'ready'
    await drawn
    await site.rest()
    const again = site.drawnAt(BESIDE)
    site.$('#host').shadowRoot.lastChild.style.left = '200px'
    await again
  })

  it.each([false, true])(
    'does not count guides, or drei’s Html with transform %s',
    async (transform) => {
      const site = await showSite('')
      site.update(
        <>
          <Square />
          <LayoutGuides />
          <Html transform={transform}>
            <button>A label</button>
          </Html>
        </>,
      )
      await until(() => expect(site.$('button').getBoundingClientRect().width).toBeGreaterThan(0))
      site.page.innerHTML = block(at(0, 0, 50, 600))
      await site.rest()
      expectNear(site.rect(), { ...WHOLE, left: 125 })
    },
  )
})

describe('named elements', () => {
  const OTHER = block(at(500, 200, 200, 200))

  it.each(
    Object.entries({
      'a selector': () => '.copy',
      'an element': (element) => element,
      'a ref': (current) => ({ current }),
      'a list, with some yet to come': (current) => ['.later', null, createRef(), { current }],
    }),
  )('are given by %s, and nothing else counts', async (_, valueFor) => {
    const site = await showSite(block(LEFT_HALF, 'class="copy"') + OTHER, <Square avoid={false} />)
    expectNear(site.rect(), WHOLE)
    site.update(<Square avoid={valueFor(site.$('.copy'))} />)
    await until(() => expectNear(site.rect(), BESIDE))
  })

  const named = (style, html = '') => `<div class="copy" style="${style}">${html}</div>`
  it.each(
    Object.entries({
      'count by what they draw': [named(at(0, 0, 700, 600), TEXT), BESIDE],
      'hold their room at any opacity': [inside('opacity:0', named('opacity:0', TEXT)), BESIDE],
      'count by their box if they draw nothing': [named(LEFT_HALF), BESIDE],
      'count by their box while their children are transparent': [
        named(LEFT_HALF, '<p style="opacity:0">Soon</p>'),
        BESIDE,
      ],
      'do not count by their box if they draw off the canvas': [
        named(LEFT_HALF, block(at(0, 700, 9, 9))),
        WHOLE,
      ],
      'do not count while hidden': [named(`${LEFT_HALF}visibility:hidden`), WHOLE],
      'do not count in what is not displayed': [inside('display:none', named(LEFT_HALF)), WHOLE],
      'do not count in closed details': [`<details>${named(LEFT_HALF)}</details>`, WHOLE],
      'do not count while clipped away': [
        inside(`${at(0, 0, 0, 0)}overflow:clip`, named(LEFT_HALF)),
        WHOLE,
      ],
      'do not count if they cover the canvas': [named(at(0, 0, 800, 600)), WHOLE],
      'do not count in data-layout="false"': [
        `<div data-layout="false">${named(LEFT_HALF)}</div>`,
        WHOLE,
      ],
    }),
  )('%s', async (_, [html, expected]) => {
    expectNear((await showSite(html + OTHER, <Square avoid=".copy" />)).rect(), expected)
  })
})

describe('a canvas that is part of the page', () => {
  it('counts only what reaches it, in its own pixels, under a transform too', async () => {
    const site = await showSite('')
    const drawn = site.drawnAt(BESIDE)
    site.box.style.margin = '200px 300px'
    site.page.innerHTML = block(at(-300, -200, 700, 900)) + block(at(820, 0, 200, 600))
    await drawn
    Object.assign(site.box.style, { scale: '0.5' })
    await site.rest()
    const { width, height } = site.state.size
    const { left, width: side } = site.rect()
    expectNear({ left: left / width, side: side / height }, { left: 0.5, side: 2 / 3 }, 0.01)
  })
})
