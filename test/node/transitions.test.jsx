import {
  Anchor,
  AspectBreakpoints,
  At,
  Fit,
  FitCamera,
  Region,
  ResponsiveCamera,
  ResponsiveGroup,
  Stack,
  useRange,
  WidthBreakpoints,
} from 'r3f-responsive'
import { describe, expect, it, vi } from 'vitest'
import { act, mount, Square } from '../support/scene.jsx'
import { expectNear, pixelOf } from '../support/witness.js'

const square = <Square name="m" />
const CASES = {
  Anchor: (on, smoothTime) => (
    <Anchor smoothTime={smoothTime} x={on ? 'right' : 'left'} unit={on ? '90px' : '40px'}>
      {square}
    </Anchor>
  ),
  Fit: (on, smoothTime) => (
    <Fit smoothTime={smoothTime} width={on ? '10%' : '50%'} x={on ? 'right' : 'left'}>
      {square}
    </Fit>
  ),
  Stack: (on, smoothTime) => (
    <Stack smoothTime={smoothTime} reverse={on}>
      {square}
      <Square />
    </Stack>
  ),
  ResponsiveGroup: (on, smoothTime) => (
    <ResponsiveGroup smoothTime={smoothTime} position={[on ? 2 : 0, 0, 0]}>
      {square}
    </ResponsiveGroup>
  ),
  ResponsiveCamera: (on, smoothTime) => (
    <>
      <ResponsiveCamera smoothTime={smoothTime} fov={on ? 90 : 40} position={[on ? -2 : 0, 0, 5]} />
      {square}
    </>
  ),
  FitCamera: (on, smoothTime) => (
    <Region width={on ? '20%' : '100%'} x="right">
      <FitCamera smoothTime={smoothTime}>{square}</FitCamera>
    </Region>
  ),
}
const leftOf = (scene) => scene.rectOf('m').left

async function runAt(scene, fps, seconds) {
  const start = scene.state.clock.elapsedTime
  await act(async () => {
    for (let frame = 1; frame <= Math.round(fps * seconds); frame++)
      scene.state.advance(start + frame / fps)
  })
}

describe.each(Object.entries(CASES))('%s', (_, ui) => {
  it('starts in place, moves one way, ends exactly on target and leaves the frame loop', async () => {
    const scene = await mount(ui(false, 0.2))
    const start = leftOf(scene)
    expect(start).toBe(leftOf(await mount(ui(false, 0))))
    const target = await mount(ui(true, 0))
    await scene.update(ui(true, 0.2))
    const path = [leftOf(scene)]
    expectNear(path, [start])
    for (let i = 0; i < 10; i++) path.push((await scene.advance(0.05), leftOf(scene)))
    expect(path.every((left, i) => !i || (left > path[i - 1] && left < leftOf(target)))).toBe(true)
    await scene.advance(1)
    expectNear(scene.rectOf('m'), target.rectOf('m'), 1e-9)
    expect(scene.state.internal.subscribers).toEqual([])
  })

  it('takes the same path at 30 and at 120 frames a second, through an interruption', async () => {
    const paths = []
    for (const fps of [30, 120]) {
      const scene = await mount(ui(false, 0.3))
      const path = []
      for (const on of [true, true, false, false]) {
        const before = leftOf(scene)
        await scene.update(ui(on, 0.3))
        expectNear([leftOf(scene)], [before])
        await runAt(scene, fps, 0.1)
        path.push(leftOf(scene))
      }
      paths.push(path)
    }
    expectNear(paths[0], paths[1], 1e-6)
  })

  it('jumps under prefers-reduced-motion', async () => {
    vi.stubGlobal('matchMedia', (query) => ({ matches: query.includes('reduce') }))
    const scene = await mount(ui(false, 0.3))
    await scene.update(ui(true, 0.3))
    expectNear([leftOf(scene)], [leftOf(await mount(ui(true, 0)))], 1e-9)
  })

  it('does not skip ahead after an idle spell, and stops on unmount', async () => {
    const scene = await mount(ui(false, 0.3))
    const start = leftOf(scene)
    await scene.update(ui(true, 0.3))
    await runAt(scene, 0.1, 10)
    expect(leftOf(scene) - start).toBeLessThan(0.1 * (leftOf(await mount(ui(true, 0))) - start))
    await scene.update(null)
    expect(scene.state.internal.subscribers).toEqual([])
  })
})

it('does not lag the camera or a resize on the way', async () => {
  const ui = (x) => <Anchor name="a" x={x} y="bottom" smoothTime={0.3} />
  const [still, moved] = [await mount(ui('left')), await mount(ui('left'))]
  for (const scene of [still, moved]) await scene.update(ui('right'))
  for (let i = 1; i < 10; i++) {
    moved.camera.position.set(i, 1, 5 + i)
    moved.camera.lookAt(0, 0, 0)
    await moved.resize(1600, 300)
    for (const scene of [still, moved]) await scene.advance(1 / 60)
    const [x] = pixelOf(still.find('a'), still.state)
    expectNear(pixelOf(moved.find('a'), moved.state), [2 * x, 300])
  }
})

it('follows a resize at once and eases the crossing that it brings', async () => {
  const scene = await mount(
    <AspectBreakpoints values={[1]}>
      <Anchor name="a" x="right" smoothTime={0.2} at={[{ x: 'left' }]} />
      <Stack smoothTime={0.2}>
        {square}
        <At range={0}>
          <Square />
        </At>
      </Stack>
    </AspectBreakpoints>,
  )
  await scene.resize(400, 600)
  expectNear(
    [pixelOf(scene.find('a'), scene.state)[0], scene.find('m').parent.position.x],
    [400, 0],
  )
  await scene.advance(2)
  expectNear(
    [pixelOf(scene.find('a'), scene.state)[0], scene.find('m').parent.position.x],
    [0, -0.5],
  )
})

it('turns the short way, and ends on the very angle', async () => {
  const ui = (angle) => <ResponsiveGroup name="g" rotation={[0, 0, angle]} smoothTime={0.2} />
  const scene = await mount(ui(3))
  await scene.update(ui(-3))
  for (let i = 0; i < 30; i++) {
    await scene.advance(0.05)
    expect(Math.cos(scene.find('g').rotation.z)).toBeLessThan(-0.98)
  }
  expect(scene.find('g').rotation.z).toBe(-3)
})

it('keeps a Fit tight around a Stack that is on its way', async () => {
  const ui = (direction) => (
    <Fit name="fit">
      <Stack direction={direction} smoothTime={0.2}>
        {square}
        <Square />
      </Stack>
    </Fit>
  )
  const scene = await mount(ui('row'), 600, 600)
  await scene.update(ui('column'))
  for (let i = 0; i < 8; i++) {
    await scene.advance(0.05)
    const { width, height } = scene.rectOf('fit')
    expectNear([Math.max(width, height)], [600])
  }
})

it.each(Object.keys(CASES))(
  '%s is not eased when a kept branch comes back in another range',
  async (name) => {
    const Case = () => CASES[name](useRange().index === 1, 0.3)
    const ui = (
      <AspectBreakpoints values={[1]}>
        <At range={1} keepMounted>
          <WidthBreakpoints values={[1000]}>
            <Case />
          </WidthBreakpoints>
        </At>
      </AspectBreakpoints>
    )
    const scene = await mount(ui)
    await scene.resize(400, 800)
    await scene.resize(2000, 800)
    expectNear(scene.rectOf('m'), (await mount(ui, 2000, 800)).rectOf('m'))
  },
)
