import { OrthographicCamera } from '@react-three/drei'
import { Anchor, AspectBreakpoints, ResponsiveCamera } from 'r3f-responsive'
import { StrictMode } from 'react'
import { describe, expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf, rectIn } from '../../support/witness.js'
import { KINDS, stateOf } from '../cameras/lenses.js'

describe.each(KINDS)('ResponsiveCamera with a %s camera', (_, options) => {
  const composed = (props) => (
    <StrictMode>
      <Anchor name="a" x="right" y="bottom" />
      <ResponsiveCamera design={[1920, 1080]} {...props} />
      <Square name="m" size={[16, 9]} />
    </StrictMode>
  )

  it.each([
    ['contain', { width: 390 }, { height: 1080 }],
    ['cover', { height: 844 }, { width: 3840 }],
    ['width', { width: 390 }, { width: 3840 }],
    ['height', { height: 844 }, { height: 1080 }],
  ])(
    'keeps the design by %s, with anchors right in the same frame',
    async (mode, onPhone, onWide) => {
      const scene = await mount(composed({ mode }), 390, 844, options)
      expectNear(rectIn(scene), onPhone)
      expectNear(pixelOf(scene.find('a'), scene.state), [390, 844])
      await scene.resize(3840, 1080)
      expectNear(rectIn(scene), onWide)
      expectNear(pixelOf(scene.find('a'), scene.state), [3840, 1080])
    },
  )

  it('is where it began after 100 resizes, and as it was after unmounting', async () => {
    const scene = await mount(null, 700, 900, options)
    const untouched = stateOf(scene.camera)
    await scene.update(composed({ position: [1, null, 6] }))
    const began = stateOf(scene.camera)
    for (let i = 0; i < 100; i++) await scene.resize((i * 379) % 3000, 200 + ((i * 211) % 1500))
    await scene.resize(700, 900)
    expect(stateOf(scene.camera)).toEqual(began)
    await scene.update(null)
    expect(stateOf(scene.camera)).toEqual(untouched)
  })

  it('leaves the user’s orbit, dolly and zoom alone', async () => {
    const scene = await mount(composed({ position: [0, 0, 4.5] }), 1920, 1080, options)
    scene.camera.position.set(3, 2, 1)
    const zoom = (scene.camera.zoom *= 2)
    await scene.resize(390, 844)
    await scene.update(composed({ position: [0, 0, 4.5] }))
    await scene.resize(1920, 1080)
    expect([...scene.camera.position, scene.camera.zoom]).toEqual([3, 2, 1, zoom])
  })
})

describe('ResponsiveCamera', () => {
  it('caps the field of view', async () => {
    expect(
      (await mount(<ResponsiveCamera design={[1920, 1080]} maxFov={100} />, 390, 844)).camera.fov,
    ).toBe(100)
  })

  it('takes functions of the canvas, and overrides by range that do not cascade', async () => {
    const scene = await mount(
      <AspectBreakpoints values={[1]}>
        <ResponsiveCamera
          zoom={({ width }) => width / 400}
          at={[{ fov: ({ aspect }) => 30 / aspect, position: [null, 1, 9] }]}
        />
      </AspectBreakpoints>,
      400,
      800,
    )
    const { camera } = scene
    expect([camera.fov, camera.zoom, ...camera.position]).toEqual([60, 1, 0, 1, 9])
    camera.position.x = 2
    await scene.resize(800, 600)
    expect([camera.fov, camera.zoom, ...camera.position]).toEqual([75, 2, 2, 0, 5])
  })

  it('follows a swapped default camera, and restores each that it leaves', async () => {
    const ui = (flat) => (
      <>
        <ResponsiveCamera design={[800, 300]} />
        <OrthographicCamera name="flat" makeDefault={flat} zoom={10} />
      </>
    )
    const scene = await mount(ui(false), 400, 300)
    const first = scene.camera
    const widened = first.fov
    expect(widened).toBeGreaterThan(100)
    await scene.update(ui(true))
    expect([first.fov, scene.camera.zoom]).toEqual([75, 5])
    await scene.update(ui(false))
    expect([first.fov, scene.find('flat').zoom]).toEqual([widened, 10])
  })

  it('leaves the camera as it was when a function fails on a resize', async () => {
    const scene = await mount(
      <ResponsiveCamera
        position={({ width }) => [width, 0, 5]}
        fov={({ width }) => (width < 500 ? 200 : 40)}
      />,
    )
    await expect(scene.resize(400, 600)).rejects.toThrow(
      '<ResponsiveCamera> fov (a function) returned 200',
    )
    expect([scene.camera.fov, ...scene.camera.position]).toEqual([75, 0, 0, 5])
  })
})
