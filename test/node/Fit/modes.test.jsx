import { Fit } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { anyParent, forAll } from '../../support/cameras.js'
import { mount, Square } from '../../support/scene.jsx'
import { EXACT, expectNear } from '../../support/witness.js'
import { draw, rectIn, setting } from '../content/shapes.jsx'

describe('Fit', () => {
  it('fills the box with deep content that a first stretch would make no wider', async () => {
    const scene = await mount(
      <Fit mode="fill">
        <mesh name="a" rotation={[-0.01, -0.41, 0.57]}>
          <primitive
            object={new THREE.TetrahedronGeometry(0.6).rotateX(0.4).translate(-0.2, 0.1, 0.3)}
          />
        </mesh>
      </Fit>,
      956,
      272,
      { camera: { fov: 62 } },
    )
    expectNear(rectIn(scene), { left: 0, top: 0, right: 956, bottom: 272 })
  })

  it.each(['contain', 'cover', 'width', 'height', 'fill'])(
    '%s holds for random content, views and parents',
    async (mode) => {
      const scene = await mount(null)
      await forAll(120, { ...setting, parent: anyParent }, async (given) => {
        const { rect, room, placed } = await draw(scene, given, (mesh, props) => (
          <group {...given.parent}>
            <Fit {...props} mode={mode} billboard={given.billboard}>
              {mesh}
            </Fit>
          </group>
        ))
        const tight = {
          contain: Math.min(room.x, room.y),
          cover: Math.max(room.x, room.y),
          width: room.x,
          height: room.y,
          fill: Math.abs(room.x) + Math.abs(room.y),
        }
        if (mode === 'contain') {
          expect(Math.min(rect.left, rect.top)).toBeGreaterThan(16 - 1e-3)
          expect(Math.max(rect.right - scene.state.size.width, rect.bottom - 900)).toBeLessThan(
            -16 + 1e-3,
          )
        }
        if (mode === 'cover') expect(tight.cover).toBeLessThan(1e-3)
        expectNear([tight[mode]], [0], EXACT)
        expectNear(rect, placed, EXACT)
      })
    },
  )

  it('sizes its box inside the margin, and places the content in it', async () => {
    const scene = await mount(
      <Fit name="a" width="50%" height="100px" x="right" y="bottom" margin="100px">
        <Square size={[6, 1]} />
      </Fit>,
    )
    expectNear(rectIn(scene), { left: 400, right: 700, bottom: 500, height: 50 })
  })

  it('fits content that is far from its own origin', async () => {
    const scene = await mount(
      <Fit name="a">
        <mesh position={[500, -300, -900]}>
          <boxGeometry />
        </mesh>
      </Fit>,
    )
    expectNear(rectIn(scene), { top: 0, bottom: 600, left: 100 })
  })

  it('keeps solid content past the near plane of an orthographic camera', async () => {
    const scene = await mount(
      <Fit name="a">
        <mesh>
          <boxGeometry />
        </mesh>
      </Fit>,
      800,
      600,
      { orthographic: true },
    )
    expectNear(rectIn(scene), { height: 600 })
    expect(new THREE.Box3().setFromObject(scene.find('a')).max.z).toBeLessThan(
      5 - scene.camera.near,
    )
  })
})
