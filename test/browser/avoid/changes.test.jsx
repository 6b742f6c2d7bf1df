import fontUrl from '@fontsource/inter/files/inter-latin-700-normal.woff?url'
import { Html } from '@react-three/drei'
import { useFrame, useThree } from '@react-three/fiber'
import { FitCamera, Region } from 'r3f-responsive'
import { StrictMode, useLayoutEffect } from 'react'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { frames, Marker, until } from '../../support/browser.jsx'
import { projectedRect } from '../../support/witness.js'
import {
  at,
  BESIDE,
  block,
  expectNear,
  LEFT_HALF,
  linesOf,
  showSite,
  sleep,
  Square,
  WHOLE,
} from './site.jsx'

const SCENES = [
  ['Fit', <Square />],
  [
    'FitCamera',
    <FitCamera avoid>
      <Marker name="model" />
    </FitCamera>,
  ],
  [
    'Region',
    <Region avoid>
      <Square avoid={false} />
    </Region>,
  ],
]
const AWAY = `${LEFT_HALF}translate:-400px;`

/** Counts every question about the page's layout from now on. */
function spyOnReads() {
  const spies = [
    vi.spyOn(Element.prototype, 'getBoundingClientRect'),
    vi.spyOn(Range.prototype, 'getClientRects'),
    vi.spyOn(window, 'getComputedStyle'),
  ]
  return () => spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0)
}

/** Calls `step` in every animation frame until the test ends. */
function everyFrame(step) {
  let frame = requestAnimationFrame(function next(time) {
    step(time)
    frame = requestAnimationFrame(next)
  })
  onTestFinished(() => cancelAnimationFrame(frame))
}

/** The widths that the model is drawn at from now on, each once. */
function recordWidths(site) {
  const widths = new Set()
  site.onDrawn(() => widths.add(Math.round(site.rect().width)))
  return () => [...widths]
}

describe.each(SCENES)('%s', (_, scene) => {
  it.each([
    ['is there already', block(LEFT_HALF)],
    ['changes after the commit', ''],
  ])('is right in the first drawn frame, for a page that %s', async (_, html) => {
    const drawn = []
    function Recorder() {
      const get = useThree((state) => state.get)
      useLayoutEffect(() => {
        if (!html) document.querySelector('#page').innerHTML = block(LEFT_HALF)
        const { scene } = get()
        scene.onAfterRender = () => drawn.push(projectedRect(scene, get()))
      }, [get])
      return null
    }
    await showSite(
      html,
      <StrictMode>
        {scene}
        <Recorder />
      </StrictMode>,
    )
    expectNear(drawn[0], BESIDE)
  })

  it('is right in every frame of a resize', async () => {
    const site = await showSite(block('width:50%;height:100%'), scene)
    const misses = []
    site.onDrawn((picture) => {
      // fiber resizes the canvas a moment after its element.
      if (picture.width === site.box.offsetWidth)
        misses.push(Math.abs(picture.find('red').left - picture.width / 2))
    })
    for (const width of [700, 500, 900]) await site.resizeTo(width, 600)
    expect(misses.length).toBeGreaterThan(2)
    expect(Math.max(...misses)).toBeLessThanOrEqual(1)
  })

  it('reads nothing from the page in a steady frame, while the camera moves a label', async () => {
    function Orbit() {
      return useFrame(({ camera, clock }) => (camera.position.x = Math.sin(clock.elapsedTime)))
    }
    const site = await showSite(block(LEFT_HALF), scene, { frameloop: 'always' })
    site.update(
      <>
        {scene}
        <Orbit />
        <Html>Label</Html>
      </>,
    )
    await sleep(500)
    const reads = spyOnReads()
    await frames(30)
    expect(reads()).toBe(0)
  })

  it('follows a change within 200 ms, on a demand canvas', async () => {
    const site = await showSite('', scene)
    await site.rest()
    // Time passes only as told, so that a busy machine changes nothing.
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })
    onTestFinished(() => vi.useRealTimers())
    site.page.innerHTML = block(LEFT_HALF)
    for (let elapsed = 0; elapsed < 192; elapsed += 16) {
      await frames(1)
      vi.advanceTimersByTime(16)
    }
    expectNear(site.rect(), BESIDE)
  })

  it('draws no frame for a change that leaves the room as it is', async () => {
    const site = await showSite(`${block(LEFT_HALF)}<p>12:00</p>`, scene)
    await site.rest()
    const widths = recordWidths(site)
    site.$('p').textContent = '12:01:30'
    await site.rest()
    expect(widths()).toEqual([])
  })

  it('leaves the page alone once it is unmounted', async () => {
    const before = document.documentElement.children.length
    const site = await showSite('<p>Some text</p>', scene)
    site.update(null)
    await site.rest()
    const reads = spyOnReads()
    const polls = vi.spyOn(document, 'getAnimations')
    site.page.innerHTML = block(LEFT_HALF)
    await site.rest()
    expect(reads()).toBe(0)
    expect(polls).not.toHaveBeenCalled()
    expect(document.documentElement.children).toHaveLength(before)
  })
})

describe('a demand canvas follows, in one step,', () => {
  const slideIn = [{ translate: '-400px' }, { translate: '0px' }]
  it.each(
    Object.entries({
      'an element that comes': ['', (page) => (page.innerHTML = block(LEFT_HALF))],
      'a menu that opens': [block(LEFT_HALF, 'hidden'), (page) => (page.firstChild.hidden = false)],
      'a popover that opens': [
        block(LEFT_HALF, 'popover'),
        (page) => page.firstChild.showPopover(),
      ],
      'a menu that a checkbox opens': [
        `<style>input:not(:checked)+div{display:none}</style><input type="checkbox" hidden>${block(LEFT_HALF)}`,
        (page) => page.querySelector('input').click(),
      ],
      'a loading overlay that leaves': [
        `${block(LEFT_HALF)}<div style="${at(0, 0, 800, 600)}background:white">${block(at(500, 280, 40, 40))}</div>`,
        (page) => page.lastChild.remove(),
      ],
      'a loading overlay that fades while its spinner turns on': [
        `<style>@keyframes turn{to{rotate:1turn}}</style>${block(LEFT_HALF)}<div style="transition:opacity 0.3s">${block(`${at(500, 280, 40, 40)}animation:turn 1s infinite`)}</div>`,
        (page) => (page.lastChild.style.opacity = 0),
      ],
      'a CSS transition': [
        block(`${at(0, 0, 400, 600)}translate:-300px;transition:translate 0.5s linear`),
        (page) => (page.firstChild.style.translate = '0px'),
      ],
      'an entrance by CSS': [
        '<style>@keyframes enter{from{opacity:0;translate:-200px}}</style>',
        (page) => page.insertAdjacentHTML('beforeend', block(`${LEFT_HALF}animation:enter 0.5s`)),
      ],
      'an entrance by a script that sets styles': [
        block(AWAY),
        async (page) => {
          for (let x = -400; x <= 0; x += 20) {
            page.firstChild.style.translate = `${x}px`
            await frames(1)
          }
        },
      ],
      'an entrance by a script’s animation': [
        '',
        (page) => {
          page.innerHTML = block(AWAY)
          page.firstChild.animate(slideIn, { duration: 500, fill: 'forwards' })
        },
      ],
      'a script’s animation that changes no DOM': [
        block(at(0, 0, 400, 600) + 'translate:-300px'),
        (page) =>
          page.firstChild.animate({ translate: '0px' }, { duration: 500, fill: 'forwards' }),
      ],
      'a script’s fade-in that starts later': [
        block(`${LEFT_HALF}opacity:0`),
        (page) => page.firstChild.animate({ opacity: 1 }, { duration: 400, fill: 'forwards' }),
      ],
      'a script’s entrance that is over at once': [
        block(AWAY),
        (page) => page.firstChild.animate(slideIn, { duration: 1, fill: 'forwards' }),
      ],
      'an edited style sheet': [
        `<style></style>${block(at(0, 0, 100, 600))}`,
        (page) => page.firstChild.sheet.insertRule('#page div{width:400px!important}'),
      ],
      'a scroll': [
        `<div style="height:100%;overflow:auto;position:relative">${block(at(0, 900, 400, 600))}</div>`,
        (page) => page.firstChild.scrollTo({ top: 900, behavior: 'smooth' }),
      ],
    }),
  )('%s', async (_, [html, change]) => {
    const site = await showSite(html)
    await site.rest()
    const widths = recordWidths(site)
    await Promise.all([site.drawnAt(BESIDE), change(site.page)])
    await site.rest()
    expect(widths()).toEqual([400])
  })

  it('a cookie banner that fades and stays in the DOM', async () => {
    const site = await showSite(
      block(`${at(0, 400, 800, 200)}position:fixed;transition:opacity 0.4s`),
    )
    expectNear(site.rect(), { top: 0, height: 400 })
    await site.rest()
    site.page.firstChild.style.opacity = 0
    await site.drawnAt(WHOLE)
  })

  it('an element that a selector comes to match', async () => {
    const site = await showSite(block(LEFT_HALF), <Square avoid=".copy" />)
    expectNear(site.rect(), WHOLE)
    await site.rest()
    site.page.firstChild.className = 'copy'
    await site.drawnAt(BESIDE)
  })

  it('the page’s own scroll, under a fixed header', async () => {
    const site = await showSite(block(`${at(0, 0, 800, 100)}position:fixed`))
    onTestFinished(() => scrollTo(0, 0))
    expectNear(site.rect(), { top: 100, height: 500 })
    site.page.style.height = '3000px'
    await site.rest()
    scrollTo(0, 100)
    await site.drawnAt({ top: 200, height: 400 })
  })

  it.each([
    ['loads in the page', (face) => document.fonts.add(face)],
    ['is added once it has loaded', async (face) => document.fonts.add(await face.load())],
  ])('a web font that %s', async (_, add) => {
    const site = await showSite(
      `<h1 style="margin:0;font:700 60px/60px Late,monospace">${'WWWWWW<br>'.repeat(10)}</h1>`,
    )
    const face = new FontFace('Late', `url(${fontUrl})`, { weight: 700 })
    onTestFinished(() => document.fonts.delete(face))
    await site.rest()
    const before = site.rect().left
    await add(face)
    await until(() => expect(site.rect().left).toBeGreaterThan(before + 50))
    expectNear(site.rect(), { left: linesOf(site.$('h1'))[0].right })
  })
})

describe.each([
  ['CSS', (arrow) => (arrow.style.animation = 'sway 0.3s infinite alternate')],
  [
    'animate()',
    (arrow) => arrow.animate({ translate: '60px' }, { duration: 300, iterations: Infinity }),
  ],
  ['new children', (arrow) => everyFrame((time) => (arrow.innerHTML = `<b>${time}</b>`))],
  ['a script', (arrow) => everyFrame((time) => (arrow.style.translate = `${time % 60}px`))],
])('an endless animation by %s', (_, animate) => {
  it('keeps nothing moving or awake, and hides no other change', async () => {
    const site = await showSite(
      `<style>@keyframes sway{to{translate:60px}}</style>${block(LEFT_HALF, 'id="arrow"')}<p>0</p>`,
    )
    animate(site.$('#arrow'))
    await sleep(400)
    await site.rest()
    const widths = recordWidths(site)
    const reads = spyOnReads()
    await sleep(500)
    expect(reads()).toBe(0)

    for (const time of ['1', '22', '333']) {
      site.$('p').textContent = time
      await sleep(170)
    }
    expect(reads()).toBeGreaterThan(0)
    expect(widths()).toEqual([])
    site.page.insertAdjacentHTML('beforeend', block(at(0, 200, 800, 400)))
    await site.drawnAt({ top: 0, height: 200 })
  })
})

it('a script’s animation does not count as at rest because its frames are slow', async () => {
  const site = await showSite(block(LEFT_HALF))
  await site.rest()
  const widths = recordWidths(site)
  let x = 0
  everyFrame(() => (site.page.firstChild.style.translate = `${(x += 5)}px`))
  everyFrame(() => {
    const end = performance.now() + 100
    while (performance.now() < end);
  })
  await frames(8)
  expect(widths()).toEqual([])
})

it('a named element has its room from the start of a fade-in', async () => {
  const site = await showSite(
    `<style>@keyframes fade{from{opacity:0}}</style>${block(`${LEFT_HALF}animation:fade 0.2s 0.4s both`, 'class="copy"')}`,
    <Square avoid=".copy" />,
  )
  expectNear(site.rect(), BESIDE)
  const widths = recordWidths(site)
  await sleep(900)
  expect(widths().filter((width) => width !== 400)).toEqual([])
})
