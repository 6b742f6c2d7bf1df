import { Center, Instance, Instances } from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import { Anchor, Fit, ResponsiveGroup, Stack } from 'r3f-responsive'
import { Suspense } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { act, mount, Square } from '../../support/scene.jsx'
import { use } from '../../support/versions.js'
import { EXACT, expectNear, pixelOf } from '../../support/witness.js'
import { expectInCorner, inCorner, rectIn, SHAPES } from './shapes.jsx'

describe('content that changes is right in the next frame', () => {
  it('a model under Suspense, in the shape that gltfjsx writes', async () => {
    let finish
    const loading = new Promise((resolve) => (finish = resolve))
    function Model() {
      const { nodes } = use(loading)
      return (
        <group dispose={null}>
          <mesh geometry={nodes.Body.geometry} position={[1, 2, 0]} scale={0.5} />
        </group>
      )
    }
    const scene = await mount(
      inCorner(
        <Suspense fallback={<Square />}>
          <Model />
        </Suspense>,
      ),
    )
    expectInCorner(scene)
    await act(async () => finish({ nodes: { Body: new THREE.Mesh(SHAPES['deep box']) } }))
    await scene.advance(0)
    expectInCorner(scene)
  })

  it.each([
    ['a swapped geometry', (mesh) => (mesh.geometry = new THREE.BoxGeometry(2, 2, 2))],
    ['edited vertices', (mesh) => mesh.geometry.scale(2, 3, 1)],
    [
      'a replaced attribute',
      (mesh) =>
        mesh.geometry.setAttribute('position', new THREE.PlaneGeometry(3, 3).attributes.position),
    ],
    ['an object added by hand', (mesh) => mesh.add(new THREE.Mesh(new THREE.BoxGeometry(3, 3, 1)))],
    ['an object shown', (mesh) => (mesh.parent.children[1].visible = true)],
  ])('%s', async (_, change) => {
    const scene = await mount(
      inCorner(
        <>
          <Square name="m" />
          <Square size={[3, 3]} visible={false} />
        </>,
      ),
    )
    change(scene.find('m'))
    await scene.advance(0)
    expectInCorner(scene)
  })

  it('an instanced mesh whose count or matrices change', async () => {
    const mesh = new THREE.InstancedMesh(new THREE.BoxGeometry(), undefined, 3)
    const scene = await mount(inCorner(<primitive object={mesh} />))
    for (let i = 0; i < 3; i++) mesh.setMatrixAt(i, new THREE.Matrix4().makeTranslation(-i, i, 0))
    mesh.instanceMatrix.needsUpdate = true
    for (const count of [3, 1, 2]) {
      mesh.count = count
      await scene.advance(0)
      expectInCorner(scene)
    }
  })

  it('a crowd of instances', async () => {
    const mesh = new THREE.InstancedMesh(new THREE.SphereGeometry(0.05), undefined, 1000)
    for (let i = 0; i < 1000; i++)
      mesh.setMatrixAt(
        i,
        new THREE.Matrix4().makeTranslation((i % 10) / 5, (Math.floor(i / 10) % 10) / 5, i / 500),
      )
    const scene = await mount(inCorner(<primitive object={mesh} />))
    expectInCorner(scene, EXACT)
  })

  it('drei’s Instances, which uploads in every frame without making a spinning sibling reflow', async () => {
    const scene = await mount(
      inCorner(
        <>
          <Instances>
            <boxGeometry />
            <meshBasicMaterial />
            <Instance position={[-2, 1, 0]} />
          </Instances>
          <Square name="m" />
        </>,
      ),
    )
    await scene.advance(0.05)
    expectInCorner(scene)
    const before = scene.find('a').position.clone()
    scene.find('m').scale.setScalar(9)
    await scene.advance(0.05)
    expect(scene.find('a').position).toEqual(before)
  })

  it('a posed, skinned model before its first render', async () => {
    const geometry = new THREE.BoxGeometry(1, 2, 1)
    const { position } = geometry.attributes
    const each = (values) => Array.from({ length: position.count }, (_, i) => values(i)).flat()
    geometry.setAttribute(
      'skinIndex',
      new THREE.Uint16BufferAttribute(
        each((i) => [position.getY(i) > 0 ? 1 : 0, 0, 0, 0]),
        4,
      ),
    )
    geometry.setAttribute(
      'skinWeight',
      new THREE.Float32BufferAttribute(
        each(() => [1, 0, 0, 0]),
        4,
      ),
    )
    const [hip, arm] = [new THREE.Bone(), new THREE.Bone()]
    const mesh = new THREE.SkinnedMesh(geometry)
    const model = new THREE.Group().add(mesh, hip.add(arm))
    mesh.bind(new THREE.Skeleton([hip, arm]))
    arm.position.set(-1.5, 0.5, 0)
    model.scale.setScalar(0.5)
    expectInCorner(await mount(inCorner(<primitive object={model} />)))
  })

  it('content inside drei’s Center, also when it comes late', async () => {
    let finish
    const loading = new Promise((resolve) => (finish = resolve))
    const centred = (
      <Center>
        <Square position={[5, -3, 0]} />
      </Center>
    )
    const Late = () => (use(loading), centred)
    const scene = await mount(
      <>
        {inCorner(centred)}
        {inCorner(
          <Suspense>
            <Late />
          </Suspense>,
          { name: 'late' },
        )}
      </>,
    )
    expectInCorner(scene)
    await act(async () => finish())
    await scene.advance(0)
    expectNear(rectIn(scene, 'late'), { left: 16, top: 16 })
  })

  it('one of our components inside that changes its layout', async () => {
    const ui = (direction, scale) =>
      inCorner(
        <ResponsiveGroup scale={scale}>
          <Stack direction={direction}>
            <Square />
            <Square />
          </Stack>
        </ResponsiveGroup>,
      )
    const scene = await mount(ui('row', 1))
    for (const props of [
      ['column', 1],
      ['column', 2],
    ]) {
      await scene.update(ui(...props))
      await scene.advance(0)
      expectInCorner(scene)
    }
  })
})

describe('a child that moves', () => {
  function Spinner() {
    useFrame(({ scene }) => scene.getObjectByName('m').rotateZ(0.3).scale.multiplyScalar(1.02))
    return <Square name="m" size={[2, 1]} />
  }

  it('does not make the layout wobble, through a resize and a render too', async () => {
    const scene = await mount(inCorner(<Spinner />))
    const before = scene.find('a').position.toArray()
    await scene.advance(0.1)
    await scene.resize(500, 500)
    await scene.update(inCorner(<Spinner />))
    await scene.resize(800, 600)
    expect(scene.find('a').position.toArray()).toEqual(before)
  })

  it('is followed with measure="frame"', async () => {
    const scene = await mount(inCorner(<Spinner />, { measure: 'frame' }))
    for (let i = 0; i < 5; i++) expectInCorner((await scene.advance(0), scene))
  })

  it('a camera turn does not change the size of a panel', async () => {
    const scene = await mount(
      <Fit name="a" width="300px">
        <Square size={[3, 1]} />
      </Fit>,
    )
    scene.camera.position.set(4, 3, -2)
    scene.camera.lookAt(1, 0, 0)
    await scene.advance(0)
    expectNear(rectIn(scene), { width: 300, height: 100 })
  })
})

describe('a sprite', () => {
  const aligned = (props) => (
    <Anchor name="anchor" x="left" y="top" align="inside" unit="40px" {...props}>
      <sprite name="sprite" material={new THREE.SpriteMaterial()} />
    </Anchor>
  )
  const originIn = (scene) => pixelOf(scene.find('anchor'), scene.state)

  it('is measured again for a new center', async () => {
    const scene = await mount(aligned())
    await scene.advance(0.2)
    scene.find('sprite').center.set(0, 1)
    await scene.advance(0)
    expectNear(originIn(scene), [0, 0])
  })

  it('is followed as it turns, with measure="frame"', async () => {
    const scene = await mount(aligned({ measure: 'frame' }))
    await scene.advance(0.2)
    scene.find('sprite').material.rotation = Math.PI / 4
    await scene.advance(0)
    expectNear(originIn(scene), [20 * Math.SQRT2, 20 * Math.SQRT2])
  })
})
