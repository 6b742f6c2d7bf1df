import { Scroll, ScrollControls } from '@react-three/drei'
import { Anchor, AspectBreakpoints, Fit, Region } from 'r3f-responsive'
import { createRef } from 'react'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { cdp } from 'vitest/browser'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { bodyOf } from '../../support/versions.js'
import { expectNear, projectedRect, SUBPIXEL } from '../../support/witness.js'

const fill = (
  <Fit mode="fill">
    <Marker />
  </Fit>
)
const boxOf = (picture) => {
  const found = picture.find('red')
  return found && [found.left, found.top, found.width, found.height]
}

/** The boxes of the frames that the canvas draws of its own accord. */
async function watch(canvas) {
  await canvas.idle()
  const boxes = []
  canvas.onDrawn((picture) => boxes.push(boxOf(picture)))
  return boxes
}

describe('safeArea', () => {
  const setInsets = (insets) =>
    cdp().send('Emulation.setSafeAreaInsetsOverride', {
      insets: { top: 0, left: 0, bottom: 0, right: 0, ...insets },
    })

  it('follows the insets with no resize event, and leaves nothing in the page', async () => {
    onTestFinished(() => setInsets())
    await setInsets({ top: 44, bottom: 34 })
    const elements = document.documentElement.children.length
    const canvas = await show(<Region safeArea>{fill}</Region>, innerWidth, innerHeight, {
      frameloop: 'demand',
    })
    expect(boxOf(await canvas.picture())).toEqual([0, 44, innerWidth, innerHeight - 78])
    const boxes = await watch(canvas)
    for (const [insets, left] of [
      [{ left: 50 }, 50],
      [{ right: 50 }, 0],
    ]) {
      await setInsets(insets)
      await until(() => expect(boxes.at(-1)).toEqual([left, 0, innerWidth - 50, innerHeight]))
    }
    canvas.update(null)
    await until(() => expect(document.documentElement.children).toHaveLength(elements))
  })

  it('takes only as much as the canvas reaches into them', async () => {
    onTestFinished(() => setInsets())
    await setInsets({ top: 44, bottom: 34, right: 20 })
    const page = (canvas) => <div style={{ position: 'absolute', inset: '30px 0 0' }}>{canvas}</div>
    const canvas = await show(<Region safeArea>{fill}</Region>, 400, 330, { page })
    expect(boxOf(await canvas.picture())).toEqual([0, 14, 400, 286])
  })
})

describe('track', () => {
  const card = createRef()
  const page = (canvas) => (
    <>
      <div style={{ position: 'fixed', inset: '10px auto auto 10px', width: 600, height: 400 }}>
        {canvas}
      </div>
      <div style={{ height: 3000, paddingTop: 250 }}>
        <div ref={card} style={{ marginLeft: 110, width: 200, height: 100 }} />
      </div>
    </>
  )

  it('holds content on the element in every frame of a scroll, with no render', async () => {
    const rendered = vi.fn()
    const Counted = ({ of: component, ...props }) => (rendered(), bodyOf(component)(props))
    const canvas = await show(
      <Counted of={Region} track={card}>
        <Counted of={AspectBreakpoints} values={[1]}>
          <Counted of={Fit} {...fill.props} />
        </Counted>
      </Counted>,
      600,
      400,
      { page, frameloop: 'demand' },
    )
    await canvas.idle()
    rendered.mockClear()
    const offsets = []
    canvas.onDrawn((picture) => offsets.push(boxOf(picture)[1] + scrollY))
    onTestFinished(() => scrollTo(0, 0))
    for (let y = 20; y <= 200; y += 20) {
      const drawn = offsets.length
      scrollTo(0, y)
      await until(() => expect(offsets.length).toBeGreaterThan(drawn))
    }
    expect([...new Set(offsets)]).toEqual([240])
    expect(rendered).not.toHaveBeenCalled()
  })

  it('wakes for a resized element, and holds still for a hidden one', async () => {
    const canvas = await show(<Region track={card}>{fill}</Region>, 600, 400, {
      page,
      frameloop: 'demand',
    })
    const boxes = await watch(canvas)
    card.current.style.width = '300px'
    await until(() => expect(boxes.at(-1)).toEqual([100, 240, 300, 100]))
    card.current.style.display = 'none'
    expect(boxOf(await canvas.picture())).toEqual([100, 240, 300, 100])
  })

  it('is right under a CSS scale', async () => {
    const scaled = (canvas) => (
      <div style={{ height: '100%', scale: 0.5 }}>
        {canvas}
        <div
          ref={card}
          style={{ position: 'absolute', left: 100, top: 40, width: 200, height: 100 }}
        />
      </div>
    )
    const canvas = await show(<Region track={card}>{fill}</Region>, 600, 400, {
      page: scaled,
      resize: { offsetSize: true },
    })
    expect(boxOf(await canvas.picture())).toEqual([100, 40, 200, 100])
  })
})

it('a 16:9 region with a clamped unit keeps a HUD’s proportions on 32:9', async () => {
  const hud = (
    <Region aspect="16/9">
      <Anchor x="right" y="bottom" margin="5vw" align="inside" unit="clamp(24px, 10vw, 120px)">
        <Marker />
      </Anchor>
    </Region>
  )
  expect(boxOf(await (await show(hud, 960, 540)).picture())).toEqual([816, 396, 96, 96])
  expect(boxOf(await (await show(hud, 1920, 540)).picture())).toEqual([480 + 816, 396, 96, 96])
})

it('a region holds on to an element of drei’s Scroll html in every frame of a fling', async () => {
  const card = createRef()
  const marker = createRef()
  const canvas = await show(
    <ScrollControls pages={2} damping={0.05}>
      <Region track={card}>
        <Fit mode="fill">
          <Marker ref={marker} />
        </Fit>
      </Region>
      <Scroll html>
        <div ref={card} style={{ marginTop: 250, width: 50, height: 900 }} />
      </Scroll>
    </ScrollControls>,
    200,
    300,
  )
  await until(() => expect(card.current).not.toBeNull())
  await frames(5)
  const tops = []
  canvas.onDrawn((picture) =>
    tops.push({
      element: card.current.getBoundingClientRect().top,
      placed: projectedRect(marker.current, canvas.state).top,
      drawn: picture.find('red').top,
    }),
  )
  canvas.state.events.connected.scrollTop = 400
  await until(() => expect(tops.at(-1).element).toBeLessThan(55))
  expect(new Set(tops.map(({ drawn }) => drawn)).size).toBeGreaterThan(2)
  for (const top of tops) {
    expectNear(top, { placed: top.element }, 0.001)
    // The nearest row to where the rasteriser has put the edge.
    expectNear(top, { drawn: Math.round(top.placed / SUBPIXEL) * SUBPIXEL }, 0.5)
  }
})
