import { FitCamera } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, rectIn } from '../../support/witness.js'
import { orbit, PAIRS, zoomIn } from '../cameras/steering.jsx'

/** How many corners of a box mesh are ahead of the camera, but cut off by near or far. */
function cornersCut({ geometry, matrixWorld }, camera) {
  const { position } = geometry.attributes
  return Array.from({ length: position.count }, (_, i) => {
    const point = new THREE.Vector3().fromBufferAttribute(position, i).applyMatrix4(matrixWorld)
    return -point.applyMatrix4(camera.matrixWorldInverse).z
  }).filter(
    (depth) =>
      depth >= camera.far || (depth <= camera.near && (depth > 0 || camera.isOrthographicCamera)),
  ).length
}

describe.each(PAIRS)('near and far keep all the content: %s', (_, controls, options) => {
  describe.each([4000, 0.04])('%s units wide', (width) => {
    const ui = (subject) => [
      <FitCamera key="fit" subject={subject} smoothTime={0.1}>
        <group scale={width}>
          <mesh name="body">
            <boxGeometry args={[1, 0.2, 0.5]} />
          </mesh>
          <mesh name="part" position={[0.4, 0, 0.3]}>
            <boxGeometry args={[0.02, 0.02, 0.02]} />
          </mesh>
        </group>
      </FitCamera>,
      controls(),
    ]
    async function expectWhole(scene, frames) {
      for (let frame = 0; frame < frames; frame++) {
        await scene.advance(1 / 60)
        for (const name of ['body', 'part'])
          expect(cornersCut(scene.find(name), scene.camera), name).toBe(0)
      }
    }

    it('in a flight to a part and back, at any orbit, and zoomed out', async () => {
      const scene = await mount(ui(), 800, 600, options)
      for (const subject of ['part', undefined]) {
        await scene.update(ui(subject))
        await expectWhole(scene, 45)
        for (let turn = 0; turn < 4; turn++) {
          orbit(scene, 90)
          await scene.advance(0.2)
          await expectWhole(scene, 1)
        }
      }
      zoomIn(scene, 1 / 10)
      await expectWhole(scene, 10)
      await scene.update(null)
      expect(scene.camera).toMatchObject({ near: 0.1, far: 1000 })
    })
  })
})

describe.each([false, true])('orthographic: %s', (orthographic) => {
  const ui = (props, late) => (
    <FitCamera {...props}>
      <Square name="a" position-x={-2} />
      <Square name="b" position-x={2} />
      <Square name="c" position-x={20} />
      {late && <Square name="d" position-x={6} />}
    </FitCamera>
  )
  const expectAcross = (scene, first, last) =>
    expectNear([rectIn(scene, first).left, rectIn(scene, last).right], [0, 800])

  it('frames those of a list that are present, and flies when another comes', async () => {
    const props = { subject: ['a', 'b', 'd'], smoothTime: 0.1 }
    const scene = await mount(ui(props), 800, 600, { orthographic })
    expectAcross(scene, 'a', 'b')
    await scene.update(ui(props, true))
    await scene.advance(0)
    expectAcross(scene, 'a', 'b')
    await scene.advance(1)
    expectAcross(scene, 'a', 'd')
  })

  it('leaves the user’s view alone when the same list is written again', async () => {
    const scene = await mount(ui({ subject: ['a', 'b'] }), 800, 600, { orthographic })
    scene.camera.position.x = 3
    await scene.update(ui({ subject: ['a', 'b'] }))
    await scene.advance(0)
    expect(scene.camera.position.x).toBe(3)
  })

  it('measures content as it now stands for a new resetKey', async () => {
    const scene = await mount(ui({ resetKey: 0 }), 800, 600, { orthographic })
    await scene.advance(0.5)
    scene.find('c').position.x = 9
    await scene.advance(0.1)
    expect(rectIn(scene, 'c').right).toBeLessThan(500)
    await scene.update(ui({ resetKey: 1 }))
    await scene.advance(0)
    expectAcross(scene, 'a', 'c')
  })
})
