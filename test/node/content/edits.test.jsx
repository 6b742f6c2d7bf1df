// three sends no events, so each of these edits has to be seen by looking, in a scene that was at rest.
import { Anchor, Tether } from 'r3f-responsive'
import { useLayoutEffect } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf, projectedRect } from '../../support/witness.js'

/** 100 px per unit, with the origin at (400, 300). */
const flat = (element) => mount(element, 800, 600, { orthographic: true, camera: { zoom: 100 } })
/** Two triangles, which reach to x = 1 and to x = `reach`. */
const wedges = (reach = 2) =>
  new THREE.BufferGeometry()
    .setFromPoints([0, 0, 1, reach].map((x, i) => new THREE.Vector3(x, i % 2, 0)))
    .setIndex([0, 1, 2, 0, 1, 3])
const meshTo = (reach) => new THREE.Mesh(wedges(reach))
const edit = (attribute, index, value) => (attribute.setX(index, value).needsUpdate = true)

/** Each takes a mesh that reaches to x = 2, and says how far it reaches afterwards. */
const OF_A_MESH = [
  ['a new geometry', 3, (mesh) => (mesh.geometry = wedges(3))],
  ['new positions', 3, ({ geometry }) => (geometry.attributes = wedges(3).attributes)],
  ['an edited position', 3, ({ geometry }) => edit(geometry.attributes.position, 3, 3)],
  ['a new index', 1, ({ geometry }) => geometry.setIndex([0, 1, 2, 0, 1, 2])],
  ['an edited index', 1, ({ geometry }) => edit(geometry.index, 5, 2)],
  ['a shorter draw range', 1, ({ geometry }) => geometry.setDrawRange(0, 3)],
  ['a draw range past the end', 0, ({ geometry }) => geometry.setDrawRange(6, Infinity)],
  ['a hidden material', 0, ({ material }) => (material.visible = false)],
  ['no materials', 0, (mesh) => (mesh.material = [])],
  ['another layer', 0, ({ layers }) => layers.set(5)],
  ['a child', 3, (mesh) => mesh.add(meshTo(3))],
]
const OF_CONTENT = [
  ['a shadow’s material', 0, (mesh) => (mesh.material = new THREE.ShadowMaterial())],
  ['hiding it', 0, (mesh) => (mesh.visible = false)],
  ['hiding its parent', 0, ({ parent }) => (parent.visible = false)],
  ['marking it', 0, ({ userData }) => (userData.layout = false)],
  ['new user data', 0, ({ parent }) => (parent.userData = { layout: false })],
  ['a world matrix of its own', 0, (mesh) => (mesh.matrixWorldAutoUpdate = false)],
  ['a sibling', 3, ({ parent }) => parent.add(meshTo(3))],
  ['a sibling of its parent', 3, ({ parent }) => parent.parent.add(meshTo(3))],
  ['removing it', 0, (mesh) => mesh.removeFromParent()],
  ['another in its place', 3, ({ parent }) => parent.clear().add(meshTo(3))],
]

describe('an aligned anchor follows', () => {
  async function anchored(...objects) {
    const scene = await flat(
      <Anchor name="anchor" x="right" align="inside">
        <Square position-x={-0.5} />
        {objects.map((object) => (
          <primitive key={object.id} object={object} />
        ))}
      </Anchor>,
    )
    await scene.advance(0.2)
    const reach = () => (800 - pixelOf(scene.find('anchor'), scene.state)[0]) / 100
    return { scene, reach }
  }

  it.each([...OF_A_MESH, ...OF_CONTENT])('%s', async (_, expected, change) => {
    const mesh = meshTo(2)
    const { scene, reach } = await anchored(new THREE.Group().add(mesh))
    expect(reach()).toBeCloseTo(2)
    change(mesh)
    await scene.advance(0)
    expect(reach()).toBeCloseTo(expected)
  })

  it('a geometry that other content has read again first', async () => {
    const mesh = meshTo(2)
    const { reach, scene } = await anchored(mesh)
    const other = await anchored(mesh.clone())
    edit(mesh.geometry.attributes.position, 3, 3)
    await other.scene.advance(0)
    await scene.advance(0)
    expect(reach()).toBeCloseTo(3)
  })

  it('a move from beside a group to below it', async () => {
    const [mesh, group] = [meshTo(2), new THREE.Group().translateX(1).add(meshTo(1))]
    const { scene, reach } = await anchored(new THREE.Group().add(mesh, group))
    expect(reach()).toBeCloseTo(2)
    group.add(mesh).children.reverse()
    await scene.advance(0)
    expect(reach()).toBeCloseTo(3)
  })

  it('no move, when only a light comes with it', async () => {
    const mesh = meshTo(2)
    const { scene, reach } = await anchored(mesh)
    mesh.translateX(1).add(new THREE.PointLight())
    await scene.advance(0.1)
    expect(reach()).toBeCloseTo(2)
  })
})

describe('a tether follows', () => {
  const beside = (to, label, props) => (
    <>
      <primitive object={to} />
      <Tether name="tether" to={to} x="right" unit="10px" {...props}>
        <primitive object={label} />
      </Tether>
    </>
  )
  const originOf = (scene) => pixelOf(scene.find('tether'), scene.state)[0]

  it.each(OF_A_MESH)('in its target: %s', async (_, expected, change) => {
    const mesh = meshTo(2)
    const scene = await flat(beside(mesh, meshTo(2)))
    await scene.advance(0.2)
    expect(originOf(scene)).toBeCloseTo(600)
    change(mesh)
    await scene.advance(0)
    expect(originOf(scene)).toBeCloseTo(400 + 100 * expected)
  })

  it('a target that is given morph targets later', async () => {
    const mesh = meshTo(2)
    const scene = await flat(beside(mesh, meshTo(2)))
    await scene.advance(0.2)
    mesh.geometry.morphAttributes.position = [wedges(3).attributes.position]
    mesh.updateMorphTargets()
    mesh.morphTargetInfluences[0] = 1
    await scene.advance(0)
    expect(originOf(scene)).toBeCloseTo(700)
  })

  it('a label that changes, a resize, a zoom and new props, while its target moves', async () => {
    const [target, label] = [meshTo(2), meshTo(2)]
    const ui = (margin) => beside(target, label, { x: 'left', margin, unit: '2vw' })
    const scene = await flat(ui('1vh'))
    const steps = [
      [6, 32, () => {}],
      [6, 48, () => (label.geometry = wedges(3))],
      [4, 30, () => scene.resize(500, 400)],
      [4, 30, () => Object.assign(scene.camera, { zoom: 50 }).updateProjectionMatrix()],
      [9, 30, () => scene.update(ui('9px'))],
      [25, 30, () => scene.update(ui(0.5))],
      [40, 30, () => Object.assign(scene.camera, { zoom: 80 }).updateProjectionMatrix()],
    ]
    for (const [gap, width, step] of steps) {
      await step()
      for (let i = 0; i < 5; i++) {
        target.translateX(0.01).rotateZ(0.1)
        await scene.advance(0)
        const { left } = projectedRect(target, scene.state)
        expectNear(projectedRect(label, scene.state), { right: left - gap, width })
      }
    }
  })

  it.each([
    ['world units', { margin: 0.1, unit: '20px' }, (depth) => [30 / depth, 40]],
    ['no unit', { margin: '8px', unit: undefined }, (depth) => [8, 600 / depth]],
  ])('the depth of its target, with %s', async (_, props, sizesAt) => {
    const [target, label] = [meshTo(2), meshTo(2)]
    const scene = await mount(beside(target, label, props), 800, 600, { camera: { fov: 90 } })
    for (const depth of [5, 5, 5, 5, 6, 10]) {
      target.position.z = 5 - depth
      await scene.advance(0)
      const [gap, width] = sizesAt(depth)
      const { right } = projectedRect(target, scene.state)
      expectNear(projectedRect(label, scene.state), { left: right + gap, width })
    }
  })
})

it('a tether follows a skeleton that an effect binds', async () => {
  const geometry = new THREE.PlaneGeometry()
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(Array(16).fill(0), 4))
  geometry.setAttribute(
    'skinWeight',
    new THREE.Float32BufferAttribute(Array(4).fill([1, 0, 0, 0]).flat(), 4),
  )
  const [mesh, bone] = [new THREE.SkinnedMesh(geometry), new THREE.Bone()]
  function Rig() {
    useLayoutEffect(() => mesh.bind(new THREE.Skeleton([bone])), [])
    return (
      <>
        <primitive object={bone} />
        <primitive object={mesh} />
        <Tether name="tether" to={mesh} x="right" align="origin" />
      </>
    )
  }
  const scene = await flat(<Rig />)
  await scene.advance(0.1)
  bone.position.x = 2
  await scene.advance(0.1)
  expect(pixelOf(scene.find('tether'), scene.state)[0]).toBeCloseTo(650)
})

it.each([2, 3])('bounds go from a box to the silhouette and back: %i meshes', async (n) => {
  const box = new THREE.Box3(new THREE.Vector3(-2, -2, 0), new THREE.Vector3(2, 2, 0))
  const ui = (bounds) => (
    <Anchor name="anchor" x="right" align="inside" bounds={bounds}>
      {Array.from({ length: n }, (_, i) => (
        <Square key={i} />
      ))}
    </Anchor>
  )
  const scene = await flat(ui(box))
  for (const [bounds, x] of [
    [box, 600],
    ['silhouette', 750],
    [box, 600],
  ]) {
    await scene.update(ui(bounds))
    await scene.advance(0.1)
    expect(pixelOf(scene.find('anchor'), scene.state)[0]).toBeCloseTo(x)
  }
})

it('does not take the new material list of outlined text for a change', async () => {
  // With an outline, troika's `material` is a new array at each reading.
  const [text, material] = [new THREE.Mesh(new THREE.BoxGeometry()), new THREE.MeshBasicMaterial()]
  Object.defineProperty(text, 'material', { get: () => [material, material], configurable: true })
  const scene = await flat(
    <Anchor align="inside">
      <Square />
      <primitive object={text} />
    </Anchor>,
  )
  await scene.advance(0.2)
  const reads = vi.spyOn(text, 'material', 'get')
  await scene.advance(0)
  expect(reads.mock.calls.length).toBeLessThanOrEqual(3)
})
