// Vertices are read where they are, however they are stored and whatever is done to them.
import { Anchor, Fit } from 'r3f-responsive'
import { screenRect } from 'r3f-responsive/math'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { seeded } from '../../support/models.js'
import { mount } from '../../support/scene.jsx'
import { expectNear, projectedRect } from '../../support/witness.js'

const random = seeded()
const size = { width: 2000, height: 1000 }

/** Points on a ball, along a spiral or in no order. */
const ballOf = (count, ordered) =>
  Array.from({ length: count }, (_, i) =>
    new THREE.Vector3().setFromSphericalCoords(
      1,
      Math.acos(2 * (ordered ? i / count : random()) - 1),
      ordered ? i / 20 : 7 * random(),
    ),
  )
const floats = (points) => new Float32Array(points.flatMap((point) => point.toArray()))
const plain = (points) => new THREE.BufferAttribute(floats(points), 3)
function cloudOf(position) {
  const geometry = new THREE.BufferGeometry().setAttribute('position', position)
  geometry.boundingSphere = new THREE.Sphere()
  return new THREE.Points(geometry)
}

/** Enough views to have the vertices sorted on the way. */
function expectOutline(object, witness) {
  const camera = new THREE.PerspectiveCamera(50, 2)
  for (let view = 0; view < 60; view++) {
    camera.position.setFromSphericalCoords(4, 3 * random(), 7 * random())
    camera.lookAt(0, 0, 0)
    const rect = screenRect(object, camera, size)
    if (view % 10 === 0) expectNear(rect, projectedRect(witness, { camera, size }), 1e-4)
  }
}

describe.each([
  ['a few hundred', ballOf(600, true)],
  ['many, in order', ballOf(24_000, true)],
  ['many, in no order', ballOf(24_000)],
])('%s', (_, points) => {
  const isLeftOut = (i) => i % 7 === 0 || (i > 100 && i < 400)
  const rest = cloudOf(plain(points.filter((_, i) => !isLeftOut(i))))
  const spoiled = (spoil) => plain(points.map((p, i) => (isLeftOut(i) ? spoil(p.clone(), i) : p)))
  const far = (point) => point.multiplyScalar(1e7)

  it('leaves out those that no index names', () => {
    const cloud = cloudOf(spoiled(far))
    cloud.geometry.setIndex([...points.keys()].filter((i) => !isLeftOut(i)))
    expectOutline(cloud, rest)
  })

  it('leaves out those with NaN or infinity', () => {
    const bad = [NaN, Infinity, -Infinity]
    expectOutline(cloudOf(spoiled((p, i) => far(p).setComponent(i % 3, bad[(i >> 2) % 3]))), rest)
  })

  it('leaves out those outside the draw range', () => {
    const cloud = cloudOf(plain(points))
    cloud.geometry.setDrawRange(50, points.length - 200)
    expectOutline(cloud, cloudOf(plain(points.slice(50, -150))))
  })

  it('reads them interleaved', () => {
    const array = new Float32Array(points.flatMap((point) => [9, ...point.toArray(), 9]))
    const position = new THREE.InterleavedBufferAttribute(
      new THREE.InterleavedBuffer(array, 5),
      3,
      1,
    )
    expectOutline(cloudOf(position), cloudOf(plain(points)))
  })

  it('reads them normalised', () => {
    const array = Int16Array.from(floats(points), (value) => value * 32767)
    const cloud = cloudOf(new THREE.BufferAttribute(array, 3, true))
    expectOutline(cloud, cloud)
  })

  it.each([
    ['one is moved', ({ array }) => void (array[3 * 300 + 1] += 1.5)],
    ['all are mirrored', ({ array }) => array.forEach((value, i) => (array[i] = -value))],
  ])('follows when %s, and never writes to them', (_, edit) => {
    const position = plain(points)
    const cloud = cloudOf(position)
    screenRect(cloud, new THREE.PerspectiveCamera().translateZ(4), size)
    edit(position)
    position.needsUpdate = true
    const edited = position.array.slice()
    expectOutline(cloud, cloud)
    expect(position.array.every((value, i) => value === edited[i])).toBe(true)
  })

  it('takes an upload of the same for no change', async () => {
    const cloud = cloudOf(plain(points))
    const scene = await mount(
      <Fit name="a">
        <primitive object={cloud} />
      </Fit>,
    )
    await scene.advance(0.5)
    const scale = scene.find('a').scale.x
    cloud.scale.setScalar(2)
    cloud.geometry.attributes.position.needsUpdate = true
    await scene.advance(0.1)
    expect(scene.find('a').scale.x).toBe(scale)
  })

  it.each([
    ['put to another use', (array) => array.fill(0)],
    ['handed to a worker', ({ buffer }) => structuredClone(buffer, { transfer: [buffer] })],
  ])('crops nothing once their array is %s', async (_, lose) => {
    const cloud = cloudOf(plain(points))
    const scene = await mount(
      <Anchor x="left" y="top" align="inside" billboard={false} unit="50px">
        <primitive object={cloud} />
      </Anchor>,
    )
    await scene.advance(0.5)
    lose(cloud.geometry.attributes.position.array)
    scene.camera.rotateY(0.3)
    await scene.advance(0.1)
    const drawn = cloudOf(plain(points))
    drawn.matrixWorld.copy(cloud.matrixWorld)
    const { left, top } = projectedRect(drawn, scene.state)
    for (const gap of [left, top]) {
      expect(gap).toBeGreaterThan(-0.01)
      expect(gap).toBeLessThan(60)
    }
  })
})

it('finds nothing among many vertices that are all NaN', () => {
  const cloud = cloudOf(new THREE.BufferAttribute(new Float32Array(3000).fill(NaN), 3))
  expect(screenRect(cloud, new THREE.PerspectiveCamera().translateZ(4), size)).toBe(null)
})
