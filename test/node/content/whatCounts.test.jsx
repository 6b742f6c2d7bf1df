// What counts as content is what three would draw.
import {
  AccumulativeShadows,
  Billboard,
  ContactShadows,
  Detailed,
  Edges,
  Grid,
  Line,
  Point,
  Points,
  Segment,
  Segments,
  Sky,
  Stars,
} from '@react-three/drei'
import { Fit, FitCamera, Stack, Unmeasured } from 'r3f-responsive'
import { useLayoutEffect, useRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { skinnedBox } from '../../support/models.js'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf, posedBox, projectedRect, rectIn } from '../../support/witness.js'
import { card, fit } from './card.jsx'

const FULL = { top: 16, bottom: 284, left: 66, right: 334 }

const rectOfPoints = (scene, points) => {
  const pixels = points.map((point) => pixelOf(scene.find('fit'), scene.state, point))
  const [xs, ys] = [0, 1].map((axis) => pixels.map((pixel) => pixel[axis]))
  return {
    left: Math.min(...xs),
    right: Math.max(...xs),
    top: Math.min(...ys),
    bottom: Math.max(...ys),
  }
}
const far = { position: [5, 0, 0] }

describe('a card fills its box beside', () => {
  it.each([
    ['ContactShadows', <ContactShadows />],
    ['AccumulativeShadows', <AccumulativeShadows temporal frames={2} limit={0} />],
    [
      'a floor with a shadow material',
      <mesh>
        <planeGeometry args={[20, 20]} />
        <shadowMaterial />
      </mesh>,
    ],
    [
      'an unmeasured sky, stars and grid',
      <Unmeasured>
        <Sky />
        <Stars />
        <Grid args={[9, 9]} />
      </Unmeasured>,
    ],
    ['an object that its userData leaves out', <Square {...far} userData={{ layout: false }} />],
    ['a part at scale 0', <Square {...far} scale={0} />],
    [
      'a part at scale 1e-12',
      <group {...far} scale={1e-12}>
        <Square />
      </group>,
    ],
    ['a part at scale 1e-6', <Square {...far} scale={1e-6} />],
    ['a part scaled to a line', <Square {...far} scale={[0, 0, 1]} />],
    [
      'a part whose own matrix is zero',
      <Square
        matrixAutoUpdate={false}
        matrix={new THREE.Matrix4().makeScale(0, 0, 0).setPosition(5, 0, 0)}
      />,
    ],
    ['a part on an unseen layer', <Square {...far} layers={3} />],
    ['a part with no material', <Square {...far} material={[]} />],
    [
      'several materials but no groups',
      <Square {...far} material={[new THREE.MeshBasicMaterial()]} />,
    ],
    ['a part that keeps its own world matrix', <Square {...far} matrixWorldAutoUpdate={false} />],
    [
      'instances that are all at scale 0',
      <instancedMesh
        {...far}
        args={[new THREE.BoxGeometry(), undefined, 1]}
        onUpdate={(mesh) => mesh.setMatrixAt(0, new THREE.Matrix4().makeScale(0, 0, 0))}
      />,
    ],
  ])('%s', async (_, other) => {
    const scene = await fit(
      <>
        {card}
        {other}
      </>,
    )
    expectNear(rectIn(scene), FULL)
    await scene.advance(0.1)
    expectNear(rectIn(scene), FULL)
  })
})

describe('a card fills its box when it is', () => {
  it.each([
    ['wholly transparent', <Square name="m" material-transparent material-opacity={0} />],
    ['below a group on an unseen layer', <group layers={3}>{card}</group>],
    ['huge and scaled far down', <Square name="m" size={[1e9, 1e9]} scale={1e-9} />],
    ['flattened by a scale of 0', <Square name="m" scale={[2, 2, 0]} />],
    [
      'turned about a pivot',
      <Square name="m" pivot={new THREE.Vector3(3, 1, 0)} rotation-z={Math.PI / 2} />,
    ],
    [
      'placed by its matrix',
      <Square
        name="m"
        matrixAutoUpdate={false}
        matrix={new THREE.Matrix4().makeScale(3, 3, 3).setPosition(2, 1, 0)}
      />,
    ],
  ])('%s', async (_, child) => expectNear(rectIn(await fit(child)), FULL))
})

it('follows the layers that the camera sees', async () => {
  const scene = await fit(
    <>
      {card}
      <Square name="big" size={[2, 2]} layers={3} />
    </>,
  )
  scene.camera.layers.enable(3)
  await scene.advance(0)
  expectNear(rectIn(scene, 'big'), FULL)
})

it('counts only the groups of a geometry whose material shows', async () => {
  const materials = [0, 1, 2, 3, 4, 5].map(
    (side) => new THREE.MeshBasicMaterial({ visible: side === 5 }),
  )
  const scene = await fit(
    <mesh name="m" material={materials}>
      <boxGeometry />
    </mesh>,
  )
  expectNear(pixelOf(scene.find('m'), scene.state, [-0.5, 0.5, -0.5]), [66, 16])
  materials[4].visible = true
  await scene.advance(0)
  expectNear(rectIn(scene), FULL)
})

it('counts a LOD by its first level, whichever shows', async () => {
  const scene = await fit(
    <Detailed distances={[0, 9]}>
      <Square name="near" />
      <Square name="m" size={[3, 3]} />
    </Detailed>,
  )
  scene.camera.position.z = 20
  await scene.advance(0.1)
  expect(scene.find('near').visible).toBe(false)
  expectNear(rectIn(scene), { height: 3 * 268 })
})

describe('fat lines count by their segments', () => {
  it('the edges of an icosahedron', async () => {
    const geometry = new THREE.IcosahedronGeometry()
    const scene = await fit(
      <mesh name="m" geometry={geometry}>
        <Edges />
      </mesh>,
    )
    const bare = new THREE.Mesh(geometry)
    bare.matrixWorld = scene.find('m').matrixWorld
    expectNear(projectedRect(bare, scene.state), { top: 16, bottom: 284 })
  })

  const points = [
    [-1, -1, 1],
    [0, 0, 0],
    [1, 1, -4],
  ]
  it.each([['a line that runs into depth', <Line points={points} />]])('%s', async (_, child) => {
    expectNear(rectOfPoints(await fit(child), points), { top: 16, bottom: 284 })
  })

  it('Segments, whose spare room is not drawn', async () => {
    const ends = [
      [3, 3, 0],
      [4, 4, 0],
    ]
    const scene = await fit(
      <Segments>
        <Segment start={ends[0]} end={ends[1]} />
      </Segments>,
    )
    expectNear(rectOfPoints(scene, ends), FULL)
  })
})

it('counts drei’s Points once, and takes their uploads for no change', async () => {
  const places = Array.from({ length: 500 }, (_, i) => [
    3 + (i % 20) / 19,
    Math.floor(i / 20) / 24,
    0,
  ])
  const scene = await fit(
    <>
      <Points>
        {places.map((position, i) => (
          <Point key={i} position={position} />
        ))}
      </Points>
      <Square name="m" position={[3.5, 0.5, 0]} scale={0.1} />
    </>,
  )
  expectNear(rectOfPoints(scene, places), FULL)
  await scene.advance(0.2)
  scene.find('m').scale.setScalar(9)
  await scene.resize(500, 300)
  await scene.advance(0.2)
  expectNear(rectOfPoints(scene, places), { top: 16, bottom: 284 })
})

describe('what the owner does in a layout effect is in the first picture', () => {
  function Owner({ edit }) {
    const ref = useRef()
    useLayoutEffect(() => void edit(ref.current), [edit])
    return (
      <Fit margin="16px">
        <instancedMesh ref={ref} name="m" args={[undefined, undefined, 2]}>
          <planeGeometry args={[1, 1, 40, 40]} />
        </instancedMesh>
      </Fit>
    )
  }

  it.each([
    ['a scale', (mesh) => mesh.scale.setScalar(100)],
    [
      'instances, without needsUpdate',
      (mesh) => mesh.setMatrixAt(1, new THREE.Matrix4().makeTranslation(9, 9, 0)),
    ],
    [
      'vertices, without needsUpdate',
      ({
        geometry: {
          attributes: { position },
        },
      }) => position.array.forEach((value, i) => (position.array[i] = 10 * value)),
    ],
  ])('%s', async (_, edit) =>
    expectNear(rectIn(await mount(<Owner edit={edit} />, 400, 300)), FULL),
  )
})

it('frames a Billboard as it faces the camera', async () => {
  const scene = await mount(
    <FitCamera margin="16px">
      <Billboard>
        <Square name="m" size={[4, 1]} />
      </Billboard>
    </FitCamera>,
    400,
    300,
    { camera: { position: [4, 1, 3] } },
  )
  expectNear(rectIn(scene), { left: 16, right: 384 })
})

describe('skin', () => {
  it('is measured under a parent at scale 0', async () => {
    const [first, second] = [skinnedBox(), skinnedBox()]
    for (const { arm } of [first, second]) arm.position.x = 2
    const scene = await mount(
      <group name="parent" scale={0}>
        <Stack gap={0.5}>
          <primitive object={first.model} />
          <primitive object={second.model} />
        </Stack>
      </group>,
    )
    scene.find('parent').scale.setScalar(1)
    await scene.advance(0)
    const [left, right] = [first, second].map(({ mesh }) => posedBox(mesh))
    expectNear([left.min.x, left.max.x, right.min.x], [-3.25, -0.25, 0.25], 1e-6)
  })

  it('is measured where its bones are, if those are outside the content', async () => {
    const { mesh, hip, arm } = skinnedBox()
    arm.position.set(-2, 0, 0)
    const scene = await mount(
      <group position={[1, 2, 0]} rotation-y={0.3}>
        <primitive object={hip} position={[4, 0, 0]} />
        <FitCamera margin="16px" scale={2} position={[0, 1, 0]} measure="frame">
          <primitive object={mesh} />
        </FitCamera>
      </group>,
      300,
      400,
    )
    const { left, right } = rectIn(scene, 'skin')
    expectNear([Math.min(left, 300 - right)], [16])
  })
})

it.runIf(THREE.InstancedMesh.prototype.setMorphAt)(
  'morphs each instance by its own influences',
  async () => {
    const geometry = new THREE.PlaneGeometry()
    geometry.morphAttributes.position = [new THREE.PlaneGeometry(3, 3).attributes.position]
    const mesh = new THREE.InstancedMesh(geometry, undefined, 2)
    for (const i of [0, 1]) mesh.setMorphAt(i, { morphTargetInfluences: [i / 2] })
    expectNear(
      rectOfPoints(await fit(<primitive object={mesh} />), [
        [-1, 1, 0],
        [1, -1, 0],
      ]),
      FULL,
    )
  },
)

it('counts a helper that places itself in the matrix pass', async () => {
  const box = new THREE.Box3(new THREE.Vector3(2, 2, -0.01), new THREE.Vector3(5, 5, 0))
  expectNear(rectIn(await fit(<box3Helper name="m" args={[box]} />)), FULL)
})
