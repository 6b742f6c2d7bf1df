import { Scroll, ScrollControls } from '@react-three/drei'
import { Region, Section } from 'r3f-responsive'
import { describe, expect, it, onTestFinished } from 'vitest'
import { KeepScrolling } from '../../../stories/support/KeepScrolling.tsx'
import { frames, until } from '../../support/browser.jsx'
import { at, block, expectNear, showSite, sleep, Square } from './site.jsx'

/** What each page's text leaves free, under a header of 100 px. */
const roomsIn = (width, height) => [
  { left: 400, top: 100, width: width - 400, height: height - 100 },
  { left: 0, top: 100, width: 300, height: height - 100 },
  { left: 0, top: 250, width, height: height - 250 },
]
const TEXTS = ['inset:0 auto 0 0;width:400px', 'inset:0 0 0 300px', 'inset:0 0 auto;height:250px']
const pagesOf = (width, height) =>
  TEXTS.map(
    (text) =>
      `<section style="position:relative;flex:none;width:${width}px;height:${height}px;background:#0001">${block(`position:absolute;${text}`)}</section>`,
  ).join('')
const header = (position) => block(`position:${position};left:0;top:0;width:100%;height:100px`)

/** A `Fit` in the first and the last section, and a `Region` in the second. */
const sections = (props) =>
  TEXTS.map((_, page) => (
    <Section key={page} page={page} name={`page ${page}`} {...props}>
      <Region avoid={page === 1}>
        <Square avoid={page !== 1} mode="fill" />
      </Region>
    </Section>
  ))

/** Where a section's content lies on its own page, which takes no scrolling to tell. */
function rectOnPage(site, page) {
  const section = site.state.scene.getObjectByName(`page ${page}`)
  const { camera, size } = site.state
  const corner = section.getWorldPosition(camera.position.clone()).project(camera)
  const { left, top, width, height } = site.rect(`page ${page}`)
  return {
    left: left - (corner.x * size.width) / 2,
    top: top + (corner.y * size.height) / 2,
    width,
    height,
  }
}

function expectRooms(site, rooms = roomsIn(site.state.size.width, site.state.size.height)) {
  for (const [page, room] of rooms.entries()) expectNear(rectOnPage(site, page), room)
}

/** Checks each page, and again after each scroll, with the page read afresh. */
async function expectUnmovedBy(site, scrolls, { rooms, horizontal } = {}) {
  site.update(sections({ horizontal }))
  await site.rest()
  expectRooms(site, rooms)
  const { frame } = site.state.gl.info.render
  for (const scroll of scrolls) {
    scroll()
    await site.rest()
    expectRooms(site, rooms)
  }
  expect(site.state.gl.info.render.frame).toBeLessThanOrEqual(frame + scrolls.length)
}

describe('a page that scrolls itself', () => {
  const scrollsOf = (...tops) => {
    onTestFinished(() => scrollTo(0, 0))
    return tops.map((top) => () => (scrollTo(0, top), expect(scrollY).toBe(top)))
  }

  /** `site.page` is in the document's flow, and the canvas is placed by `style`. */
  async function showDocument(html, style, before = 0) {
    const site = await showSite(html, null)
    site.box.style.cssText = `position:relative;width:800px;margin-top:${before}px;border-bottom:2000px solid transparent`
    site.box.firstChild.style.cssText = `width:800px;height:600px;${style}`
    site.page.style.cssText = style.includes('sticky') ? 'margin-top:-600px' : ''
    return site
  }

  it('over a fixed canvas, under a fixed header', async () => {
    const site = await showDocument(header('fixed') + pagesOf(800, 600), 'position:fixed;top:0')
    await expectUnmovedBy(site, scrollsOf(333, 1200))
  })

  it('under a sticky header', async () => {
    const pages = `<div style="margin-top:-100px">${pagesOf(800, 600)}</div>`
    const site = await showDocument(header('sticky') + pages, 'position:fixed;top:0')
    await expectUnmovedBy(site, scrollsOf(333, 1900))
  })

  it('over a canvas that sticks from halfway down', async () => {
    const site = await showDocument(
      header('fixed') + pagesOf(800, 600),
      'position:sticky;top:0',
      700,
    )
    await expectUnmovedBy(site, scrollsOf(300, 1000, 2400))
  })

  it('when it is mounted halfway down', async () => {
    const site = await showDocument(header('fixed') + pagesOf(800, 600), 'position:fixed;top:0')
    scrollsOf(777)[0]()
    await expectUnmovedBy(site, [])
  })

  it('with a canvas that scrolls away under the header', async () => {
    const site = await showDocument(header('fixed') + block(at(0, 0, 400, 600)), '')
    await expectUnmovedBy(site, scrollsOf(300), { rooms: roomsIn(800, 600).slice(0, 1) })
  })

  it.each([false, true])('in an element, with horizontal %s', async (horizontal) => {
    const style = `height:100%;overflow:auto;scrollbar-width:none;display:${horizontal ? 'flex' : 'block'}`
    const site = await showSite(
      `<main style="${style}">${pagesOf(800, 600)}</main>${header('absolute')}`,
      null,
    )
    await expectUnmovedBy(
      site,
      [450, 1200].map((far) => () => site.$('main').scrollTo(far, far)),
      { horizontal },
    )
  })

  it('follows text that changes on a page out of view', async () => {
    const site = await showDocument(header('fixed') + pagesOf(800, 600), 'position:fixed;top:0')
    await expectUnmovedBy(site, [])
    site.page.lastChild.firstChild.style.height = '400px'
    await until(() => expectNear(rectOnPage(site, 2), { top: 400, height: 200 }))
  })
})

it.each([false, true])('drei’s Scroll html, with horizontal %s', async (horizontal) => {
  const site = await showSite(
    header('absolute'),
    <ScrollControls pages={3} damping={0.05} horizontal={horizontal}>
      <KeepScrolling />
      <Scroll>{sections({ horizontal })}</Scroll>
      <Scroll html>
        <div
          style={{ display: horizontal ? 'flex' : 'block' }}
          dangerouslySetInnerHTML={{ __html: pagesOf(800, 600) }}
        />
      </Scroll>
    </ScrollControls>,
    { frameloop: 'always' },
  )
  await until(() => expectRooms(site))
  const scroller = site.$('canvas + div')
  const sizes = new Set()
  site.onDrawn(() =>
    sizes.add([0, 1, 2].map((page) => Math.round(rectOnPage(site, page).width)).join()),
  )
  for (const far of [500, 5000]) {
    await frames(3)
    scroller.scrollTo(far, far)
    await sleep(900)
    expectRooms(site)
  }
  expectNear((await site.picture()).find('red'), roomsIn(800, 600)[2], 2)
  expect([...sizes]).toEqual(['400,300,800'])
})
