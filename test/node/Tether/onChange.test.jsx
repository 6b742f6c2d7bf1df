import { Region, Tether } from 'r3f-responsive'
import { Component, Profiler, StrictMode } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { flat, Spot } from './hotspots.jsx'

async function listening(props, show = flat) {
  const onChange = vi.fn()
  const scene = await show(<Spot onChange={onChange} {...props} />)
  const moveTo = (...position) => (
    scene.find('label point').position.set(...position),
    scene.advance(0)
  )
  return { scene, onChange, moveTo, state: () => onChange.mock.lastCall[0] }
}

it('is called once after the first layout, and not while nothing changes', async () => {
  const onChange = vi.fn()
  const onRender = vi.fn()
  const ui = () => (
    <StrictMode>
      <Profiler id="spot" onRender={onRender}>
        <Spot onChange={(state) => onChange(state)} />
      </Profiler>
    </StrictMode>
  )
  const scene = await flat(ui())
  await scene.update(ui())
  onRender.mockClear()
  scene.find('label point').position.x = 1
  await scene.advance(0.2)
  expect(onChange.mock.calls).toEqual([[{ shown: true, side: 'top', angle: null }]])

  scene.find('label point').visible = false
  await scene.advance(0)
  expect(onChange).toHaveBeenLastCalledWith({ shown: false, side: 'top', angle: null })
  expect(onRender).not.toHaveBeenCalled()
})

it('calls the latest function', async () => {
  const { scene, onChange, moveTo } = await listening({ overflow: 'hide' })
  const next = vi.fn()
  await scene.update(<Spot overflow="hide" onChange={next} />)
  await moveTo(0, 2.9, 0)
  expect(onChange).toHaveBeenCalledOnce()
  expect(next.mock.calls).toEqual([[{ shown: false, side: 'top', angle: null }]])
})

it('tells of a missing target, and of one behind something', async () => {
  expect((await listening({ to: null })).state().shown).toBe(false)
  const behind = (spot) =>
    flat(
      <>
        {spot}
        <Square position-z={1} />
      </>,
    )
  const { onChange, moveTo } = await listening({ occlude: true }, behind)
  await moveTo(2, 0, 0)
  expect(onChange.mock.calls.map(([{ shown }]) => shown)).toEqual([false, true])
})

it.each([
  ['center', 'top', 'top', [0, 2.9], 'bottom'],
  ['right', 'center', 'right', [3.9, 0], 'left'],
  ['left', 'bottom', 'bottom', [-3.9, 0], 'bottom'],
  ['left', 'bottom', 'bottom', [0, -2.9], 'top'],
  ['left', '25%', 'left', [-3.9, 0], 'right'],
  ['center', 'center', 'center', [0, 2.9], 'center'],
])('x=%s y=%s is on the side %s, and at %j on the side %s', async (x, y, side, edge, flipped) => {
  const { state, moveTo } = await listening({ x, y, overflow: 'flip' })
  expect(state().side).toBe(side)
  await moveTo(...edge, 0)
  expect(state().side).toBe(flipped)
})

describe('angle', () => {
  it('leads from the label to a target outside the region', async () => {
    const inRegion = (spot) => flat(<Region margin="100px">{spot}</Region>)
    const { scene, state, moveTo } = await listening({ overflow: 'shift' }, inRegion)
    for (const [x, y] of [
      [3.5, 0],
      [0, 9],
      [-9, 4],
      [-1, -2.5],
    ]) {
      await moveTo(x, y, 0)
      const [fromX, fromY] = scene.find('label').matrixWorld.elements.slice(12)
      expect(state().angle).toBeCloseTo(Math.atan2(y - fromY, x - fromX), 6)
    }
    await moveTo(2.9, 0, 0)
    expect(state().angle).toBe(null)
  })

  it.each(['shift', 'visible'])(
    'points the way to turn for a target behind, with %s',
    async (overflow) => {
      const { state, moveTo } = await listening({ overflow, y: 'center' }, mount)
      for (const [x, y, angle] of [
        [4, 0, 0],
        [0, 4, Math.PI / 2],
        [0, -4, -Math.PI / 2],
      ]) {
        await moveTo(x, y, 8)
        expect(state()).toEqual({
          shown: overflow === 'shift',
          side: 'center',
          angle: expect.closeTo(angle, 6),
        })
      }
    },
  )

  it('is in time to turn an arrow in the same frame', async () => {
    let scene = undefined
    const onChange = ({ angle }) => scene && (scene.find('label').rotation.z = angle ?? 0)
    scene = await flat(<Spot overflow="shift" y="center" onChange={onChange} />)
    await scene.advance(0.1)
    scene.find('label point').position.y = 9
    await scene.advance(0)
    expect(scene.find('label').matrixWorld.elements[0]).toBeCloseTo(0)
  })
})

it('that throws reaches the error boundary', async () => {
  const caught = vi.fn()
  class Boundary extends Component {
    state = {}
    static getDerivedStateFromError = (error) => ({ error })
    componentDidCatch = caught
    render = () => !this.state.error && this.props.children
  }
  const error = new Error('from onChange')
  const onChange = () => {
    throw error
  }
  await flat(
    <Boundary>
      <Spot onChange={onChange} />
    </Boundary>,
  )
  expect(caught).toHaveBeenCalledWith(error, expect.anything())
  console.error.mockClear()
})

it('that is no function is refused', async () => {
  await expect(mount(<Tether onChange="log" />)).rejects.toThrow(
    '<Tether> onChange "log" is not valid: use a function.',
  )
  console.error.mockClear()
})
