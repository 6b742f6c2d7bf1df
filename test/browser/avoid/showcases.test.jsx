import fontUrl from '@fontsource/inter/files/inter-latin-700-normal.woff?url'
import '@fontsource/inter/latin-400.css'
import '@fontsource/inter/latin-700.css'
import { _roots } from '@react-three/fiber'
import { describe, expect, it, onTestFinished } from 'vitest'

import { Chapters } from '../../../stories/showcase/Chapters.tsx'
import { Landing } from '../../../stories/showcase/Landing.tsx'
import { serveDraco } from '../../support/assets.js'
import { frames, renderPage, until } from '../../support/browser.jsx'
import { projectedRect } from '../../support/witness.js'
import { block, expectNear, linesOf, overlap, sleep } from './site.jsx'

serveDraco()

const SCREENS = [
  [280, 653],
  [320, 568],
  [360, 800],
  [390, 844],
  [430, 932],
  [844, 390],
  [768, 1024],
  [800, 800],
  [1024, 768],
  [1366, 768],
  [1440, 900],
  [1920, 1080],
  [2560, 1080],
  [3840, 1080],
]

async function open(page, names, size = [844, 390]) {
  const { box, resize, render } = renderPage(page, ...size)
  const state = () => _roots.get(box.querySelector('canvas')).store.getState()
  await until(() => expect(state().scene.getObjectByName(names[0])).toBeDefined())
  // Pixels are not looked at, and a software renderer takes long over them.
  state().gl.setScissor(0, 0, 1, 1)
  state().gl.setScissorTest(true)
  const rectOf = (name) => projectedRect(state().scene.getObjectByName(name), state())

  /** Resolves once the canvas has drawn nothing for longer than a change takes to be followed. */
  const rest = () =>
    until(async () => {
      const { frame } = state().gl.info.render
      await sleep(200)
      await frames(2)
      expect(state().gl.info.render.frame).toBe(frame)
    })

  /** Scrolls to each model, which must be large, on the canvas, and clear of all that can be seen. */
  async function expectComposed() {
    await rest()
    const { width, height } = state().size
    const frame = box.querySelector('canvas').getBoundingClientRect()
    for (const [index, name] of names.entries()) {
      box.querySelector('main')?.scrollTo(0, index * height)
      await frames(3)
      const rect = rectOf(name)
      const onPage = { ...rect, left: rect.left + frame.left, top: rect.top + frame.top }
      const drawn = [
        ...box.querySelectorAll('h1, p, a, b, button, aside, .chapters header'),
      ].flatMap((element) =>
        element.matches('h1, p') ? linesOf(element) : element.getBoundingClientRect(),
      )
      const place = `${name} at ${width} × ${height}`
      expect(
        drawn.filter((other) => overlap(other, onPage)),
        place,
      ).toEqual([])
      expect(
        Math.min(rect.left, rect.top, width - rect.right, height - rect.bottom),
        place,
      ).toBeGreaterThan(0)
      expect(Math.max(rect.width, rect.height), place).toBeGreaterThan(
        0.3 * Math.min(width, height),
      )
    }
  }

  return {
    box,
    render,
    rest,
    expectComposed,
    rects: () => names.map(rectOf),
    async resizeTo(width, height) {
      resize(width, height)
      await until(() => expect(state().size).toMatchObject({ width, height }))
    },
  }
}

describe.each([
  ['landing page', Landing, ['model']],
  ['scrolling chapters', Chapters, ['thrown', 'glazed', 'fired']],
])('the %s', (_, Site, names) => {
  it('is composed on all fourteen screens', async () => {
    const site = await open(<Site />, names)
    for (const size of SCREENS) {
      await site.resizeTo(...size)
      await site.expectComposed()
    }
  })

  it('is composed from right to left, as a part of a larger page', async () => {
    const site = await open(<Site direction="rtl" />, names)
    Object.assign(site.box.style, { left: '200px', top: '150px' })
    await site.expectComposed()
    expect(site.rects()[0].right).toBeLessThan(0.65 * 844)
  })

  it('makes way for a banner and an overlay, ignores a closed menu, and goes back', async () => {
    const site = await open(<Site />, names)
    await site.expectComposed()
    const before = site.rects()
    const root = site.box.querySelector('.site')
    root.insertAdjacentHTML(
      'beforeend',
      block('position:absolute;inset:0 0 0 50%;translate:100%') +
        block('position:absolute;inset:0 0 0 50%;opacity:0') +
        '<aside style="height:70px">Cookies</aside>' +
        '<div id="overlay" style="position:absolute;inset:0;background:white"><b>Loading</b></div>',
    )
    await site.expectComposed()
    expect(site.rects()[0].height).toBeLessThan(before[0].height - 20)
    root.querySelector('#overlay').remove()
    root.querySelector('aside').remove()
    await site.expectComposed()
    for (const [index, rect] of site.rects().entries()) expectNear(rect, before[index])
  })

  it('is composed after entrances and a late font', async () => {
    const site = await open(<Site />, names)
    const face = new FontFace('Late', `url(${fontUrl})`, { sizeAdjust: '130%' })
    onTestFinished(() => document.fonts.delete(face))
    site.box.insertAdjacentHTML(
      'beforeend',
      '<style>@keyframes enter{from{opacity:0;translate:-300px}} .site h1{font-family:Late;animation:enter 0.5s}</style>',
    )
    const entrances = [...site.box.querySelectorAll('p')].map(
      (text) =>
        text.animate({ translate: ['-300px', '40px'] }, { duration: 500, fill: 'forwards' })
          .finished,
    )
    await Promise.all(entrances)
    await site.expectComposed()
    document.fonts.add(await face.load())
    await site.expectComposed()
  })
})

it.each([
  [390, 844],
  [844, 390],
  [800, 800],
])('the landing page stays composed at %i × %i as its headline is edited', async (...size) => {
  const site = await open(<Landing />, ['model'], size)
  const seen = new Set()
  for (const headline of ['Hi.', 'Uncompromisingly solemn heads for any shelf.', '']) {
    site.render(<Landing headline={headline} />)
    await site.expectComposed()
    seen.add(JSON.stringify(site.rects()))
  }
  expect(seen.size).toBeGreaterThan(1)
})
