import { Anchor, Region, useLength } from 'r3f-responsive'
import { StrictMode } from 'react'
import { expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect } from '../../support/witness.js'

/** Notes what each of its renders got. */
function Probe({ seen, length, unit }) {
  seen.push(useLength(length, unit))
  return null
}

it.each([
  ['50vw', undefined, 400],
  ['min(100vw - 32px, 40rem)', '16px', 40],
  ['100vh', 'calc(5vw + 10px)', 12],
  ['-2rem', undefined, -32],
  [0, '3px', 0],
])('%j in units of %j is %d from the first render', async (length, unit, number) => {
  const seen = []
  await mount(<Probe seen={seen} length={length} unit={unit} />)
  expect(seen).toEqual([number])
})

it('renders its caller only when the number changes', async () => {
  const seen = []
  const scene = await mount(<Probe seen={seen} length="min(100vw, 500px)" />)
  await scene.resize(700, 300)
  scene.camera.position.z = 9
  await scene.advance(0.1)
  await scene.resize(400, 300)
  await scene.resize(400, 900)
  expect(seen).toEqual([500, 400])
})

it('does not render for a ratio that stays the same', async () => {
  const seen = []
  const scene = await mount(<Probe seen={seen} length="100vw" unit="3vw" />)
  for (let width = 301; width < 340; width++) await scene.resize(width, 600)
  expect(seen).toHaveLength(1)
})

it('refers to the nearest region, and follows its props and its own', async () => {
  const seen = []
  const app = (width, length) => (
    <Region margin="100px">
      <Region width={width}>
        <Probe seen={seen} length={length} />
      </Region>
    </Region>
  )
  const scene = await mount(app('50%', '100vw'))
  await scene.resize(1000, 600)
  await scene.update(app('25%', '100vw'))
  await scene.update(app('25%', '100vh'))
  expect(seen).toEqual([300, 400, 200, 400])
})

it('keeps its last number while the canvas has no size', async () => {
  const seen = []
  const scene = await mount(<Probe seen={seen} length="100px" unit="1vw" />)
  await scene.resize(0, 0)
  await scene.resize(800, 600)
  expect(seen).toEqual([12.5])
})

it('sizes a child in an anchor of the same unit', async () => {
  const Bar = () => <Square name="bar" scale-x={useLength('calc(100vw - 2rem)', '3vmin')} />
  const scene = await mount(
    <StrictMode>
      <Anchor unit="3vmin">
        <Bar />
      </Anchor>
    </StrictMode>,
  )
  await scene.resize(390, 844)
  expectNear(projectedRect(scene.find('bar'), scene.state), { left: 16, right: 374 })
})

it.each([{}, { documentElement: {}, createElement: () => ({}) }])(
  'takes a rem as 16 px where the document is the stub %j',
  async (stub) => {
    const scene = await mount(null)
    vi.stubGlobal('window', {})
    vi.stubGlobal('document', stub)
    const seen = []
    await scene.update(<Probe seen={seen} length="2rem" />)
    expect(seen).toEqual([32])
  },
)

it.each([
  [2, undefined, 'useLength() length 2 is not valid: use screen units'],
  [undefined, undefined, 'useLength() length undefined is not valid: use screen units'],
  [
    'calc(100% - 1px)',
    undefined,
    'useLength() length "calc(100% - 1px)" is not valid: use vw or vh in place of %.',
  ],
  [
    'calc(1px / 0)',
    undefined,
    'useLength() length "calc(1px / 0)" is not valid: it divides by zero.',
  ],
  ['1px', 1, 'useLength() unit 1 is not valid: use screen units'],
  ['1px', '0px', 'useLength() unit "0px" is not valid: use a length above 0'],
])('refuses %j in units of %j', async (length, unit, message) => {
  await expect(mount(<Probe seen={[]} length={length} unit={unit} />)).rejects.toThrow(message)
})
