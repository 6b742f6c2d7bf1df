import { OrbitControls, OrthographicCamera, PerspectiveCamera } from '@react-three/drei'
import fc from 'fast-check'
import { Anchor, AspectBreakpoints, FitCamera, Region, ResponsiveCamera } from 'r3f-responsive'
import { StrictMode } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { anySize, between, forAll, triple } from '../../support/cameras.js'
import { mount, Square } from '../../support/scene.jsx'
import { vertexPosition } from '../../support/versions.js'
import { expectNear, pixelOf, projectedRect, EXACT } from '../../support/witness.js'

/** With either camera, a 16 × 9 plane fills a canvas of 1920 × 1080. */
const KINDS = [
  ['perspective', { camera: { fov: 90, position: [0, 0, 4.5] } }],
  ['orthographic', { orthographic: true, camera: { zoom: 120 } }],
]
const stateOf = ({ fov, zoom, near, far, position, projectionMatrix }) => [
  fov,
  zoom,
  near,
  far,
  ...position,
  ...projectionMatrix.elements,
]
const rectIn = (scene) => projectedRect(scene.find('m'), scene.state)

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

describe('FitCamera', () => {
  const knot = new THREE.TorusKnotGeometry(1, 0.3, 128, 16)
  const model = (scale = 1) => (
    <mesh
      name="m"
      geometry={knot}
      dispose={null}
      scale={scale}
      position={[3 * scale, -2 * scale, scale]}
    />
  )
  const centreOf = (scene) =>
    new THREE.Box3().setFromObject(scene.find('m'), true).getCenter(new THREE.Vector3())

  function expectFramed(scene, [left, top, right, bottom]) {
    const rect = rectIn(scene)
    const room = Math.min(
      rect.left - left,
      rect.top - top,
      right - rect.right,
      bottom - rect.bottom,
    )
    expect(room).toBeGreaterThan(-1e-3)
    expect(room).toBeLessThan(EXACT)
    expectNear(
      pixelOf(scene.state.scene, scene.state, centreOf(scene).toArray()),
      [(left + right) / 2, (top + bottom) / 2],
      0.05,
    )
    const { min, max } = new THREE.Box3().setFromPoints(
      Array.from({ length: knot.attributes.position.count }, (_, i) =>
        vertexPosition(scene.find('m'), i, new THREE.Vector3())
          .applyMatrix4(scene.find('m').matrixWorld)
          .project(scene.camera),
      ),
    )
    expect([min.z > -1, max.z < 1]).toEqual([true, true])
  }

  it.each(KINDS)(
    'frames a model of any size from any side without turning a %s camera',
    async (_, options) => {
      const scene = await mount(null, 800, 600, options)
      await forAll(
        60,
        {
          turn: triple(between(-3, 3)),
          size: anySize,
          scale: fc.constantFrom(0.003, 1, 3000),
          half: fc.boolean(),
        },
        async ({ turn, size: [width, height], scale, half }) => {
          await scene.update(null)
          await scene.resize(width, height)
          const direction = scene.camera.quaternion.setFromEuler(new THREE.Euler(...turn)).toArray()
          await scene.update(
            <Region width={half ? '50%' : '100%'} x="right">
              <FitCamera margin="16px">{model(scale)}</FitCamera>
            </Region>,
          )
          await scene.advance(0)
          expectFramed(scene, [(half ? width / 2 : 0) + 16, 16, width - 16, height - 16])
          expect(scene.camera.quaternion.toArray()).toEqual(direction)
        },
      )
    },
  )

  it.each(KINDS)(
    'leaves near and far when it can, and undoes all on unmount: %s',
    async (_, options) => {
      const scene = await mount(null, 800, 600, options)
      const before = stateOf(scene.camera)
      await scene.update(
        <Region width="50%" x="left">
          <FitCamera>{model()}</FitCamera>
        </Region>,
      )
      expect([scene.camera.near, scene.camera.far]).toEqual([0.1, 1000])
      await scene.update(null)
      expect(stateOf(scene.camera)).toEqual(before)
    },
  )

  it('has OrbitControls pivot on the model and stay free, until the size changes', async () => {
    const ui = () => (
      <StrictMode>
        <FitCamera>{model()}</FitCamera>
        <OrbitControls makeDefault />
      </StrictMode>
    )
    const scene = await mount(ui(), 800, 600, { camera: { position: [4, 3, 5] } })
    await scene.advance(0.1)
    expectNear(
      scene.camera.getWorldDirection(new THREE.Vector3()),
      new THREE.Vector3(-4, -3, -5).normalize(),
      1e-9,
    )
    expectNear(scene.state.controls.target, centreOf(scene), 1e-6)
    expectFramed(scene, [0, 0, 800, 600])

    const moved = scene.camera.position.set(9, 9, -9).clone()
    await scene.update(ui())
    await scene.advance(0.1)
    expectNear(scene.camera.position, moved, 1e-9)
    await scene.resize(400, 900)
    expectFramed(scene, [0, 0, 400, 900])
  })

  it('frames content that changes inside a frame, with an earlier anchor right too', async () => {
    const scene = await mount(
      <>
        <Anchor name="a" x="left" y="top" distance={2} />
        <FitCamera>
          <Square name="old" />
          <group name="late" visible={false}>
            {model()}
          </group>
        </FitCamera>
      </>,
    )
    scene.find('old').visible = false
    scene.find('late').visible = true
    await scene.advance(0)
    expectFramed(scene, [0, 0, 800, 600])
    expectNear(pixelOf(scene.find('a'), scene.state), [0, 0])
  })

  it.each(KINDS)(
    'frames after ResponsiveCamera has set the lens of a %s camera, in either order',
    async (_, options) => {
      const parts = [
        <FitCamera key="fit">{model()}</FitCamera>,
        <ResponsiveCamera key="lens" design={[1920, 1080]} />,
      ]
      for (const order of [parts, [...parts].reverse()]) {
        const scene = await mount(order, 800, 600, options)
        expectFramed(scene, [0, 0, 800, 600])
        await scene.resize(600, 800)
        expectFramed(scene, [0, 0, 600, 800])
      }
    },
  )

  it('frames with a camera in a rig', async () => {
    const scene = await mount(
      <>
        <FitCamera>{model()}</FitCamera>
        <group rotation={[0.3, 1, 0]} position={[1, 2, 3]} scale={2}>
          <PerspectiveCamera makeDefault />
        </group>
      </>,
    )
    expectFramed(scene, [0, 0, 800, 600])
  })

  it('takes a margin in world units', async () => {
    const scene = await mount(
      <FitCamera margin={2}>
        <Square name="m" />
      </FitCamera>,
    )
    expectNear(rectIn(scene), { height: 120 })
  })

  it('slides with a tracked element without undoing a dolly', async () => {
    let bounds = { left: 0, top: 0, width: 400, height: 400 }
    const scene = await mount(
      <Region track={{ current: { getBoundingClientRect: () => bounds } }}>
        <FitCamera>
          <Square name="m" />
        </FitCamera>
      </Region>,
    )
    scene.camera.position.z *= 2
    bounds = { ...bounds, top: 100 }
    await scene.advance(0)
    expectNear(rectIn(scene), { left: 100, top: 200, width: 200 })
  })

  it.each([
    ['nothing', null],
    ['a point', <Square scale={0} position={[1, 1, 1]} />],
  ])('stays finite for %s', async (_, child) => {
    const { camera } = await mount(<FitCamera margin="900px">{child}</FitCamera>)
    expect(stateOf(camera).every(Number.isFinite)).toBe(true)
  })
})
