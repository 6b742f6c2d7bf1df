import {
  Anchor,
  AspectBreakpoints,
  Fit,
  LayoutGuides,
  Region,
  Section,
  Tether,
} from 'r3f-responsive'
import { createRef } from 'react'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { cdp, commands } from 'vitest/browser'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { bodyOf } from '../../support/versions.js'
import { expectNear } from '../../support/witness.js'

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

describe('LayoutGuides', () => {
  const onClick = vi.fn()
  const ui = (guides) => (
    <AspectBreakpoints values={[]} names={['<b>x</b>']}>
      <Region margin="50px">
        <Anchor x="left" y="top" margin="10px" align="inside" unit="40px">
          <Marker onClick={onClick} />
        </Anchor>
        <Fit width="100px" height="50px" x="right">
          {guides}
          <Marker color="blue" />
        </Fit>
      </Region>
    </AspectBreakpoints>
  )
  const overlay = () => document.querySelector('[data-layout-guides]')
  const guide = (kind) => overlay().querySelector(`[data-guide=${kind}]`).getBoundingClientRect()

  it('draws the layout, changes no pixel or click, shows names as text and cleans up', async () => {
    const canvas = await show(ui(null), 400, 300, { frameloop: 'demand' })
    const plain = await canvas.picture()
    canvas.update(ui(<LayoutGuides />))
    await until(() =>
      expect(overlay().querySelector('[data-guide=caption]').textContent).toBe(
        '400 × 300 · <b>x</b>',
      ),
    )
    expect(overlay().querySelector('b')).toBeNull()
    expectNear(guide('region'), { left: 50, top: 50, width: 300, height: 200 })
    expectNear(guide('margin'), { left: 60, right: 340 })
    expectNear(guide('point'), { left: 55, top: 55, width: 10 })
    expectNear(guide('content'), { left: 60, top: 60, width: 40, height: 40 }, 0.02)
    expectNear(guide('box'), { right: 350, width: 100, height: 50 })

    expect((await canvas.picture()).data.every((byte, i) => byte === plain.data[i])).toBe(true)
    await commands.mouse('click', 62, 62)
    expect(onClick).toHaveBeenCalledOnce()
    await canvas.idle()
    canvas.update(ui(null))
    await until(() => expect(overlay()).toBeNull())
  })

  it('shows a tether’s target and gap, and goes along with a section', async () => {
    const page = (x) => (
      <>
        <LayoutGuides />
        <group position-x={x}>
          <Section>
            <Anchor x="left" y="top" margin="10px" />
          </Section>
        </group>
        <group>
          <Marker scale={100} />
          <Tether y="top" margin="8px" align="origin" />
        </group>
      </>
    )
    await show(page(30), 400, 300, { orthographic: true })
    await until(() => expectNear(guide('margin'), { left: 40, top: 10, width: 380 }))
    expectNear(guide('box'), { left: 150, top: 100, width: 100 })
    const [, gap] = overlay().querySelectorAll('[data-guide=margin]')
    expectNear(gap.getBoundingClientRect(), { left: 142, top: 92, width: 116 })
  })

  it('waits for its query', async () => {
    const { href } = location
    onTestFinished(() => history.replaceState(null, '', href))
    history.replaceState(null, '', `${href}&debug`)
    const canvas = await show(ui(<LayoutGuides query="other" />))
    await frames(5)
    expect(overlay()).toBeNull()
    canvas.update(ui(<LayoutGuides query="debug" />))
    await until(() => expect(overlay()).not.toBeNull())
  })
})
