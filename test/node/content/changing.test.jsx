import { Center, Instance, Instances, Line } from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import fc from 'fast-check'
import { Anchor, Fit, ResponsiveGroup, Stack } from 'r3f-responsive'
import { Suspense } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { anyParent, between, CAMERAS, forAll, makeCamera, triple } from '../../support/cameras.js'
import { act, mount, Square } from '../../support/scene.jsx'
import { use } from '../../support/versions.js'
import { expectNear, pixelOf, projectedRect, EXACT } from '../../support/witness.js'

const SHAPES = {
  sphere: new THREE.SphereGeometry(0.8, 96, 48),
  knot: new THREE.TorusKnotGeometry(0.5, 0.15, 200, 24),
  'deep box': new THREE.BoxGeometry(0.8, 0.5, 3).translate(0.7, -0.3, 0.2),
}
const setting = {
  shape: fc.constantFrom(...Object.keys(SHAPES)),
  aspect: fc.oneof(fc.constantFrom(9 / 21, 32 / 9), between(0.43, 3.55)),
  turn: triple(between(-3, 3)),
  billboard: fc.boolean(),
  x: fc.constantFrom(0, 50, 100, 30),
  y: fc.constantFrom(0, 50, 100, 80),
}

/** Draws one case at fov 75, and gives the content's rectangle and the room around it. */
async function draw(scene, { shape, aspect, turn, x, y }, wrap) {
  const [width, height] = [Math.round(900 * aspect), 900]
  scene.camera.rotation.set(...turn)
  scene.camera.position.set(0, 0, 0)
  scene.camera.translateZ(8)
  await scene.update(
    wrap(<mesh name="m" geometry={SHAPES[shape]} dispose={null} />, {
      x: `${x}%`,
      y: `${y}%`,
      margin: '16px',
    }),
  )
  await scene.resize(width, height)
  const rect = projectedRect(scene.find('m'), scene.state)
  const room = { x: width - 32 - rect.width, y: height - 32 - rect.height }
  return { rect, room, placed: { left: 16 + (room.x * x) / 100, top: 16 + (room.y * y) / 100 } }
}

const rectIn = (scene, name = 'a') => projectedRect(scene.find(name), scene.state)
const inCorner = (children, props) => (
  <Anchor name="a" x="left" y="top" margin="16px" align="inside" {...props}>
    {children}
  </Anchor>
)
const expectInCorner = (scene, tolerance) =>
  expectNear(rectIn(scene), { left: 16, top: 16 }, tolerance)

describe('align', () => {
  it('inside: the silhouette is on its margin, or centred', async () => {
    const scene = await mount(null)
    await forAll(300, { ...setting, unit: fc.constantFrom(undefined, '90px') }, async (given) => {
      const { rect, placed } = await draw(scene, given, (mesh, props) => (
        <Anchor {...props} align="inside" billboard={given.billboard} unit={given.unit}>
          {mesh}
        </Anchor>
      ))
      expectNear(rect, placed, EXACT)
    })
  })

  it('outside: just beyond the named edge, and centred along it', async () => {
    const scene = await mount(
      <Anchor name="a" x="right" align="outside">
        <mesh geometry={SHAPES['deep box']} />
      </Anchor>,
    )
    const rect = rectIn(scene)
    expectNear([rect.left, rect.top + rect.height / 2], [800, 300])
  })

  it.each(CAMERAS)('inside and Fit are exact for a box: %s', async (name) => {
    const box = <mesh geometry={SHAPES['deep box']} rotation={[0.4, 0.3, 0]} />
    const scene = await mount(
      <group rotation={[1, 2, 3]} scale={[-1, 0.5, 1]}>
        {inCorner(box)}
        <Fit name="fit" mode="fill" margin="50px" billboard={false}>
          {box}
        </Fit>
      </group>,
      800,
      600,
      { camera: makeCamera(name, 800, 600) },
    )
    expectInCorner(scene)
    expectNear(rectIn(scene, 'fit'), { left: 50, top: 50, right: 750, bottom: 550 })
  })

  it('stays on its margin while the camera dollies', async () => {
    const scene = await mount(inCorner(<mesh geometry={SHAPES['deep box']} />))
    scene.camera.position.z = 11
    await scene.advance(0)
    expectInCorner(scene)
  })
})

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
