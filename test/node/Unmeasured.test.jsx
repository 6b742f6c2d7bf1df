import { Unmeasured } from 'r3f-responsive'
import { screenRect } from 'r3f-responsive/math'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { Square } from '../support/scene.jsx'
import { expectNear, pixelOf } from '../support/witness.js'
import { card, fit } from './content/card.jsx'

describe('Unmeasured', () => {
  it('is not watched, and moves with the content', async () => {
    const geometry = new THREE.SphereGeometry()
    const reads = vi.spyOn(geometry.attributes.position, 'getX')
    geometry.boundingSphere = new THREE.Sphere()
    const scene = await fit(
      <>
        {card}
        <Unmeasured name="floor" userData={{ id: 7 }} position={[0.5, 0.5, 0]}>
          <mesh geometry={geometry} />
        </Unmeasured>
      </>,
    )
    await scene.advance(0.1)
    scene.find('m').scale.setScalar(2)
    scene.find('floor').add(new THREE.Mesh(geometry))
    await scene.advance(0.1)
    expectNear(pixelOf(scene.find('floor'), scene.state), [334, 16])
    expect(reads).not.toHaveBeenCalled()
    expect(scene.find('floor').userData.id).toBe(7)
  })

  it('is left out by screenRect, as are shadows, unless it is asked for', async () => {
    const scene = await fit(
      <>
        {card}
        <Unmeasured name="floor">
          <Square size={[2, 2]} />
        </Unmeasured>
        <mesh name="shadow">
          <planeGeometry args={[3, 3]} />
          <shadowMaterial />
        </mesh>
      </>,
    )
    const heightOf = (name) => screenRect(scene.find(name), scene.camera, scene.state.size).height
    expectNear(['fit', 'floor', 'shadow'].map(heightOf), [268, 2 * 268, 3 * 268])
  })
})
