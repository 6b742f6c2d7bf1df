import { OrbitControls, PerspectiveCamera } from '@react-three/drei'
import fc from 'fast-check'
import { Anchor, FitCamera, Region, ResponsiveCamera } from 'r3f-responsive'
import { StrictMode } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { anySize, between, forAll, triple } from '../../support/cameras.js'
import { mount, Square } from '../../support/scene.jsx'
import { vertexPosition } from '../../support/versions.js'
import { EXACT, expectNear, pixelOf, rectIn } from '../../support/witness.js'
import { KINDS, stateOf } from '../cameras/lenses.js'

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
