import { CameraControls, OrbitControls } from '@react-three/drei'
import { useThree } from '@react-three/fiber'
import { FitCamera, Region, ResponsiveCamera } from 'r3f-responsive'
import { useLayoutEffect } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { serveDraco } from '../../support/assets.js'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { expectNear, pixelOf } from '../../support/witness.js'
import { SHAPES } from '../content/models.jsx'

serveDraco()

describe.each([
  ['OrbitControls', OrbitControls],
  ['CameraControls', CameraControls],
])('with %s', (_, Controls) => {
  async function drag() {
    await commands.mouse('move', 300, 200)
    await commands.mouse('down')
    await commands.mouse('move', 380, 230, { steps: 4 })
    await commands.mouse('up')
    await frames(20)
  }

  it.each([false, true])(
    'FitCamera frames into the right half, and they pivot on the model (orthographic: %s)',
    async (orthographic) => {
      const Knot = SHAPES['torus knot']
      const canvas = await show(
        <>
          <Controls makeDefault />
          <Region width="50%" x="right">
            <FitCamera margin="16px">
              <Knot name="knot" position={[7, -3, 2]} />
            </FitCamera>
          </Region>
        </>,
        600,
        400,
        { orthographic, camera: { position: [3, 2, 5] } },
      )
      await frames(10)
      const { camera, scene } = canvas.state
      const direction = () => camera.getWorldDirection(new THREE.Vector3())
      const centre = new THREE.Box3()
        .setFromObject(scene.getObjectByName('knot'), true)
        .getCenter(new THREE.Vector3())
        .toArray()
      const rect = (await canvas.picture()).find('red')
      expectNear([Math.min(rect.left - 316, 584 - rect.right)], [0], 1)
      expectNear(direction(), new THREE.Vector3(-3, -2, -5).normalize(), 1e-6)

      const before = direction()
      await drag()
      expect(direction().angleTo(before)).toBeGreaterThan(0.3)
      expectNear(pixelOf(scene, canvas.state, centre), [450, 200], 0.1)
    },
  )

  const degreesFrom = ({ camera }, side) =>
    THREE.MathUtils.radToDeg(
      new THREE.Vector3()
        .setFromMatrixColumn(camera.matrixWorld, 2)
        .angleTo(new THREE.Vector3(...side)),
    )

  it('a frame that comes before React has made them the default is right, and earns no warning', async () => {
    let first
    function EarlyFrame() {
      const get = useThree((state) => state.get)
      useLayoutEffect(() => {
        queueMicrotask(() => {
          const { controls } = get()
          get().advance(0)
          first = { controls, off: degreesFrom(get(), [4, 2.5, 9]) }
        })
      }, [get])
      return null
    }
    const canvas = await show(null, 200, 150, { frameloop: 'never' })
    canvas.update(
      <>
        <ResponsiveCamera position={[4, 2.5, 9]} />
        <Controls makeDefault />
        <FitCamera>
          <Marker position-y={1} />
        </FitCamera>
        <EarlyFrame />
      </>,
    )
    await until(() => expect(first).toBeDefined())
    expect(first.controls).toBeNull()
    expect(first.off).toBeLessThan(1e-4)
  })

  it.each([false, true])(
    'a drag in mid-flight turns the camera as far as at rest (orthographic: %s)',
    async (orthographic) => {
      const ui = (subject) => (
        <>
          <Controls makeDefault />
          <FitCamera subject={subject} smoothTime={0.3}>
            <Marker scale={4} />
            <Marker name="part" position={[1, 1, 1]} />
          </FitCamera>
        </>
      )
      const canvas = await show(ui(), 400, 400, { orthographic, frameloop: 'never' })
      let seconds = 0
      const run = (count) => {
        for (let i = 0; i < count; i++) canvas.state.advance((seconds += 1 / 30))
      }
      await frames(3)
      run(2)
      canvas.update(ui('part'))
      await frames(3)
      run(9)
      // An eighth of the canvas's height is an eighth of a turn.
      await commands.mouse('move', 200, 200)
      await commands.mouse('down')
      for (const x of [190, 170, 150]) {
        await commands.mouse('move', x, 200)
        run(1)
      }
      await commands.mouse('up')
      run(240)
      expect(degreesFrom(canvas.state, [1, 0, 1])).toBeLessThan(0.01)
      expectNear(pixelOf(canvas.state.scene, canvas.state, [1, 1, 1]), [200, 200])
    },
  )

  it('ResponsiveCamera sets position and zoom, and leaves an orbit alone', async () => {
    const canvas = await show(
      <>
        <ResponsiveCamera position={[0, 0, 9]} design={[1200, 400]} />
        <Controls makeDefault />
      </>,
      600,
      400,
      { orthographic: true },
    )
    await frames(10)
    const { camera } = canvas.state
    expectNear([...camera.position, camera.zoom], [0, 0, 9, 0.5], 1e-6)
    await drag()
    canvas.resize(300, 400)
    await until(() => expect(canvas.state.size.width).toBe(300))
    await frames(3)
    expect(camera.position.x).toBeLessThan(-2)
    expect(camera.zoom).toBe(0.25)
  })
})
