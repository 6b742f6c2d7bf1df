// React Native and workers have no DOM, though often something by the name of `window` or `document`.
import { Anchor, Fit, LayoutGuides, Region, useLength, WidthBreakpoints } from 'r3f-responsive'
import { expect, it, vi } from 'vitest'
import { mount, Square } from '../support/scene.jsx'
import { expectNear, projectedRect } from '../support/witness.js'

const nothing = () => {}
const listeners = { addEventListener: nothing, removeEventListener: nothing }

it.each([
  ['React Native', { window: globalThis }],
  ['a worker with empty stubs', { window: {}, document: {} }],
  ['a worker that forwards events', { window: listeners, document: listeners }],
  ['a document and no window', { document: { documentElement: {}, body: {} } }],
  [
    'stubs whose functions give nothing of use',
    {
      window: listeners,
      document: { createElement: () => ({ style: {} }), documentElement: { style: {} }, body: {} },
      matchMedia: nothing,
      getComputedStyle: nothing,
      ResizeObserver: class {},
    },
  ],
])('lays out and eases in %s', async (_, globals) => {
  const scene = await mount(null, 400, 300)
  for (const [name, stub] of Object.entries(globals)) vi.stubGlobal(name, stub)

  let length
  const Measures = () => void (length = useLength('2rem', '1px'))
  const nativeView = { current: { measure: nothing } }
  const measurable = {
    current: { getBoundingClientRect: () => ({ left: 10, top: 20, width: 100, height: 50 }) },
  }
  const ui = (x) => (
    <WidthBreakpoints values={[320]}>
      <LayoutGuides />
      <LayoutGuides query="debug" />
      <Measures />
      <Region safeArea track={nativeView}>
        <Anchor x={x} y="top" margin="1rem" align="inside" unit="2rem" smoothTime={0.1}>
          <Square name="logo" />
        </Anchor>
      </Region>
      <Region safeArea track={measurable}>
        <Fit mode="fill">
          <Square name="tracked" />
        </Fit>
      </Region>
    </WidthBreakpoints>
  )
  const rectOf = (name) => projectedRect(scene.find(name), scene.state)
  await scene.update(ui('left'))
  await scene.advance(0.1)
  expectNear(rectOf('logo'), { left: 16, top: 16, width: 32 })
  expectNear(rectOf('tracked'), { left: 10, top: 20, width: 100, height: 50 })
  expect(length).toBeCloseTo(32)

  await scene.update(ui('right'))
  await scene.resize(500, 300)
  await scene.advance(2)
  expectNear(rectOf('logo'), { right: 484 })
  await scene.update(null)
})
