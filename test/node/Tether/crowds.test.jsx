import fc from 'fast-check'
import { Anchor, Fit, Region, Tether } from 'r3f-responsive'
import { createRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { between, CAMERAS, forAll, makeCamera, triple } from '../../support/cameras.js'
import { EachFrame, mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect } from '../../support/witness.js'

// A hair of depth is enough to have a label solved in every frame.
describe('a flat label at rest lands where one that is solved does', () => {
  it.each(CAMERAS)('%s', async (name) => {
    const scene = await mount(null, 800, 600, { camera: makeCamera(name, 800, 600) })
    const target = new THREE.Mesh(new THREE.BoxGeometry().translate(0.1, 0.2, 0.3))
    const rule = fc.record({
      x: fc.constantFrom('left', 'center', 'right', '30%', '150%'),
      y: fc.constantFrom('top', 'center', 'bottom'),
      align: fc.constantFrom('outside', 'inside', 'origin'),
      overflow: fc.constantFrom('visible', 'shift', 'flip', 'hide'),
      margin: fc.constantFrom('8px', '2vw 5%', '-60px'),
    })
    const path = fc.array(triple(between(-1.2, 1.2)), { minLength: 10, maxLength: 10 })
    await forAll(12, { rule, path }, async ({ rule, path }) => {
      const tether = (z) => (
        <Tether to={target} unit="24px" {...rule}>
          <Square name={`label ${z}`} size={[3, 1]} position={[2, 1, z]} />
        </Tether>
      )
      await scene.update(
        <Region key={JSON.stringify(rule)} margin="40px 90px">
          <primitive object={target} />
          {tether(0)}
          {tether(1e-12)}
        </Region>,
      )
      await scene.advance(0.1)
      const [flat, solved] = [scene.find('label 0'), scene.find('label 1e-12')]
      for (const [x, y, z] of path) {
        scene.camera.rotateY(0.01).updateWorldMatrix(true, false)
        target.position.set(x, y, 0.9 + z / 13).unproject(scene.camera)
        target.rotation.set(x, y, z)
        await scene.advance(0)
        expect(flat.parent.visible).toBe(solved.parent.visible)
        if (flat.parent.visible)
          expectNear(flat.matrixWorld.elements, solved.matrixWorld.elements, 1e-5)
      }
    })
  })
})

describe('a crowd of several hundred', () => {
  const cube = new THREE.BoxGeometry(0.2, 0.2, 0.2)
  const plane = new THREE.PlaneGeometry()
  const all = Array.from({ length: 90 }, (_, i) => i)
  const refs = all.map(() => createRef())
  const member = (i) => [
    <mesh
      key={`target ${i}`}
      name={`target ${i}`}
      ref={refs[i]}
      geometry={cube}
      position-x={i / 50 - 1}
    />,
    <Tether key={`tether ${i}`} to={refs[i]} y="top" margin="8px" unit="24px">
      <mesh name={`label ${i}`} geometry={plane} />
    </Tether>,
    <Tether key={`lost ${i}`} to={null} />,
    <Anchor key={`anchor ${i}`} />,
    <Fit key={`fit ${i}`} x="left" width={`${20 + i}px`}>
      <mesh name={`fitted ${i}`} geometry={plane} />
    </Fit>,
  ]

  it('is right for callbacks and in the picture, as members come, go and change', async () => {
    let members = []
    const check = vi.fn((state) => {
      const rectOf = (name) => projectedRect(state.scene.getObjectByName(name), state)
      for (const i of members) {
        const [label, fitted] = [rectOf(`label ${i}`), rectOf(`fitted ${i}`)]
        expectNear(label, { bottom: rectOf(`target ${i}`).top - 8, height: 24 })
        expectNear(fitted, { left: 0, width: 20 + i })
      }
    })
    const orbit = ({ camera }) => camera.translateX(0.1).rotateY(0.02).updateMatrixWorld()
    const scene = await mount(null)
    for (const next of [all.slice(20), all.toReversed(), all.filter((i) => i % 4), all]) {
      members = []
      await scene.update([
        next.flatMap(member),
        <EachFrame key="orbit" priority={-1} run={orbit} />,
        <EachFrame key="check" run={check} />,
      ])
      await scene.advance(0)
      members = next
      check.mockClear()
      await scene.advance(0.08)
      expect(check.mock.calls.length).toBeGreaterThan(3)
    }

    members = []
    const wide = new THREE.PlaneGeometry(3, 1).translate(0, 2, 0)
    for (const i of all) scene.find(`${['target', 'label', 'fitted'][i % 3]} ${i}`).geometry = wide
    await scene.advance(0)
    members = all
    check(scene.state)
  })
})
