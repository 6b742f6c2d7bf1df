// `dolly` on a camera whose position is set by a clip or by the user's own code.
import { useFrame, useThree } from '@react-three/fiber'
import { Anchor, ResponsiveCamera } from 'r3f-responsive'
import { useMemo } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { EachFrame, mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf, rectIn } from '../../support/witness.js'
import { pixelAt } from '../cameras/moves.jsx'
import { PAIRS } from '../cameras/steering.jsx'

function Clip() {
  const camera = useThree((state) => state.camera)
  const mixer = useMemo(() => {
    const track = new THREE.VectorKeyframeTrack('.position', [0, 0.2], [0, 0, 5, 1, 0, 8])
    const mixer = new THREE.AnimationMixer(camera)
    const action = mixer.clipAction(new THREE.AnimationClip('back', -1, [track]))
    Object.assign(action, { loop: THREE.LoopOnce, clampWhenFinished: true }).play()
    return mixer
  }, [camera])
  useFrame((_, delta) => mixer.update(delta))
  return null
}

const each = (move, priority) => (
  <EachFrame key="mover" priority={priority} run={({ camera }) => move(camera)} />
)
const MOVERS = {
  'a clip': <Clip key="mover" />,
  'a fixed place': each(({ position }) => position.set(0, 0, 5)),
  'an early callback': each(({ position }) => position.set(0, 0, 7), -1),
  'one axis': each(({ position }) => (position.x = 1)),
  'small steps': each(({ position }) => (position.z -= 0.02)),
  'a place and a turn': each((camera) => (camera.position.set(3, 1, 4), camera.lookAt(0, 0, 0))),
}
const composed = (...company) => [
  <ResponsiveCamera key="lens" design={[480, 300]} dolly />,
  <Square key="m" name="m" size={[9.2, 1]} />,
  <Anchor key="a" name="a" x="right" y="top" distance={2} />,
  ...company,
]

/** Where the origin is drawn, and how long a unit is there, in widths of the canvas. */
function compositionOf(scene) {
  const { width, height } = scene.state.size
  const up = new THREE.Vector3().setFromMatrixColumn(scene.camera.matrixWorld, 1)
  const [[x, y], [, above]] = [pixelAt(scene, [0, 0, 0]), pixelAt(scene, up.toArray())]
  return [(x - width / 2) / width, (y - height / 2) / width, (y - above) / width]
}

/** Runs a scene at the size of its design, and on a phone. */
async function both(ui, options) {
  return [await mount(ui, 480, 300, options), await mount(ui, 200, 430, options)]
}

describe.each(Object.entries(MOVERS))('%s', (_, mover) => {
  it.each([
    ['from the start', mover],
    ['starting later', null],
  ])('gives the design’s composition in every frame: %s', async (_, first) => {
    const scenes = await both(composed(first))
    for (const scene of scenes) await scene.update(composed(mover))
    for (let frame = 0; frame < 20; frame++) {
      for (const scene of scenes) await scene.advance(1 / 60)
      expectNear(...scenes.map(compositionOf), 1e-9)
      expectNear(pixelOf(scenes[1].find('a'), scenes[1].state), [200, 0])
    }
    expect(scenes[1].camera.fov).toBe(75)
  })
})

it('follows resizes, tells fiber’s viewport, and leaves no trace', async () => {
  const mover = MOVERS['a fixed place']
  const scene = await mount(composed(mover), 200, 430)
  for (const width of [200, 300, 688, 250]) {
    await scene.resize(width, 430)
    expectNear([rectIn(scene).width / width, scene.state.viewport.width], [0.75, 12.277], 1e-3)
    expectNear(pixelOf(scene.find('a'), scene.state), [width, 0])
  }
  await scene.update([mover])
  await scene.advance(0)
  expect(scene.camera.matrixWorld.elements[14]).toBe(5)
  expect(Object.keys(scene.camera)).toEqual(Object.keys((await mount(null)).camera))
})

it('settles where a damped move or a tween outside the loop is headed', async () => {
  const goal = new THREE.Vector3(0, 0, 8)
  const damped = await both(composed(each(({ position }) => position.lerp(goal, 0.3))))
  const tweened = await both(composed())
  for (let frame = 1; frame <= 60; frame++) {
    for (const { camera } of tweened) camera.position.lerp(goal, frame / 60)
    for (const scene of [...damped, ...tweened]) await scene.advance(1 / 60)
  }
  expectNear(...damped.map(compositionOf), 1e-6)
  expectNear(...tweened.map(compositionOf), 1e-6)
})

it('shows a later callback the camera that is drawn, as drei’s Html needs', async () => {
  let seen
  const look = ({ camera }) => (camera.updateMatrixWorld(), (seen = camera.matrixWorld.toArray()))
  const scene = await mount(
    composed(MOVERS['a clip'], <EachFrame key="html" run={look} />),
    200,
    430,
  )
  await scene.advance(0.1)
  expectNear(seen, scene.camera.matrixWorld.elements, 1e-9)
})

it.each(PAIRS)(
  'holds beside controls that the callback overrules: %s',
  async (_, controls, options) => {
    const scenes = await both(composed(controls(), MOVERS['a place and a turn']), options)
    for (let frame = 0; frame < 5; frame++) {
      for (const scene of scenes) await scene.advance(1 / 60)
      expectNear(...scenes.map(compositionOf), 1e-9)
    }
  },
)

it('adds no dolly to a headset, whose pose three writes into the camera', async () => {
  const scene = await mount(composed(), 200, 430)
  const { camera } = scene
  // Only layout is to hear of the session: the renderer has none to draw for.
  const { gl } = scene.state
  const xr = Object.create(gl.xr, { isPresenting: { value: true } })
  scene.store.setState({ gl: Object.create(gl, { xr: { value: xr } }) })
  camera.position.set(0.5, 1.6, 3)
  await scene.advance(0.05)
  expectNear(camera.getWorldPosition(new THREE.Vector3()), { x: 0.5, y: 1.6, z: 3 }, 1e-9)
})
