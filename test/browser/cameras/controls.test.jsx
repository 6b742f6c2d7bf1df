import { CameraControls, OrbitControls } from '@react-three/drei'
import { FitCamera, Region, ResponsiveCamera } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { serveDraco } from '../../support/assets.js'
import { frames, show, until } from '../../support/browser.jsx'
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
