// What `keepMounted` promises, with `Activity` or without. See also keptBranch.test.jsx.
import { createEvents, createPortal, useFrame, useThree } from '@react-three/fiber'
import { AspectBreakpoints, At, FitCamera, ResponsiveCamera } from 'r3f-responsive'
import { Fragment, startTransition, StrictMode, Suspense, useState } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { act, mount, Square } from '../../support/scene.jsx'
import { use } from '../../support/versions.js'
import { expectNear } from '../../support/witness.js'

const SHOWN = [800, 600]
const HIDDEN = [300, 600]

const kept = (children) => (
  <AspectBreakpoints values={[1]}>
    <At range={1} keepMounted>
      {children}
    </At>
  </AspectBreakpoints>
)

/** A branch that a prop hides, for inside or beside the other. */
const switched = (shown, children) => (
  <AspectBreakpoints values={[100]}>
    <At range={shown ? 0 : 1} keepMounted>
      {children}
    </At>
  </AspectBreakpoints>
)

/** Clicks the middle of the canvas, through fiber's own raycast. */
function click(scene) {
  scene.state.events.compute = (_, { raycaster, camera }) =>
    raycaster.setFromCamera(new THREE.Vector2(0.01, 0.02), camera)
  const { handlePointer } = createEvents(scene.store)
  for (const name of ['onPointerDown', 'onClick']) handlePointer(name)({ offsetX: 0, offsetY: 0 })
}

describe.each([
  ['plainly', Fragment],
  ['in StrictMode', StrictMode],
])('%s', (_, Mode) => {
  const log = []
  function Part({ name, priority, ...props }) {
    useFrame(() => log.push(`frame ${name}`), priority)
    return <Square name={name} onClick={() => log.push(`click ${name}`)} {...props} />
  }
  /** All that runs, is clicked and is drawn in one frame. */
  async function activity(scene) {
    log.length = 0
    await scene.advance(0)
    click(scene)
    return [...log, ...Object.keys(scene.layout())].sort()
  }
  const all = (...names) => names.flatMap((name) => [name, `click ${name}`, `frame ${name}`]).sort()

  it('a branch that starts hidden within a hidden one is not drawn, and keeps `visible`', async () => {
    const parts = (shown) =>
      kept(
        switched(shown, [<Part key="a" name="a" />, <Square key="b" name="b" visible={false} />]),
      )
    const scene = await mount(<Mode>{parts(false)}</Mode>, ...HIDDEN)
    expect(await activity(scene)).toEqual([])
    await scene.resize(...SHOWN)
    expect(await activity(scene)).toEqual([])
    await scene.update(<Mode>{parts(true)}</Mode>)
    expect(await activity(scene)).toEqual(all('a'))
  })

  it.each([
    ['shown', SHOWN],
    ['hidden', HIDDEN],
  ])('a branch that starts %s is alive only while it is shown', async (_, first) => {
    const scene = await mount(
      <Mode>
        {kept(
          <>
            <group>
              <Part name="deep" />
            </group>
            <Part name="area" visible={false} />
          </>,
        )}
      </Mode>,
      ...first,
    )
    for (const size of [first, SHOWN, HIDDEN, SHOWN, HIDDEN]) {
      await scene.resize(...size)
      expect(await activity(scene)).toEqual(
        size === SHOWN ? all('area', 'deep').filter((entry) => entry !== 'area') : [],
      )
    }
    await scene.update(null)
    expect(scene.state.internal.subscribers).toEqual([])
  })

  it('a branch in a branch is alive only while both are shown, in whatever order they change', async () => {
    const ui = (inner) => (
      <Mode>
        {kept(
          <>
            <Part name="outer" />
            {switched(inner, <Part name="inner" />)}
          </>,
        )}
      </Mode>
    )
    const scene = await mount(ui(true))
    let [outer, inner] = [true, true]
    for (const step of 'ioioiooioiioioo') {
      if (step === 'i') await scene.update(ui((inner = !inner)))
      else outer = !outer
      await scene.resize(...(outer ? SHOWN : HIDDEN))
      expect(await activity(scene)).toEqual(outer ? all('outer', ...(inner ? ['inner'] : [])) : [])
    }
  })

  it('gives the drawing back while a part that took it over is hidden, also from a portal', async () => {
    const portal = createPortal(<Part name="effects" priority={1} />, new THREE.Scene())
    const scene = await mount(<Mode>{kept(portal)}</Mode>)
    const onDraw = (scene.state.scene.onBeforeRender = vi.fn())
    for (const size of [HIDDEN, SHOWN, HIDDEN]) {
      await scene.resize(...size)
      onDraw.mockClear()
      const runs = (await activity(scene)).includes('frame effects')
      expect([runs, onDraw.mock.calls.length]).toEqual(size === SHOWN ? [true, 0] : [false, 1])
    }
    await scene.update(null)
    expect(scene.state.internal.priority).toBe(0)
  })
})

it('keeps state, also what is set while hidden, and disposes of nothing until it unmounts', async () => {
  let setCount
  function Counter() {
    const [count, set] = useState(0)
    setCount = set
    return <Square name="m" renderOrder={count} />
  }
  const scene = await mount(kept(<Counter />))
  const mesh = scene.find('m')
  const dispose = vi.spyOn(mesh.geometry, 'dispose')
  await act(async () => setCount(1))
  await scene.resize(...HIDDEN)
  await act(async () => setCount((count) => count + 1))
  expect(scene.layout()).toEqual({})
  await scene.resize(...SHOWN)
  expect([scene.find('m'), mesh.renderOrder, dispose.mock.calls]).toEqual([mesh, 2, []])
  await scene.resize(...HIDDEN)
  await scene.update(null)
  await vi.waitFor(() => expect(dispose).toHaveBeenCalled())
})

it('takes a material off its mesh while hidden, and puts it back', async () => {
  const scene = await mount(<mesh name="m">{kept(<meshNormalMaterial />)}</mesh>)
  const { material } = scene.find('m')
  await scene.resize(...HIDDEN)
  expect(scene.find('m').material).not.toBe(material)
  await scene.resize(...SHOWN)
  expect(scene.find('m').material).toBe(material)
})

it('is hidden by a transition, which ends', async () => {
  let setShown
  function App() {
    const [shown, set] = useState(true)
    setShown = set
    return (
      <>
        {switched(shown, <Square name="kept" />)}
        {!shown && <Square name="next" />}
      </>
    )
  }
  const scene = await mount(<App />)
  await act(async () => startTransition(() => setShown(false)))
  expect(Object.keys(scene.layout())).toEqual(['next'])
})

it('is hidden and shown in a frame drawn straight after the resize', async () => {
  const scene = await mount(kept(<Square name="m" />))
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
  const drawn = []
  scene.state.scene.onBeforeRender = () => drawn.push(scene.find('m').visible)
  for (const size of [HIDDEN, SHOWN, HIDDEN]) {
    scene.state.setSize(...size)
    scene.state.advance(1)
  }
  expect(drawn).toEqual([false, true, false])
})

it('shows no fallback of the app for hiding, and is not waited for by a test', async () => {
  const ui = <Suspense fallback={<Square name="spinner" />}>{kept(<Square name="m" />)}</Suspense>
  const scene = await mount(ui, ...HIDDEN, { timeout: 1 })
  for (const size of [HIDDEN, SHOWN, HIDDEN]) {
    await scene.resize(...size)
    expect(Object.keys(scene.layout())).toEqual(size === SHOWN ? ['m'] : [])
  }
})

describe.each([
  ['ResponsiveCamera', <ResponsiveCamera fov={30} position={[1, 2, 9]} />],
  [
    'FitCamera',
    <FitCamera>
      <Square />
    </FitCamera>,
  ],
])('%s', (_, element) => {
  const stateOf = ({ camera }) => [...camera.position.toArray(), camera.fov]
  const UNTOUCHED = [0, 0, 5, 75]

  it.each([
    ['its branch', kept(element), SHOWN],
    ['its branch, from the start', kept(element), HIDDEN],
    ['a branch farther out', kept(switched(true, element)), SHOWN],
  ])('leaves the camera as it was while hidden by %s', async (_, ui, first) => {
    const held = stateOf(await mount(element, ...SHOWN))
    expect(held).not.toEqual(UNTOUCHED)
    const scene = await mount(ui, ...first)
    for (const size of [first, SHOWN, HIDDEN, SHOWN]) {
      await scene.resize(...size)
      expectNear(stateOf(scene), size === SHOWN ? held : UNTOUCHED, 1e-9)
    }
  })

  it('keeps the user’s orbit under a fallback in the branch, until the branch is hidden', async () => {
    const never = new Promise(() => {})
    const Late = () => use(never)
    const ui = (waits) =>
      kept(
        <Suspense>
          {element}
          {waits && <Late />}
        </Suspense>,
      )
    const scene = await mount(ui(false))
    scene.camera.position.set(4, 4, 4)
    await scene.update(ui(true))
    await scene.advance(0)
    expect(scene.camera.position.toArray()).toEqual([4, 4, 4])
    await scene.resize(...HIDDEN)
    expectNear(stateOf(scene), UNTOUCHED, 1e-9)
  })
})

it.each([false, undefined])(
  'may be turned on from %s, around a child that reads the store',
  async (from) => {
    const Child = () => <group name="child" position-x={useThree().size.width} />
    const ui = (keepMounted) => (
      <AspectBreakpoints values={[1]}>
        <At range={1} keepMounted={keepMounted}>
          <Child />
        </At>
      </AspectBreakpoints>
    )
    const scene = await mount(ui(from))
    await scene.update(ui(true))
    await scene.resize(900, 600)
    expect(scene.find('child').position.x).toBe(900)
  },
)
