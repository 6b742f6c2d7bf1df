import { Anchor, AspectBreakpoints, Fit, ResponsiveGroup, Stack } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { mount, Square, square } from '../../support/scene.jsx'
import { expectNear, pixelOf, rectIn } from '../../support/witness.js'

describe('all that decides a pose', () => {
  it.each([Anchor, Fit, Stack, ResponsiveGroup])('a clone moves freely: %#', async (Component) => {
    const scene = await mount(<Component name="a">{square}</Component>)
    const clone = scene.find('a').clone()
    clone.position.set(1, 2, 3)
    clone.rotation.set(0, 1, 0)
    scene.state.scene.add(clone)
    await scene.advance(0)
    expectNear(clone.matrixWorld.elements, { 12: 1, 13: 2, 14: 3 }, 1e-12)
    expect(clone.quaternion.y).toBeCloseTo(Math.sin(0.5))
  })

  it.each([
    ['Anchor', (x, child) => <Anchor x={x ? 'right' : 'left'}>{child}</Anchor>],
    [
      'Stack',
      (x, child) => (
        <Stack matrixAutoUpdate={false} reverse={!!x}>
          {child}
          <Square />
        </Stack>
      ),
    ],
    [
      'ResponsiveGroup',
      (x, child) => (
        <ResponsiveGroup matrixAutoUpdate={false} position={[x, 0, 0]}>
          {child}
        </ResponsiveGroup>
      ),
    ],
  ])('a child of %s follows it in a scene that updates no matrix itself', async (_, ui) => {
    const frozen = <Square name="m" matrixAutoUpdate={false} />
    const [scene, expected] = [await mount(ui(0, frozen)), await mount(ui(1, square))]
    scene.state.scene.matrixAutoUpdate = false
    await scene.update(ui(1, frozen))
    await scene.advance(0)
    expectNear(rectIn(scene), rectIn(expected))
    for (const each of [scene, expected]) await each.resize(500, 600)
    expectNear(rectIn(scene), rectIn(expected))
  })

  it('a parent’s matrix that is set by hand still reaches its other children', async () => {
    const scene = await mount(
      <group name="parent" matrixAutoUpdate={false}>
        <Anchor />
        <group name="sibling" matrixAutoUpdate={false} />
      </group>,
    )
    scene.state.scene.matrixAutoUpdate = false
    Object.assign(scene.find('parent'), { matrixWorldNeedsUpdate: true }).matrix.setPosition(
      2,
      0,
      0,
    )
    await scene.resize(500, 600)
    expect(scene.find('sibling').matrixWorld.elements[12]).toBe(2)
  })

  it.runIf('pivot' in new THREE.Group())('a pivot of the camera’s rig', async () => {
    const scene = await mount(<Anchor name="a" x="left" y="top" />)
    const rig = new THREE.Group().rotateY(0.3).add(scene.camera)
    scene.state.scene.add(rig)
    await scene.advance(0)
    rig.pivot = new THREE.Vector3(1, 0, 2)
    await scene.advance(0)
    expectNear(pixelOf(scene.find('a'), scene.state), [0, 0])
  })

  it('a parent whose matrixWorld is set by hand', async () => {
    const scene = await mount(
      <group name="parent" matrixWorldAutoUpdate={false}>
        <Anchor name="a" x="left" y="top" />
        <ResponsiveGroup scale={({ visWidth }) => visWidth}>{square}</ResponsiveGroup>
      </group>,
    )
    scene.find('parent').matrixWorld.setPosition(0, 0, -4)
    await scene.advance(0)
    expectNear(pixelOf(scene.find('a'), scene.state), [0, 0])
    expectNear(rectIn(scene), { width: 800 })
  })

  it('position-x and its kin are the base of a ResponsiveGroup, at every crossing', async () => {
    const ui = (x) => (
      <AspectBreakpoints values={[1]}>
        <ResponsiveGroup
          name="g"
          position-x={x}
          position-z={-1}
          scale-y={3}
          quaternion={[0, 0, Math.SQRT1_2, Math.SQRT1_2]}
          at={[{ position: [7, 1, null], scale: [2, null, 2], rotation: [0, 0, 0] }]}
        />
      </AspectBreakpoints>
    )
    const scene = await mount(ui(2))
    const { position, rotation, scale } = scene.find('g')
    const expectPose = (...pose) => expectNear([...position, ...scale, rotation.z], pose, 1e-7)
    await scene.resize(300, 600)
    expectPose(7, 1, -1, 2, 3, 2, 0)
    await scene.update(ui(4))
    expectPose(7, 1, -1, 2, 3, 2, 0)
    await scene.resize(800, 600)
    expectPose(4, 0, -1, 1, 3, 1, Math.PI / 2)
  })
})
