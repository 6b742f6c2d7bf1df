// The camera components among others: each other, portals, Suspense and the user's own changes.
import { Hud, OrbitControls, OrthographicCamera, PerspectiveCamera } from '@react-three/drei'
import { createPortal } from '@react-three/fiber'
import {
  AspectBreakpoints,
  At,
  FitCamera,
  ResponsiveCamera,
  ResponsiveGroup,
  Stack,
} from 'r3f-responsive'
import { Fragment, StrictMode, Suspense } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { act, mount, Square } from '../../support/scene.jsx'
import { Activity, use } from '../../support/versions.js'
import { expectNear, projectedRect } from '../../support/witness.js'

const stateOf = ({ fov = 0, zoom, near, far, position }) => [fov, zoom, near, far, ...position]
const rectIn = (scene) => projectedRect(scene.find('m'), scene.state)
const framed = (props) => (
  <FitCamera key="fit" {...props}>
    <Square name="m" />
  </FitCamera>
)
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

describe('FitCamera', () => {
  it.each([
    ['perspective', PerspectiveCamera],
    ['orthographic', OrthographicCamera],
  ])('follows a %s camera that takes on a new size late, as in a Hud', async (_, Camera) => {
    const scene = await mount(
      <Hud>
        <Camera makeDefault position={[0, 0, 9]} />
        {framed()}
      </Hud>,
    )
    await scene.resize(400, 800)
    expectNear(scene.rectOf('m'), { left: 0, right: 400 })
    await scene.resize(1200, 400)
    expectNear(scene.rectOf('m'), { top: 0, bottom: 400 })
  })

  it('frames again when a prop moves it', async () => {
    const scene = await mount(framed({ position: [0, 0, 0] }))
    await scene.update(framed({ position: [3, 0, 0] }))
    await scene.advance(0)
    expectNear(rectIn(scene), { left: 100, right: 700 })
  })

  it('frames again when a range moves a group around it', async () => {
    const scene = await mount(
      <AspectBreakpoints values={[1]}>
        <ResponsiveGroup at={[{ scale: 0.5 }]}>{framed()}</ResponsiveGroup>
      </AspectBreakpoints>,
    )
    await scene.resize(400, 800)
    expectNear(rectIn(scene), { left: 0, right: 400 })
  })

  const scale = ({ visWidth }) => visWidth / 2
  it.each([
    [
      'inline props',
      () =>
        framed({
          position: new THREE.Vector3(1, 0, 0),
          bounds: new THREE.Box3().setFromArray([0, 0, 0, 1, 1, 1]),
        }),
    ],
    [
      'a function of the plane inside it',
      () => (
        <FitCamera>
          <ResponsiveGroup scale={scale}>
            <Square />
          </ResponsiveGroup>
        </FitCamera>
      ),
    ],
    [
      'a function of the plane around it',
      () => <ResponsiveGroup scale={scale}>{framed()}</ResponsiveGroup>,
    ],
  ])('gives one picture for one size, and keeps a dolly, with %s', async (_, ui) => {
    const scene = await mount(ui())
    const first = stateOf(scene.camera)
    await scene.resize(500, 600)
    await scene.resize(800, 600)
    expectNear(stateOf(scene.camera), first, 1e-9)
    scene.camera.position.z = 90
    await scene.advance(0)
    await scene.update(ui())
    await scene.advance(0)
    expect(scene.camera.position.z).toBe(90)
  })

  it('does not run the functions of a group inside it when only the camera moves', async () => {
    const counted = vi.fn(scale)
    const scene = await mount(
      <FitCamera>
        <ResponsiveGroup scale={counted}>
          <Square />
        </ResponsiveGroup>
      </FitCamera>,
    )
    counted.mockClear()
    scene.camera.position.z = 90
    await scene.advance(0)
    expect(counted).not.toHaveBeenCalled()
    expect(scene.camera.position.z).toBe(90)
  })

  it('keeps a near and far that are set after it has framed', async () => {
    const scene = await mount(framed())
    Object.assign(scene.camera, { near: 0.2, far: 5000 }).updateProjectionMatrix()
    await scene.resize(700, 600)
    expect(scene.camera).toMatchObject({ near: 0.2, far: 5000 })
    await scene.update(null)
    expect(scene.camera).toMatchObject({ near: 0.2, far: 5000 })
  })
})

it('frames a stack in a portal that mounted later, in the frame in which an item changes', async () => {
  const holder = new THREE.Group()
  const item = new THREE.Mesh(new THREE.PlaneGeometry(1, 1))
  const ui = (shown) => (
    <FitCamera margin="16px">
      <primitive object={holder} />
      {shown &&
        createPortal(
          <Stack>
            <primitive object={item} />
          </Stack>,
          holder,
        )}
    </FitCamera>
  )
  const scene = await mount(ui(false), 400, 300)
  await scene.update(ui(true))
  await scene.advance(0.2)
  item.geometry = new THREE.PlaneGeometry(1, 3)
  await scene.advance(0)
  expectNear(projectedRect(item, scene.state), { top: 16, bottom: 284 })
})

it.each([
  ['directly', Fragment],
  ['in a stack of its own', Stack],
])(
  'a Stack around a FitCamera keeps up with an item that follows the camera: %s',
  async (_, Item) => {
    const scene = await mount(
      <Stack>
        {framed()}
        <group>
          <Item>
            <ResponsiveGroup position={({ visWidth }) => [visWidth / 8, 0, 0]}>
              <Square name="beside" />
            </ResponsiveGroup>
          </Item>
        </group>
      </Stack>,
    )
    await scene.advance(0)
    const xOf = (name) => scene.find(name).matrixWorld.elements[12]
    const before = scene.camera.position.z
    scene.find('m').geometry = new THREE.PlaneGeometry(3, 3)
    await scene.advance(0)
    expect(scene.camera.position.z).toBeGreaterThan(2 * before)
    expectNear([xOf('m'), xOf('beside')], [-0.5, 1.5], 1e-9)
  },
)
