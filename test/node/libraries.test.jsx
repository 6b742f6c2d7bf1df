// What docs/libraries.md says, where no browser is needed to show it.
import {
  Bounds,
  Center,
  Hud,
  OrthographicCamera,
  PerspectiveCamera,
  Trail,
  useBounds,
} from '@react-three/drei'
import { useThree } from '@react-three/fiber'
import { Anchor, Fit, FitCamera, Section } from 'r3f-responsive'
import { createRef } from 'react'
import { Vector3 } from 'three'
import { describe, expect, it } from 'vitest'
import { mount, Square } from '../support/scene.jsx'
import { expectNear, projectedRect } from '../support/witness.js'

const positionOf = (object) => object.getWorldPosition(new Vector3())

describe('lights', () => {
  const lit = (
    <>
      <Square name="subject" />
      <directionalLight name="light" position={[0, 0, 1]} />
    </>
  )
  const distance = (scene) =>
    positionOf(scene.find('light')).distanceTo(positionOf(scene.find('subject')))

  it('in a Fit change their distance with the canvas, and aim at the world’s origin', async () => {
    const scene = await mount(
      <Fit width="25%" x="right">
        {lit}
      </Fit>,
    )
    const before = distance(scene)
    await scene.resize(400, 600)
    expect(distance(scene)).toBeCloseTo(before / 2)
    expect(positionOf(scene.find('subject')).x).toBeGreaterThan(1)
    expectNear(positionOf(scene.find('light').target), { x: 0, y: 0, z: 0 })
  })

  it('in FitCamera stay as they were written', async () => {
    const scene = await mount(<FitCamera>{lit}</FitCamera>)
    await scene.resize(400, 600)
    expectNear(positionOf(scene.find('light')), { x: 0, y: 0, z: 1 })
    expect(distance(scene)).toBeCloseTo(1)
  })
})

describe('Trail', () => {
  /** How far the trail of a mesh that stands still reaches: at first, and after a camera move. */
  async function streaks(wrap) {
    const trail = createRef()
    const scene = await mount(
      wrap(
        <Trail ref={trail}>
          <Square />
        </Trail>,
      ),
    )
    const reach = () => {
      trail.current.geometry.computeBoundingBox()
      return trail.current.geometry.boundingBox.getSize(new Vector3()).length()
    }
    await scene.advance(3 / 60)
    const atFirst = reach()
    await scene.advance(0.5)
    scene.camera.position.x += 1
    await scene.advance(3 / 60)
    expect(trail.current.parent.matrixWorld.getMaxScaleOnAxis()).toBe(1)
    return [atFirst > 0.1, reach() > 0.1]
  }
  const fit = (children) => (
    <Fit width="25%" x="right">
      {children}
    </Fit>
  )

  it('in a Fit streaks as it mounts and as the camera moves', async () => {
    expect(await streaks(fit)).toEqual([true, true])
  })

  it('in a Section streaks only as it mounts', async () => {
    expect(await streaks((children) => <Section>{fit(children)}</Section>)).toEqual([true, false])
  })

  it('in FitCamera does not streak', async () => {
    expect(await streaks((children) => <FitCamera>{children}</FitCamera>)).toEqual([false, false])
  })
})

describe.each([
  ['count an anchor inside them', true],
  ['leave out an anchor beside them', false],
])('Center and Bounds %s', (_, inside) => {
  const anchor = (
    <Anchor x="right">
      <Square />
    </Anchor>
  )
  const around = (Wrapper, extra) => (
    <>
      <Wrapper>
        <Square name="subject" />
        {inside && anchor}
        {extra}
      </Wrapper>
      {!inside && anchor}
    </>
  )

  it('Center', async () => {
    const scene = await mount(around(Center))
    expect(Math.abs(positionOf(scene.find('subject')).x) > 1).toBe(inside)
  })

  it('Bounds', async () => {
    let bounds
    const Spy = () => ((bounds = useBounds()), null)
    await mount(around(Bounds, <Spy />))
    expect(bounds.refresh().getSize().size.x > 2).toBe(inside)
  })
})

describe('a Hud', () => {
  const main = <PerspectiveCamera makeDefault position={[1, 2, 9]} fov={30} />
  const own = <OrthographicCamera makeDefault position-z={100} />

  it.each([
    ['is right with fiber’s camera', null, null, 48],
    ['is stretched by a camera that another has replaced', main, null, 24],
    ['is right with its own camera', main, own, 48],
  ])('after a resize %s', async (_, outer, inner, width) => {
    const square = createRef()
    let get
    const Spy = () => ((get = useThree((state) => state.get)), null)
    const scene = await mount(
      <>
        {outer}
        <Hud>
          {inner}
          <Spy />
          <Anchor x="left" y="top" margin="16px" align="inside" unit="48px">
            <Square ref={square} />
          </Anchor>
        </Hud>
      </>,
    )
    await scene.resize(400, 600)
    expectNear(projectedRect(square.current, get()), { left: 16, top: 16, width, height: 48 })
  })

  it.each([
    ['moves the main camera', null, true],
    ['leaves the main camera alone, given its own', own, false],
  ])('with FitCamera %s', async (_, camera, moves) => {
    const scene = await mount(
      <Hud>
        {camera}
        <FitCamera>
          <Square />
        </FitCamera>
      </Hud>,
    )
    await scene.advance(0.1)
    expect(Math.abs(scene.camera.position.z - 5) > 1e-6).toBe(moves)
  })
})
