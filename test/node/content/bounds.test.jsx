import { Line } from '@react-three/drei'
import { Anchor, Fit, Stack } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf } from '../../support/witness.js'
import { inCorner, rectIn, SHAPES } from './shapes.jsx'

describe('bounds', () => {
  const flat = { orthographic: true, camera: { zoom: 100 } }
  const diamond = (
    <Square
      name="m"
      rotation-z={Math.PI / 4}
      size={[Math.SQRT2, Math.SQRT2]}
      position={[3, 0, 0]}
    />
  )

  it('box puts the corner of the box on the margin', async () => {
    const scene = await mount(
      inCorner(
        <mesh>
          <octahedronGeometry />
        </mesh>,
        { bounds: 'box' },
      ),
    )
    expectNear(pixelOf(scene.find('a'), scene.state, [-1, 1, 1]), [16, 16])
  })

  it('sphere stays inside however the content spins', async () => {
    const scene = await mount(
      inCorner(
        <mesh name="m">
          <boxGeometry args={[2, 1, 1]} />
        </mesh>,
        { bounds: 'sphere' },
      ),
    )
    let least = Infinity
    for (let i = 0; i < 200; i++) {
      scene.find('m').rotation.set(i * 0.7, i * 1.1, i * 0.23)
      await scene.advance(0)
      const { left, top } = rectIn(scene)
      least = Math.min(least, left, top)
    }
    expect(least).toBeGreaterThanOrEqual(16)
    expect(least).toBeLessThan(17)
  })

  it('a Box3 stands in for the content, and is followed when it changes', async () => {
    const bounds = new THREE.Box3(new THREE.Vector3(-1, -1, 0), new THREE.Vector3(1, 1, 0))
    const scene = await mount(inCorner(diamond, { bounds }), 800, 600, flat)
    expectNear(pixelOf(scene.find('a'), scene.state), [116, 116])
    bounds.min.x = -2
    await scene.advance(0)
    expectNear(pixelOf(scene.find('a'), scene.state), [216, 116])
  })

  it('leaves out what is hidden, a hit area, and a nested Anchor or Fit', async () => {
    const big = { size: [9, 9] }
    const scene = await mount(
      inCorner(
        <>
          {diamond}
          <Square {...big} visible={false} />
          <Square {...big} material-visible={false} />
          <Anchor name="inner" x="right">
            <Square {...big} />
          </Anchor>
          <Fit>
            <Square />
          </Fit>
        </>,
      ),
    )
    expectNear(rectIn(scene, 'm'), { left: 16, top: 16 })
    expectNear(pixelOf(scene.find('inner'), scene.state), [800, 300])
  })

  it.each([
    ['points', <points name="m" geometry={SHAPES['deep box']} />],
    ['lines', <lineSegments name="m" geometry={SHAPES['deep box']} />],
    [
      'fat lines',
      <Line
        name="m"
        points={[
          [1, 1, 0],
          [3, 2, 0],
        ]}
      />,
    ],
    ['a sprite', <sprite name="m" scale={[2, 1, 1]} position={[1, 1, 0.5]} />],
    [
      'a sprite of fixed size',
      <sprite name="m" scale={0.2}>
        <spriteMaterial sizeAttenuation={false} />
      </sprite>,
    ],
  ])('covers %s, also as the camera goes round', async (_, child) => {
    const scene = await mount(inCorner(child, { billboard: false }))
    scene.camera.position.set(5, 3, 4)
    scene.camera.lookAt(0, 0, 0)
    await scene.advance(0)
    expectNear(scene.rectOf('m'), { left: 16, top: 16 })
  })
})

it('scans a geometry once for all its users, never changes it, and never disposes it', async () => {
  const geometry = new THREE.SphereGeometry(1, 64, 32)
  const material = new THREE.MeshBasicMaterial()
  const before = JSON.stringify([geometry.attributes, geometry.boundingBox, material])
  const reads = vi.spyOn(geometry.attributes.position, 'getX')
  const disposed = vi.fn()
  for (const target of [geometry, material]) target.addEventListener('dispose', disposed)
  // The renderer would read the vertices too, for the sphere that it culls and sorts by.
  geometry.boundingSphere = new THREE.Sphere()
  const mesh = <mesh geometry={geometry} material={material} />
  const scene = await mount(
    <>
      {inCorner(mesh, { billboard: false })}
      <Fit>{mesh}</Fit>
      <Stack>
        {mesh}
        {mesh}
      </Stack>
    </>,
  )
  scene.camera.rotateY(0.1)
  await scene.resize(300, 900)
  await scene.advance(0.1)
  expect(reads.mock.calls.length).toBeGreaterThan(2000)
  expect(reads.mock.calls.length).toBeLessThanOrEqual(geometry.attributes.position.count)
  await scene.unmount()
  reads.mockRestore()
  expect(JSON.stringify([geometry.attributes, geometry.boundingBox, material])).toBe(before)
  expect(disposed).not.toHaveBeenCalled()
})

describe('awkward content', () => {
  const cloud = (...coordinates) => {
    const geometry = new THREE.BufferGeometry().setAttribute(
      'position',
      new THREE.Float32BufferAttribute(coordinates, 3),
    )
    geometry.boundingSphere = new THREE.Sphere()
    return <points geometry={geometry} />
  }

  it.each([
    ['nothing', null],
    ['an empty geometry', <mesh />],
    ['a single point', cloud(1, 2, 3)],
    ['a line', cloud(0, 0, 0, 1, 0, 0)],
    ['only NaN', cloud(NaN, NaN, NaN)],
    ['a plane seen edge-on', <Square rotation-y={Math.PI / 2} />],
    ['a needle at the camera', cloud(0, 0, -50, 0, 0, 50)],
    [
      'a box deeper than the view',
      <mesh>
        <boxGeometry args={[1, 1, 5000]} />
      </mesh>,
    ],
  ])('%s gives a finite layout with an inverse', async (_, child) => {
    const all = ['16px', '5000px'].flatMap((margin) => [
      ...['contain', 'cover', 'width', 'height', 'fill'].map((mode) => (
        <Fit key={mode + margin} mode={mode} margin={margin}>
          {child}
        </Fit>
      )),
      ...['left', 'center'].map((x) => (
        <Anchor key={x + margin} x={x} align="inside" margin={margin}>
          {child}
        </Anchor>
      )),
    ])
    const scene = await mount(all)
    expect(scene.state.scene.children).toHaveLength(14)
    for (const node of scene.state.scene.children) {
      expect([...node.matrixWorld.elements, ...node.quaternion].every(Number.isFinite)).toBe(true)
      expect(node.matrixWorld.determinant()).toBeGreaterThan(0)
      expect(node.scale.length()).toBeLessThan(1e4)
    }
  })

  it('ignores NaN among good vertices', async () => {
    const scene = await mount(inCorner(cloud(-1, 1, 0, NaN, 0, 0, 1, -1, 0)))
    expectNear(pixelOf(scene.find('a'), scene.state, [-1, 1, 0]), [16, 16])
  })

  it('an aligned anchor that has had no content follows the canvas and its props', async () => {
    const ui = (y) => <Anchor name="anchor" x="right" y={y} margin="30px" align="inside" />
    const scene = await mount(ui('top'))
    await scene.resize(400, 600)
    expectNear(pixelOf(scene.find('anchor'), scene.state), [370, 30])
    await scene.update(ui('bottom'))
    await scene.advance(1 / 60)
    expectNear(pixelOf(scene.find('anchor'), scene.state), [370, 570])
  })

  it('keeps the last layout while content is away, and still follows the camera', async () => {
    const scene = await mount(inCorner(<Square name="m" />, { unit: '100px' }))
    scene.find('m').visible = false
    scene.camera.position.x = 2
    await scene.advance(0)
    expectNear(pixelOf(scene.find('a'), scene.state), [66, 66])
  })
})
