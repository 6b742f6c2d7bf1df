// The camera components among others: each other, portals, Suspense and the user's own changes.
import { OrbitControls, PerspectiveCamera } from '@react-three/drei'
import { AspectBreakpoints, At, FitCamera, ResponsiveCamera } from 'r3f-responsive'
import { Fragment, StrictMode, Suspense } from 'react'
import { describe, expect, it } from 'vitest'
import { act, mount, Square } from '../../support/scene.jsx'
import { Activity, use } from '../../support/versions.js'
import { expectNear, rectIn } from '../../support/witness.js'
import { framed, stateOf } from './company.jsx'

const lens = (
  <ResponsiveCamera key="lens" design={[800, 600]} position={({ aspect }) => [1, 2, 10 / aspect]} />
)

describe.each([false, true])('both at once, orthographic: %s', (orthographic) => {
  it.each([
    ['lens first', Fragment, [lens, framed()]],
    ['framing first', Fragment, [framed(), lens]],
    ['lens first, strict', StrictMode, [lens, framed()]],
    ['framing first, strict', StrictMode, [framed(), lens]],
  ])('leave the camera as they found it: %s', async (_, Mode, parts) => {
    const scene = await mount(<Mode />, 800, 600, { orthographic })
    const before = stateOf(scene.camera)
    await scene.update(<Mode>{parts}</Mode>)
    await scene.resize(400, 800)
    expectNear(rectIn(scene), { left: 0, right: 400 })
    await scene.update(<Mode />)
    expectNear(stateOf(scene.camera), before, 1e-9)
  })

  it.each([false, true])(
    'hand back to the lens when the framing leaves, keepMounted: %s',
    async (keepMounted) => {
      const alone = await mount(lens, 600, 400, { orthographic })
      const scene = await mount(
        <AspectBreakpoints values={[1]}>
          {lens}
          <At range={0} keepMounted={keepMounted}>
            {framed()}
          </At>
        </AspectBreakpoints>,
        600,
        400,
        { orthographic },
      )
      for (let trip = 0; trip < 3; trip++) {
        await scene.resize(300, 800)
        expectNear(rectIn(scene), { left: 0, right: 300 })
        await scene.resize(600, 400)
        expectNear(stateOf(scene.camera), stateOf(alone.camera), 1e-9)
      }
    },
  )
})

describe.each([
  ['ResponsiveCamera', lens],
  ['FitCamera', framed()],
])('%s', (_, element) => {
  it('keeps the user’s orbit while a sibling suspends', async () => {
    let finish
    const loading = new Promise((resolve) => (finish = resolve))
    const Late = ({ waits }) => void (waits && use(loading))
    const ui = (waits) => (
      <Suspense>
        {element}
        <Late waits={waits} />
      </Suspense>
    )
    const scene = await mount(ui(false))
    scene.camera.position.set(4, 4, 4)
    for (const step of [() => scene.update(ui(true)), () => act(async () => finish())]) {
      await step()
      await scene.advance(0)
      expect([...scene.camera.position]).toEqual([4, 4, 4])
    }
  })

  it.runIf(Activity)('takes over from one that Activity hides in the same commit', async () => {
    const ui = (shown) =>
      [0, 1].map((i) => (
        <Activity key={i} mode={i === shown ? 'visible' : 'hidden'}>
          {element}
        </Activity>
      ))
    const scene = await mount(ui(), 400, 800, { orthographic: true })
    const before = stateOf(scene.camera)
    await scene.update(ui(0))
    const held = stateOf(scene.camera)
    expect(held).not.toEqual(before)
    await scene.update(ui(1))
    expectNear(stateOf(scene.camera), held, 1e-9)
    await scene.update(ui())
    expectNear(stateOf(scene.camera), before, 1e-9)
  })
})

it.each([
  ['ResponsiveCamera', <ResponsiveCamera position={[0, 1, 8]} design={[1600, 600]} dolly />],
  [
    'FitCamera',
    <FitCamera>
      <Square position-x={1} />
    </FitCamera>,
  ],
])(
  '%s keeps the user’s view through a fallback that hides drei’s camera too',
  async (_, element) => {
    let finish
    let loading = new Promise((resolve) => (finish = () => resolve((loading = null))))
    const Late = ({ waits }) => {
      if (waits && loading) throw loading
      return null
    }
    const ui = (waits) => (
      <Suspense>
        <PerspectiveCamera makeDefault position-z={5} />
        <OrbitControls makeDefault />
        {element}
        <Late waits={waits} />
      </Suspense>
    )
    const scene = await mount(null)
    const fibers = scene.camera
    const untouched = stateOf(fibers)
    await scene.update(ui(false))
    await scene.advance(0)
    const pivot = scene.state.controls.target.clone()
    scene.camera.position.set(6, 2, 0)
    await scene.update(ui(true))
    await act(async () => finish())
    await scene.advance(0.05)
    expectNear(
      [...scene.camera.position, ...scene.state.controls.target],
      [6, 2, 0, ...pivot],
      1e-9,
    )
    expectNear(stateOf(fibers), untouched, 1e-9)
  },
)

it('a lens that is easing back stops when its component leaves', async () => {
  const scene = await mount(<ResponsiveCamera key="old" fov={30} smoothTime={0.5} />)
  await scene.update(<ResponsiveCamera key="old" smoothTime={0.5} />)
  await scene.advance(0.1)
  await scene.update(<ResponsiveCamera key="new" fov={50} />)
  await scene.advance(0.2)
  expect(scene.camera.fov).toBe(50)
})
