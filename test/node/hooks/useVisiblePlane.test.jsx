import { useVisiblePlane } from 'r3f-responsive'
import { describe, expect, it } from 'vitest'
import { mount } from '../../support/scene.jsx'
import { expectNear } from '../../support/witness.js'

describe('useVisiblePlane', () => {
  async function probe(options, camera) {
    const planes = []
    const Probe = () => void planes.push(useVisiblePlane(options))
    return [await mount(<Probe />, 800, 400, { camera: { fov: 90, ...camera } }), planes]
  }

  it('measures depth along the view axis', async () => {
    const [, planes] = await probe(undefined, { position: [5, 0, 5], rotation: [0, 0, 0] })
    expectNear(
      planes[0],
      { width: 20, height: 10, left: -10, top: 5, distance: 5, aspect: 2, unitsPerPixel: 0.025 },
      1e-9,
    )
  })

  it.each([
    [{ z: -5 }, 20],
    [{ distance: 2 }, 4],
  ])('takes %j', async (options, height) => {
    expectNear((await probe(options))[1][0], { height }, 1e-9)
  })

  it('renders when its numbers change, and only then', async () => {
    const [scene, planes] = await probe()
    scene.camera.position.set(3, 0, 4)
    scene.camera.lookAt(0, 0, 0)
    await scene.advance(0.05)
    await scene.resize(0, 0)
    await scene.resize(800, 400)
    expect(planes).toHaveLength(1)
    scene.camera.position.set(6, 0, 8)
    await scene.advance(0)
    expectNear(planes.at(-1), { height: 20 }, 1e-9)
    expect(planes).toHaveLength(2)
  })
})
