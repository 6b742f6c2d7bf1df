import { ContactShadows, Instance, Instances, Line } from '@react-three/drei'
import { createPortal } from '@react-three/fiber'
import { Anchor, Fit, FitCamera, Section, Tether, Unmeasured } from 'r3f-responsive'
import { createRef, Fragment } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { CAMERAS, makeCamera } from '../../support/cameras.js'
import { EachFrame, mount, Square } from '../../support/scene.jsx'
import { takeWarnings } from '../../support/warnings.js'
import { flat, isDrawn, shows, Spot } from './hotspots.jsx'

const Wall = (props) => <Square name="wall" position-z={1} {...props} />
const spot = <Spot occlude />
const material = (props) => new THREE.MeshBasicMaterial(props)
const box = new THREE.BoxGeometry()

describe('what hides a label', () => {
  const showsBehind = async (thing) => {
    const scene = await mount(
      <>
        {spot}
        {thing}
      </>,
    )
    await scene.advance(0.05)
    return shows(scene)
  }

  it.each([
    ['a mesh', <Wall />],
    ['glass', <Wall material={material({ transparent: true, opacity: 0.3 })} />],
    ['a sprite', <sprite position-z={1} />],
    [
      'what is Unmeasured',
      <Unmeasured>
        <Wall />
      </Unmeasured>,
    ],
    [
      'a Fit',
      <Fit z={1}>
        <Square />
      </Fit>,
    ],
    [
      'an Instance',
      <Instances geometry={box} material={material()} limit={1}>
        <Instance position-z={1} />
      </Instances>,
    ],
    [
      'the one visible side of a box',
      <mesh
        geometry={box}
        position-z={1}
        material={[0, 0, 0, 0, 1, 0].map((visible) => material({ visible: !!visible }))}
      />,
    ],
  ])('%s does', async (_, thing) => expect(await showsBehind(thing)).toBe(false))

  it.each([
    ['a mesh behind it', <Wall position-z={-1} />],
    ['a mesh that covers only the label', <Wall position-y={0.6} />],
    ['the surface that it lies on', <Wall position-z={0.01} rotation-y={1.2} />],
    ['a mesh before the near plane', <Wall position-z={4.95} />],
    ['the back of a one-sided mesh', <Wall rotation-y={Math.PI} />],
    [
      'a hidden mesh',
      <group visible={false}>
        <Wall />
      </group>,
    ],
    ['a mesh on another layer', <Wall layers-mask={2} />],
    ['a hidden material', <Wall material={material({ visible: false })} />],
    ['a hit area with no opacity', <Wall material={material({ transparent: true, opacity: 0 })} />],
    ['a hit area that writes no colour', <Wall material={material({ colorWrite: false })} />],
    ['a shadow material', <Wall material={new THREE.ShadowMaterial()} />],
    ['contact shadows', <ContactShadows position-z={1} rotation-x={Math.PI} frames={0} />],
    [
      'a hidden side of a box',
      <mesh
        geometry={box}
        position-z={1}
        material={[1, 1, 1, 1, 0, 1].map((visible) => material({ visible: !!visible }))}
      />,
    ],
    ['a mesh that has raycasting turned off', <Wall raycast={null} />],
    [
      'a fat line',
      <Line
        points={[
          [-1, 0, 1],
          [1, 0, 1],
        ]}
        lineWidth={9}
      />,
    ],
    ['lines', <axesHelper position={[0.1, 0.1, 1]} />],
    ['another tether’s label', <Spot name="other" position={[0, 0, 1]} y="center" />],
    [
      'what is in front',
      <Anchor depth="front">
        <Square />
      </Anchor>,
    ],
  ])('%s does not', async (_, thing) => expect(await showsBehind(thing)).toBe(true))

  it('the target and its parts do not', async () => {
    const scene = await mount(
      <mesh geometry={box}>
        <Wall />
        <Tether occlude>
          <Square name="label" />
        </Tether>
      </mesh>,
    )
    expect(shows(scene)).toBe(true)
  })

  it('only the given objects do', async () => {
    const [wall, other] = [createRef(), createRef()]
    const ui = (occlude) => (
      <>
        <Spot occlude={occlude} />
        <group ref={wall}>
          <Wall />
        </group>
        <group ref={other}>
          <Wall position-x={3} />
        </group>
      </>
    )
    const scene = await mount(ui(false))
    for (const [occlude, expected] of [
      [wall, false],
      [other, true],
      [[other, null, createRef(), wall.current], false],
      [[], true],
      [true, false],
      [false, true],
    ]) {
      await scene.update(ui(occlude))
      await scene.advance(0.2)
      expect(shows(scene)).toBe(expected)
    }
  })
})

it.each(CAMERAS)('follows the line of sight of any camera: %s', async (name) => {
  const scene = await mount(null, 800, 600, { camera: makeCamera(name, 800, 600) })
  await scene.update(
    <>
      {spot}
      <mesh name="ball">
        <sphereGeometry args={[1, 8, 8]} />
      </mesh>
    </>,
  )
  await scene.advance(0)
  const at = (x, z) => new THREE.Vector3(x, 0.5, z).unproject(scene.camera)
  const [near, far] = scene.camera.reversedDepth ? [0.25, 0.025] : [0.5, 0.95]
  scene.find('label point').position.copy(at(0.6, far))
  for (const [x, expected] of [
    [0.6, false],
    [0.3, true],
  ]) {
    scene.find('ball').position.copy(at(x, near))
    scene.find('ball').scale.setScalar(at(0.6, near).distanceTo(at(0.7, near)))
    await scene.advance(0.2)
    expect(shows(scene)).toBe(expected)
  }
})

it.each([
  ['Fit', (props) => <Fit billboard={false} {...props} />],
  [
    'Section',
    (props) => (
      <Section>
        <Fit {...props} />
      </Section>
    ),
  ],
  ['FitCamera', FitCamera],
  ['nothing', Fragment],
])('in %s, points on a ball show on its near side, and never flicker', async (_, Around) => {
  const angles = [0, 1, 2, 3, 4, 5]
  const scene = await mount(
    <Around>
      <mesh name="ball">
        <sphereGeometry args={[1, 32, 8]} />
        {angles.map((a) => (
          <Spot key={a} name={`${a}`} position={[Math.sin(a), 0, Math.cos(a)]} occlude />
        ))}
      </mesh>
    </Around>,
  )
  const changes = angles.map(() => 0)
  let last = angles.map((a) => shows(scene, `${a}`))
  for (let frame = 1; frame <= 360; frame++) {
    const turn = (frame * Math.PI) / 180
    scene.camera.position.setFromSphericalCoords(scene.camera.position.length(), Math.PI / 2, turn)
    scene.camera.lookAt(0, 0, 0)
    await scene.advance(0)
    const now = angles.map((a) => shows(scene, `${a}`))
    for (const a of angles) {
      changes[a] += now[a] !== last[a]
      const facing = Math.cos(turn - a)
      if (facing > 0.85 || facing < -0.1) expect(now[a], `${a} in frame ${frame}`).toBe(facing > 0)
    }
    last = now
  }
  expect(Math.max(...changes)).toBe(2)
})

it('stays for ten frames at a time behind a propeller', async () => {
  const blink = ({ scene }) => (scene.getObjectByName('wall').position.x ^= 2)
  const scene = await mount(
    <>
      {spot}
      <Wall />
      <EachFrame run={blink} />
    </>,
  )
  let history = ''
  for (let i = 0; i < 80; i++) history += +shows((await scene.advance(0), scene))
  const spells = history.match(/0+|1+/g).slice(1, -1)
  expect(spells.length).toBeGreaterThan(3)
  expect(Math.min(...spells.map(({ length }) => length))).toBeGreaterThanOrEqual(10)
})

it('from a portal, goes by the scene of its target', async () => {
  const [target, label, hud] = [createRef(), createRef(), new THREE.Scene()]
  const drawBoth = ({ gl, scene, camera }) => (gl.render(scene, camera), gl.render(hud, camera))
  const scene = await mount(
    <>
      <group ref={target} />
      <Wall />
      {createPortal(
        <Tether to={target} occlude>
          <Square ref={label} />
        </Tether>,
        hud,
      )}
      <EachFrame priority={1} run={drawBoth} />
    </>,
  )
  expect(isDrawn(label.current)).toBe(false)
  scene.find('wall').position.x = 3
  await scene.advance(0.05)
  expect(isDrawn(label.current)).toBe(true)
})

it('takes along, in the same frame, a tether that is tied to its label', async () => {
  const dot = createRef()
  const scene = await mount(
    <>
      <Tether to={dot}>
        <Square name="caption" />
      </Tether>
      <group>
        <Tether occlude>
          <Square name="dot" ref={dot} />
        </Tether>
      </group>
      <Wall position-x={3} />
    </>,
  )
  for (const [x, expected] of [
    [0, false],
    [3, true],
  ]) {
    await scene.advance(0.3)
    scene.find('wall').position.x = x
    await scene.advance(0)
    expect([shows(scene, 'dot'), shows(scene, 'caption')]).toEqual([expected, expected])
  }
})

describe('the budget', () => {
  /** Six labels, and a wall whose every ray moves the clock on. */
  async function withRaysOf(milliseconds) {
    const scene = await flat(null)
    let now = 0
    vi.spyOn(performance, 'now').mockImplementation(() => now)
    const raycast = vi.fn(() => void (now += milliseconds))
    await scene.update(
      <>
        {[0, 1, 2, 3, 4, 5].map((i) => (
          <Spot key={i} name={`${i}`} position={[i - 3, 0, 0]} occlude />
        ))}
        <Wall raycast={raycast} />
      </>,
    )
    const shown = () => [0, 1, 2, 3, 4, 5].filter((i) => shows(scene, `${i}`)).length
    return { scene, raycast, shown }
  }

  it('stops a frame’s rays once it is spent, and takes the rest in turn', async () => {
    const { scene, raycast, shown } = await withRaysOf(0.6)
    for (const rays of [2, 4, 6]) {
      await scene.advance(0)
      expect(raycast).toHaveBeenCalledTimes(rays)
      expect(shown()).toBe(rays)
    }
  })

  it('suggests Bvh, once, if a ray takes several times as long', async () => {
    const { scene } = await withRaysOf(5)
    await scene.advance(1)
    expect(takeWarnings()).toEqual([expect.stringMatching(/^<Tether> occlude .*<Bvh>/)])
  })
})

it.each([['wall'], [1], [[true]]])('refuses occlude=%j', async (occlude) => {
  await expect(mount(<Spot occlude={occlude} />)).rejects.toThrow(
    /<Tether> occlude .* is not valid: use true, false, an object, a ref/,
  )
  console.error.mockClear()
})
