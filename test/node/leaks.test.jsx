// State that must not leak between the engine and its user, or between scenes.
import { Hud, OrthographicCamera } from '@react-three/drei'
import * as fiber from '@react-three/fiber'
import { advance } from '@react-three/fiber'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { Anchor, Fit, FitCamera, Region, ResponsiveGroup, Stack } from 'r3f-responsive'
import { createRef, startTransition, Suspense, useState } from 'react'
import { expect, it, vi } from 'vitest'
import { act, mount, square, Square } from '../support/scene.jsx'
import { takeWarnings } from '../support/warnings.js'
import { expectNear, pixelOf, rectIn } from '../support/witness.js'

it.each([Anchor, Fit, Stack, ResponsiveGroup, FitCamera])(
  'no prop reaches the engine’s fields: %#',
  async (Component) => {
    const array = Object.freeze([1, 2, 3])
    const names = ['items', 'settings', 'content', 'view', 'controller', 'group', 'configure']
    const stray = Object.fromEntries(names.map((name) => [name, array]))
    const plain = await mount(<Component>{square}</Component>)
    const scene = await mount(<Component {...stray}>{square}</Component>)
    expect(scene.rectOf('m')).toEqual(plain.rectOf('m'))
    expect(takeWarnings()).toHaveLength(names.length)
  },
)

it('a transition that React throws away changes nothing', async () => {
  const never = new Promise(() => {})
  const Waits = ({ waits }) => {
    if (waits) throw never
  }
  let setNarrow, render
  function App() {
    const [narrow, set] = useState(false)
    ;[setNarrow, render] = [set, useState()[1]]
    return (
      <Suspense>
        <Region width={narrow ? '50%' : '100%'}>
          <FitCamera margin={narrow ? '9px' : '1px'}>{square}</FitCamera>
        </Region>
        <Waits waits={narrow} />
      </Suspense>
    )
  }
  const scene = await mount(<App />)
  scene.camera.position.z = 40
  await act(async () => startTransition(() => setNarrow(true)))
  await act(async () => render({}))
  await scene.advance(0)
  expect(scene.camera.position.z).toBe(40)
})

it('another canvas’s frames do not make a group drawn, and so eased', async () => {
  const ui = (x) => <Anchor name="a" x={x} smoothTime={1} />
  const [scene, neighbour] = [await mount(null), await mount(ui('left'))]
  await scene.update(ui('left'))
  await neighbour.advance(0.1)
  await scene.update(ui('right'))
  await act(async () => advance(0, true, scene.state))
  expectNear(pixelOf(scene.find('a'), scene.state), [800, 300])
})

it('a Hud keeps the size of the canvas when events are connected elsewhere', async () => {
  const element = () => ({ getBoundingClientRect: () => ({ width: 123, height: 45 }) })
  const [anchor, camera] = [createRef(), createRef()]
  const scene = await mount(null)
  const connect = () => act(async () => scene.state.setEvents({ connected: element() }))
  await connect()
  await scene.update(
    <Hud>
      <OrthographicCamera ref={camera} makeDefault position-z={9} />
      <Anchor ref={anchor} x="right" y="bottom" margin="10px" />
    </Hud>,
  )
  await connect()
  await scene.resize(500, 400)
  expectNear(pixelOf(anchor.current, { ...scene.state, camera: camera.current }), [490, 390])
})

it('two copies of the library know each other’s groups', async () => {
  vi.resetModules()
  vi.doMock('@react-three/fiber', () => fiber)
  const copy = await import('r3f-responsive')
  vi.doUnmock('@react-three/fiber')
  expect(copy.Anchor).not.toBe(Anchor)
  const ui = (direction) => (
    <Fit>
      <copy.Stack name="stack" direction={direction}>
        <Square />
        <Square />
      </copy.Stack>
      <copy.Anchor x="right">
        <Square size={[9, 9]} />
      </copy.Anchor>
    </Fit>
  )
  const scene = await mount(ui('row'))
  expectNear(rectIn(scene, 'stack'), { width: 800 })
  await scene.update(ui('column'))
  await scene.advance(0)
  expectNear(rectIn(scene, 'stack'), { height: 600 })
})

it('lets go of a scene that has been unmounted', async () => {
  setFlagsFromString('--expose-gc')
  const gc = runInNewContext('gc')
  let weak
  const scene = await mount(
    <group ref={(group) => void (group && (weak = new WeakRef(group)))}>
      <Anchor x="left" />
    </group>,
  )
  await scene.advance(0.1)
  for (let i = 0; i < 4; i++) {
    await scene.update(<group key={i} />)
    await scene.advance(0.1)
  }
  for (let i = 0; i < 5; i++) {
    await new Promise((resolve) => setTimeout(resolve, 30))
    gc()
  }
  expect(weak.deref() === undefined).toBe(true)
})
