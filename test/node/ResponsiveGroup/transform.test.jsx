import {
  Anchor,
  AspectBreakpoints,
  Fit,
  Region,
  FitCamera,
  ResponsiveGroup,
  Stack,
} from 'r3f-responsive'
import { Component } from 'react'
import * as THREE from 'three'
import { expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect } from '../../support/witness.js'

const fullWidth = ({ visWidth, objMin, objMax }) => visWidth / (objMax.x - objMin.x)

it('lays a range over the base, where a null axis keeps the base value', async () => {
  const scene = await mount(
    <AspectBreakpoints values={[1]}>
      <ResponsiveGroup
        name="g"
        position={() => [1, 2, 3]}
        rotation={new THREE.Euler(0, 4, 0)}
        at={[{ position: [null, 9, null], scale: 0.5 }]}
      />
    </AspectBreakpoints>,
    400,
    800,
  )
  const { position, rotation, scale } = scene.find('g')
  expect([...position, rotation.y, ...scale]).toEqual([1, 9, 3, 4, 0.5, 0.5, 0.5])
  await scene.resize(800, 400)
  expect([...position, rotation.y, ...scale]).toEqual([1, 2, 3, 4, 1, 1, 1])
})

it('evaluates a function when size, camera or content change, and never feeds back', async () => {
  const scale = vi.fn(fullWidth)
  const scene = await mount(
    <Region width="50%">
      <ResponsiveGroup scale={scale} position={[0, 0, -3]}>
        <Square name="m" />
      </ResponsiveGroup>
    </Region>,
  )
  const steps = [
    () => scene.resize(1000, 600),
    () => (scene.camera.position.z = 9),
    () => (scene.find('m').geometry = new THREE.PlaneGeometry(7, 1)),
  ]
  for (const step of steps) {
    scale.mockClear()
    await step()
    await scene.advance(0.05)
    expectNear(scene.rectOf('m'), { width: 500 })
    expect(scale).toHaveBeenCalledOnce()
  }
  expect(scale.mock.calls[0][0]).toMatchObject({ aspect: 500 / 600, objMax: { x: 3.5 } })
})

it('waits for content that a function divides by', async () => {
  const scene = await mount(<ResponsiveGroup name="g" scale={fullWidth} />)
  expect(scene.find('g').scale.x).toBe(1)
  await scene.update(
    <ResponsiveGroup name="g" scale={fullWidth}>
      <Square />
    </ResponsiveGroup>,
  )
  expectNear(scene.rectOf('g'), { width: 800 })
})

it('holds still inside a Fit', async () => {
  const scene = await mount(
    <Fit>
      <Square />
      <ResponsiveGroup name="g" position={[0, 0, 0.2]} scale={({ visWidth }) => visWidth / 4}>
        <Square />
      </ResponsiveGroup>
    </Fit>,
  )
  const first = scene.layout()
  await scene.advance(0.1)
  expect(scene.layout()).toEqual(first)
  expectNear(scene.rectOf('g'), { height: 600 })
})

it('leaves alone a part that it has no new result for', async () => {
  const scene = await mount(<ResponsiveGroup name="g" scale={({ aspect }) => aspect} />)
  scene.find('g').rotation.y = 1
  await scene.resize(400, 200)
  expect([scene.find('g').rotation.y, scene.find('g').scale.x]).toEqual([1, 2])
})

it('hands an error in a frame to the boundary, and leaves the group as it was', async () => {
  class Boundary extends Component {
    state = {}
    static getDerivedStateFromError = (error) => ({ error })
    render = () =>
      this.state.error ? <group name={this.state.error.message} /> : this.props.children
  }
  const scene = await mount(
    <Boundary>
      <ResponsiveGroup
        name="g"
        position={({ visHeight }) => [visHeight, 0, 0]}
        scale={({ visHeight }) => (visHeight > 10 ? NaN : 2)}
      />
    </Boundary>,
  )
  const group = scene.find('g')
  const before = [...group.position, ...group.scale]
  scene.camera.position.z = 50
  await scene.advance(0)
  expect(scene.state.scene.children[0].name).toContain(
    '<ResponsiveGroup> scale (a function) returned NaN',
  )
  expect([...group.position, ...group.scale]).toEqual(before)
  console.error.mockClear()
})

it('turns as a plain group does for an Euler of any order', async () => {
  const rotation = new THREE.Euler(1, 1, 0.3, 'YXZ')
  const scene = await mount(<ResponsiveGroup name="g" rotation={rotation} />)
  const turn = new THREE.Quaternion().setFromEuler(rotation)
  expect(scene.find('g').quaternion.angleTo(turn)).toBeLessThan(1e-7)
  expect(rotation.order).toBe('YXZ')
})

it('holds still in a stack that an oblique camera sees', async () => {
  const scene = await mount(
    <Stack>
      <ResponsiveGroup scale={({ visWidth }) => visWidth / 3}>
        <Square name="a" />
      </ResponsiveGroup>
      <Square />
    </Stack>,
    1600,
    600,
    { camera: { position: [4, 3, 5] } },
  )
  const first = scene.rectOf('a')
  await scene.advance(0.1)
  expect(scene.rectOf('a')).toEqual(first)
})

it('follows the camera again once a FitCamera in it has left', async () => {
  const tall = ({ visHeight }) => visHeight
  const group = (child) => (
    <ResponsiveGroup name="g" scale={tall}>
      {child}
    </ResponsiveGroup>
  )
  const scene = await mount(group(<FitCamera />), 800, 600, { camera: { fov: 90 } })
  scene.camera.position.z = 8
  await scene.advance(0)
  expect(scene.find('g').scale.y).toBeCloseTo(10)
  await scene.update(group())
  await scene.advance(0)
  expect(scene.find('g').scale.y).toBeCloseTo(16)
})

it('takes its plane from where the group around it has moved in the same frame', async () => {
  const scene = await mount(
    <ResponsiveGroup name="outer" position={({ visWidth }) => [visWidth / 4, 0, 0]}>
      <ResponsiveGroup name="inner" scale={({ visHeight }) => visHeight}>
        <Square />
      </ResponsiveGroup>
    </ResponsiveGroup>,
    800,
    600,
    { camera: { fov: 90 } },
  )
  const { camera } = scene
  camera.position.set(6, 0, 8)
  camera.lookAt(0, 0, 0)
  await scene.advance(0)
  const depth = -scene.find('outer').position.clone().applyMatrix4(camera.matrixWorldInverse).z
  expect(depth).toBeCloseTo(6)
  expect(scene.find('inner').scale.y).toBeCloseTo(2 * depth)
})

it.each([
  ['Fit', (child) => <Fit>{child}</Fit>],
  ['Anchor', (child) => <Anchor align="inside">{child}</Anchor>],
])('a function prop gets no NaN in a %s whose parent starts at scale 0', async (_, around) => {
  const seen = []
  const scale = ({ visWidth }) => (seen.push(visWidth), visWidth / 10)
  const scene = await mount(
    <group name="grows" scale={0}>
      {around(
        <ResponsiveGroup scale={scale}>
          <Square name="a" />
        </ResponsiveGroup>,
      )}
    </group>,
  )
  await scene.advance(0.1)
  scene.find('grows').scale.setScalar(1)
  await scene.advance(0.1)
  expect(seen.filter(Number.isNaN)).toEqual([])
  expect(projectedRect(scene.find('a'), scene.state).width).toBeGreaterThan(1)
})
