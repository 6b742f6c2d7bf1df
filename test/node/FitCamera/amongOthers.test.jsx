import { Hud, OrthographicCamera, PerspectiveCamera } from '@react-three/drei'
import { createPortal } from '@react-three/fiber'
import { AspectBreakpoints, FitCamera, ResponsiveGroup, Stack } from 'r3f-responsive'
import { Fragment } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect, rectIn } from '../../support/witness.js'
import { framed, stateOf } from '../cameras/company.jsx'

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
