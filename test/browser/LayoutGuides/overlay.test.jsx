import {
  Anchor,
  AspectBreakpoints,
  Fit,
  LayoutGuides,
  Region,
  Section,
  Tether,
} from 'r3f-responsive'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { commands } from 'vitest/browser'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { expectNear } from '../../support/witness.js'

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

it('the guides name what touches the edges of content, as text', async () => {
  await show(
    <>
      <Fit margin="16px">
        <Marker name="inside" scale={0.5} />
        <Marker name="<b>mast</b>" scale={[0.1, 4, 1]} />
        <group name="scenery">
          <Marker scale={[9, 0.1, 1]} />
        </group>
      </Fit>
      <LayoutGuides />
    </>,
    400,
    300,
  )
  const names = () =>
    [...document.querySelectorAll('[data-guide=name]')].map((tag) => tag.textContent)
  await until(() => expect(names()).toEqual(['<b>mast</b>', 'Plane Mesh in scenery']))
})
