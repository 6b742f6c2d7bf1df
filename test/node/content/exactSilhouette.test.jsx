// A silhouette is exact for any vertices, however dense or deep.
import fc from 'fast-check'
import { Anchor, Fit, FitCamera } from 'r3f-responsive'
import { screenRect } from 'r3f-responsive/math'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { between, forAll, triple } from '../../support/cameras.js'
import { seeded } from '../../support/models.js'
import { mount } from '../../support/scene.jsx'
import { EXACT, expectNear, projectedRect } from '../../support/witness.js'

const rectIn = (scene) => projectedRect(scene.find('a'), scene.state)
const random = seeded()
const onSphere = () =>
  new THREE.Vector3().setFromSphericalCoords(1, Math.acos(2 * random() - 1), 7 * random())

function crowd(count) {
  const mesh = new THREE.InstancedMesh(new THREE.IcosahedronGeometry(0.05), undefined, count)
  for (let i = 0; i < count; i++)
    mesh.setMatrixAt(i, new THREE.Matrix4().makeRotationX(i).setPosition(onSphere()))
  return mesh
}
function parts(count) {
  const geometry = new THREE.SphereGeometry(0.1, 12, 8)
  return new THREE.Group().add(
    ...Array.from({ length: count }, (_, i) =>
      new THREE.Mesh(geometry).rotateY(i).translateOnAxis(onSphere(), 1),
    ),
  )
}
const cloud = (count) =>
  new THREE.Points(
    new THREE.BufferGeometry().setFromPoints(Array.from({ length: count }, onSphere)),
  )
const MODELS = {
  'points in no order': cloud(10_000),
  'many parts': parts(100),
  instances: crowd(300),
  'a cone': new THREE.Mesh(new THREE.ConeGeometry(1, 2, 64)),
  'a knot': new THREE.Mesh(new THREE.TorusKnotGeometry(1, 0.2, 200, 16)),
}

it('fits three dense, deep spheres to both sides', async () => {
  const scene = await mount(
    <Fit name="a" margin="16px" mode="width">
      {[-0.5, 0, 0.5].map((x) => (
        <mesh key={x} position-x={x} scale={[0.5, 0.4, 2.5]}>
          <sphereGeometry args={[1, 96, 96]} />
        </mesh>
      ))}
    </Fit>,
    844,
    390,
  )
  expectNear(rectIn(scene), { left: 16, right: 828 })
})

describe('a long cone with its tip to the camera', () => {
  const cone = (length) => (
    <Fit name="a" margin="16px">
      <mesh name="cone" rotation-x={Math.PI / 2}>
        <coneGeometry args={[1, length, 16]} />
      </mesh>
    </Fit>
  )

  it('fills its box, round and wholly past the near plane', async () => {
    const scene = await mount(cone(8), 844, 390)
    expectNear(rectIn(scene), { top: 16, bottom: 374, width: 358 })
    const tip = scene.find('cone').localToWorld(new THREE.Vector3(0, 4, 0))
    expect(scene.camera.position.z - tip.z).toBeGreaterThanOrEqual(scene.camera.near)
  })

  it('keeps its proportions where it can', async () => {
    const { x, z } = (await mount(cone(1), 844, 390)).find('a').scale
    expect(z).toBe(x)
  })
})

it.each(['width', 'cover', 'fill'])(
  'fits a wall that runs to a vanishing point by %s',
  async (mode) => {
    const scene = await mount(
      <Fit name="a" margin="16px" mode={mode}>
        <mesh rotation-y={1.4} position-z={-5}>
          <planeGeometry args={[10, 0.1]} />
        </mesh>
      </Fit>,
      844,
      390,
    )
    const { width, height } = rectIn(scene)
    expect(mode === 'cover' ? Math.min(width - 812, height - 358) : width - 812).toBeCloseTo(0, 1)
    const far = new THREE.Box3().setFromObject(scene.find('a'), true).min.z
    expect(scene.camera.position.z - far).toBeLessThan(scene.camera.far)
  },
)

describe.each(Object.entries(MODELS))('%s, stretched and turned at random', (_, model) => {
  const setting = {
    rotation: triple(between(-3, 3)),
    scale: triple(fc.constantFrom(0.3, 1, 1, 4, 30)),
    x: fc.constantFrom(0, 30, 50, 100),
    y: fc.constantFrom(0, 50, 100),
  }
  // A new key has it measured again.
  const posed = ({ rotation, scale }) => (
    <group key={[rotation, scale]} rotation={rotation} scale={scale}>
      <primitive object={model} />
    </group>
  )

  it('touches its box in a Fit, and is placed in the room left', async () => {
    const scene = await mount(null, 3840, 2160)
    await forAll(25, setting, async ({ x, y, ...pose }) => {
      await scene.update(
        <Fit name="a" margin="16px" x={`${x}%`} y={`${y}%`}>
          {posed(pose)}
        </Fit>,
      )
      await scene.advance(0)
      const { left, top, width, height } = rectIn(scene)
      const room = [3808 - width, 2128 - height]
      expectNear(
        [Math.min(...room), left, top],
        [0, 16 + (room[0] * x) / 100, 16 + (room[1] * y) / 100],
        EXACT,
      )
    })
  })

  it('has the rectangle that its vertices have', async () => {
    const camera = new THREE.PerspectiveCamera(75, 2).translateZ(45)
    const size = { width: 4000, height: 2000 }
    await forAll(25, setting, async ({ rotation, scale }) => {
      const group = new THREE.Group().add(model)
      group.rotation.set(...rotation)
      group.scale.set(...scale.map((factor) => Math.min(factor, 20)))
      expectNear(screenRect(group, camera, size), projectedRect(group, { camera, size }), 1e-4)
    })
  })
})

it('stays exact for a dense model as the camera goes round and round', async () => {
  const scene = await mount(
    <Anchor name="a" x="left" y="top" align="inside" billboard={false} unit="200px">
      <mesh>
        <sphereGeometry args={[1, 250, 250]} />
      </mesh>
    </Anchor>,
  )
  for (let i = 0; i < 600; i++) {
    // Ten views, each seen again from a little to the side.
    scene.camera.position.setFromSphericalCoords(5, 0.4 + (i % 10) / 4, (i % 10) + i / 100_000)
    scene.camera.lookAt(0, 0, 0)
    await scene.advance(0)
    if (i >= 590) expectNear(rectIn(scene), { left: 0, top: 0 }, 1e-4)
  }
})

it.each(Object.entries(MODELS))('stays exact for %s as the camera creeps on', async (_, model) => {
  const scene = await mount(
    <Anchor name="a" x="left" y="top" align="inside" billboard={false} unit="200px">
      <primitive object={model} />
    </Anchor>,
  )
  for (let i = 0; i < 200; i++) {
    scene.camera.position.setFromSphericalCoords(5, 0.4 + i / 90, i / 70)
    scene.camera.lookAt(0, 0, 0)
    await scene.advance(0)
    if (i % 8 === 0) expectNear(rectIn(scene), { left: 0, top: 0 }, 1e-4)
  }
})

it('follows vertices that change after they were sorted', async () => {
  const points = cloud(30_000)
  const scene = await mount(
    <FitCamera name="a" margin="16px">
      <primitive object={points} />
    </FitCamera>,
  )
  for (const edit of [
    (geometry) => geometry.scale(1, 3, 1),
    (geometry) => geometry.setDrawRange(0, 50),
  ]) {
    const geometry = points.geometry
    edit(geometry)
    await scene.advance(0)
    const drawn = geometry.attributes.position.array.slice(0, 3 * geometry.drawRange.count)
    const witness = new THREE.Points(
      new THREE.BufferGeometry().setAttribute('position', new THREE.BufferAttribute(drawn, 3)),
    )
    const { top, bottom } = projectedRect(witness, scene.state)
    expectNear([Math.min(top, 600 - bottom)], [16])
  }
})

it('cuts a dense shape at the near plane', () => {
  const camera = new THREE.PerspectiveCamera(90, 1, 1)
  const ball = new THREE.Mesh(new THREE.SphereGeometry(2, 400, 400))
  // The plane cuts a circle of radius √3 from the ball, and a unit on it is 100 px.
  const { left, right } = screenRect(ball, camera, { width: 200, height: 200 })
  expectNear([left, right], [100 - 100 * Math.sqrt(3), 100 + 100 * Math.sqrt(3)], EXACT)
})

it('is not misled by parts that tie', () => {
  const camera = new THREE.OrthographicCamera(-9, 9, 9, -9).translateZ(9)
  const size = { width: 900, height: 900 }
  const row = new THREE.InstancedMesh(new THREE.SphereGeometry(), undefined, 4)
  for (let i = 0; i < 200; i++) {
    const height = 3 * random()
    for (let j = 0; j < 4; j++)
      row.setMatrixAt(j, new THREE.Matrix4().makeTranslation(j, height, 0))
    row.instanceMatrix.needsUpdate = true
    const group = new THREE.Group().add(row, row.clone()).translateY(9 * random() - 7)
    group.scale.setScalar(0.1 + random())
    expectNear(screenRect(group, camera, size), projectedRect(group, { camera, size }), 1e-4)
  }
})
