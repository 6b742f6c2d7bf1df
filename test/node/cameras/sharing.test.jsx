// The camera components, the controls and the user, all moving one camera.
import { OrthographicCamera, PerspectiveCamera } from '@react-three/drei'
import { FitCamera, ResponsiveCamera } from 'r3f-responsive'
import { useLayoutEffect } from 'react'
import { useThree } from '@react-three/fiber'
import { describe, expect, it } from 'vitest'
import { mount } from '../../support/scene.jsx'
import { expectNear, rectIn } from '../../support/witness.js'
import { pixelAt } from './moves.jsx'
import { degreesFrom, orbit, PAIRS, pan, pictureOf, pivotOf, zoomIn } from './steering.jsx'

const CENTRE = [3, 1, 0]
const model = (
  <group name="m" position={CENTRE}>
    <mesh>
      <boxGeometry args={[2, 1, 1]} />
    </mesh>
    <mesh name="part" position-x={0.5}>
      <boxGeometry args={[0.2, 0.2, 0.2]} />
    </mesh>
  </group>
)
const framed = (props) => (
  <FitCamera key="fit" margin="20px" {...props}>
    {model}
  </FitCamera>
)
const lens = (props) => <ResponsiveCamera key="lens" {...props} />

function expectFramed(scene, name = 'm') {
  const { left, top, right, bottom } = rectIn(scene, name)
  const { width, height } = scene.state.size
  expectNear([Math.min(left, top, width - right, height - bottom)], [20])
}

describe.each(PAIRS)('%s', (_, controls, options) => {
  const start = (ui) => mount(ui, 800, 600, options)

  describe('a named view', () => {
    it('is taken up at first, though the framing had no need to move the camera', async () => {
      const centred = (
        <FitCamera key="fit">
          <mesh>
            <boxGeometry />
          </mesh>
        </FitCamera>
      )
      const scene = await start([centred, lens({ position: [5, 0, 0] }), controls()])
      await scene.advance(0.1)
      expectNear(scene.camera.position.clone().normalize(), { x: 1, y: 0, z: 0 }, 1e-6)
    })

    it.each([
      ['eased', { lookAt: [0, 0, 0], smoothTime: 0.05 }],
      ['at once', { lookAt: [0, 0, 0] }],
      ['about the controls’ own target', { smoothTime: 0.05 }],
    ])('is reached and framed: %s', async (_, props) => {
      const ui = (position) => [lens({ position, ...props }), framed(), controls()]
      const scene = await start(ui([0, 0, 5]))
      for (const side of [
        [5, 0, 0],
        [0, 5, 0],
        [-3, 2, -4],
      ]) {
        await scene.update(ui(side))
        await scene.advance(0.5)
        expect(degreesFrom(scene, side)).toBeLessThan(0.01)
        expectFramed(scene)
      }
    })

    it('is reached with z up, through a change of mind and a resize on the way', async () => {
      const ui = (position) => [lens({ position, smoothTime: 0.1 }), framed(), controls()]
      const scene = await mount(ui([0, -5, 1]), 800, 600, { ...options, camera: { up: [0, 0, 1] } })
      for (const step of [
        () => scene.update(ui([5, 0, 1])),
        () => scene.update(ui([-2, 5, 3])),
        () => scene.resize(400, 700),
      ]) {
        await step()
        await scene.advance(0.05)
        // The camera's x axis stays level.
        expectNear([scene.camera.matrixWorld.elements[2]], [0], 1e-9)
      }
      await scene.advance(1)
      expect(degreesFrom(scene, [-2, 5, 3])).toBeLessThan(1e-4)
      expectFramed(scene)
    })

    it.each([0.1, 2])(
      'is reached though the canvas has no size for %s s of the way',
      async (time) => {
        const margin = { left: '300px', top: '20px', right: '20px', bottom: '20px' }
        const ui = (position) => [
          lens({ position, smoothTime: 0.1 }),
          framed({ margin }),
          controls(),
        ]
        const scene = await start(ui([0, 0, 5]))
        await scene.update(ui([5, 0, 0]))
        await scene.advance(0.05)
        await scene.resize(0, 0)
        await scene.advance(time)
        await scene.resize(800, 600)
        await scene.advance(2)
        expect(degreesFrom(scene, [5, 0, 0])).toBeLessThan(0.01)
        const { left, right } = rectIn(scene, 'm')
        expectNear([left, right], [300, 780])
      },
    )

    it('on the far side is reached around the content, framed all the way', async () => {
      const ui = (z) => [lens({ position: [0, 0, z], smoothTime: 0.2 }), framed(), controls()]
      const scene = await start(ui(5))
      await scene.update(ui(-5))
      let last = 0
      for (let frame = 0; frame < 80; frame++) {
        await scene.advance(1 / 60)
        const turned = degreesFrom(scene, [0, 0, 1])
        expect(Math.abs(turned - last - 6)).toBeLessThan(6.001)
        expectNear(pixelAt(scene, CENTRE), [400, 300])
        expectFramed(scene)
        last = turned
      }
      expectNear([last], [180])
    })
  })

  describe('the first direction', () => {
    const Camera = options.orthographic ? OrthographicCamera : PerspectiveCamera
    function SetUp() {
      const camera = useThree((state) => state.camera)
      useLayoutEffect(() => void camera.position.set(5, 4, 3), [camera])
      return null
    }

    it.each([
      ['drei’s camera', <Camera key="camera" makeDefault position={[5, 4, 3]} />],
      ['ResponsiveCamera', lens({ position: [5, 4, 3] })],
    ])('depends on no order of mounting: %s', async (_, camera) => {
      for (const parts of [
        [camera, framed(), controls()],
        [controls(), framed(), camera],
        [framed(), camera, controls()],
        [camera, controls(), framed()],
      ]) {
        for (const late of [undefined, 'fit', 'controls']) {
          const scene = await start(parts.filter(({ key }) => key !== late))
          await scene.update(parts)
          await scene.advance(0.05)
          expect(degreesFrom(scene, [5, 4, 3]), `${late} late`).toBeLessThan(1e-4)
          expectFramed(scene)
          await scene.unmount()
        }
      }
    })

    it('is framed within the controls’ limits, whenever the content comes', async () => {
      const parts = [framed(), controls({ maxPolarAngle: 1 })]
      const late = await start(parts.slice(1))
      await late.update(parts)
      for (const scene of [late, await start(parts)]) {
        await scene.advance(0.05)
        expectFramed(scene)
        expectNear(pictureOf(scene), pictureOf(late), 1e-6)
      }
    })

    it('may come from an effect that runs after FitCamera’s', async () => {
      const scene = await start([framed(), <SetUp key="camera" />])
      expectFramed(scene)
      expectNear(pixelAt(scene, CENTRE), [400, 300])
    })
  })

  describe.each([
    ['a new subject', (to) => framed({ subject: to ? 'part' : null, smoothTime: 0.1 })],
    ['a new place', (to) => lens({ position: [0, 0, to ? 9 : 5], zoom: 1, smoothTime: 0.1 })],
    ['a new zoom', (to) => lens({ zoom: to ? 2 : 1, smoothTime: 0.1 })],
    [
      'a named view',
      (to) => [lens({ position: to ? [5, 0, 0] : [0, 0, 5], smoothTime: 0.1 }), framed()],
    ],
  ])('in the flight to %s', (_, component) => {
    it.each([
      ['an orbit', (scene) => orbit(scene, 45)],
      ['a zoom', (scene) => zoomIn(scene, 2)],
      ['a pan', (scene) => pan(scene, [0, 0.1, 0])],
    ])('%s counts as it would after the flight', async (_, input) => {
      const pictures = []
      for (const seconds of [1, 0.05, 0.3]) {
        const scene = await start([component(false), controls({ smoothTime: 1e-4 })])
        await scene.update([component(true), controls({ smoothTime: 1e-4 })])
        await scene.advance(seconds)
        input(scene)
        await scene.advance(1)
        pictures.push(pictureOf(scene))
        await scene.unmount()
      }
      expectNear(pictures[1], pictures[0], 1e-4)
      expectNear(pictures[2], pictures[0], 1e-4)
    })
  })

  it('the controls’ limits win in a flight, and are not taken for the user’s zoom', async () => {
    const limits = { minDistance: 1.5, maxZoom: 500 }
    const ui = (subject) => [
      framed({ subject, smoothTime: 0.05, keepZoom: true }),
      controls(limits),
    ]
    const scene = await start(ui())
    await scene.update(ui('part'))
    await scene.advance(0.5)
    const distance = scene.camera.position.distanceTo(pivotOf(scene.state.controls))
    expectNear(...(options.orthographic ? [[scene.camera.zoom], [500]] : [[distance], [1.5]]), 1e-6)
    await scene.resize(100, 900)
    expectFramed(scene, 'part')
  })

  it('limits that follow the size of the canvas do not hold back the framing', async () => {
    function Limited() {
      const { width } = useThree((state) => state.size)
      const [distance, zoom] = [1600 / width, width / 2]
      const limits = options.orthographic
        ? { minZoom: zoom / 2, maxZoom: zoom * 2 }
        : { minDistance: distance / 2, maxDistance: distance * 2 }
      return controls(limits)
    }
    const scene = await start([framed(), <Limited key="controls" />])
    for (const width of [120, 800, 300]) {
      await scene.resize(width, 600)
      expectFramed(scene)
    }
  })

  describe('resetKey', () => {
    const view = { position: [1, 2, 6], lookAt: [0, 1, 0], design: [800, 600], dolly: true }
    describe.each([0, 0.1])('with a smoothTime of %s', (smoothTime) => {
      it.each([
        ['FitCamera', (props) => framed({ keepZoom: true, ...props })],
        ['FitCamera beside a view', (props) => [framed(props), lens(view)]],
        ['ResponsiveCamera', (props) => lens({ ...view, ...props })],
        ['ResponsiveCamera with no pose', (props) => lens({ design: [800, 600], ...props })],
        ['ResponsiveCamera beside a framing', (props) => [lens(props), framed({ keepZoom: true })]],
        ['both', (props) => [framed(props), lens({ ...view, ...props })]],
      ])('gives the view of an untouched camera: %s', async (_, component) => {
        const ui = (resetKey) => [component({ resetKey, smoothTime }), controls()]
        const untouched = await mount(ui(0), 500, 700, options)
        const scene = await start(ui(0))
        for (const input of [
          () => orbit(scene, 70),
          () => zoomIn(scene, 2),
          () => pan(scene, CENTRE),
        ]) {
          input()
          await scene.advance(0.3)
        }
        await scene.resize(500, 700)
        const [touched, mesh] = [pictureOf(scene), scene.find('m')]
        await scene.update(ui(0))
        await scene.advance(0.1)
        expectNear(pictureOf(scene), touched, 1e-9)

        await scene.update(ui(1))
        await scene.advance(0)
        expectNear(pictureOf(scene), smoothTime ? touched : pictureOf(untouched), 1e-6)
        await scene.advance(1)
        expectNear(pictureOf(scene), pictureOf(untouched), 1e-6)
        expect(scene.find('m')).toBe(mesh)
      })
    })

    it('stops what is left of a fling', async () => {
      const damped = controls({ enableDamping: true, smoothTime: 0.25 })
      const ui = (resetKey) => [framed({ resetKey }), damped]
      const scene = await start(ui(0))
      orbit(scene, 70)
      await scene.advance(0.1)
      await scene.update(ui(1))
      await scene.advance(0.5)
      expect(degreesFrom(scene, [0, 0, 1])).toBeLessThan(1e-4)
    })

    it('undoes an orbit from before the content came', async () => {
      const ui = (content) => [lens({}), controls(), content]
      const scene = await start(ui(null))
      orbit(scene, 70)
      await scene.advance(0.3)
      await scene.update(ui(framed({ resetKey: 0 })))
      await scene.update(ui(framed({ resetKey: 1 })))
      await scene.advance(0)
      expect(degreesFrom(scene, [0, 0, 1])).toBeLessThan(1e-4)
      expectFramed(scene)
    })
  })
})

it('with no controls, a camera in a rig flies to a named view and is reset to it', async () => {
  const ui = (position, resetKey) => [
    <group key="rig" position={[1, 2, 3]} rotation-y={Math.PI / 2}>
      <PerspectiveCamera makeDefault />
    </group>,
    lens({ position, lookAt: [1, 2, 3], smoothTime: 0.05 }),
    framed({ resetKey }),
  ]
  const scene = await mount(ui([0, 0, 5]))
  await scene.update(ui([5, 0, 0]))
  await scene.advance(0.5)
  expect(degreesFrom(scene, [0, 0, -1])).toBeLessThan(1e-4)
  expectFramed(scene)
  const untouched = pictureOf(scene)
  scene.camera.rotateY(1).translateZ(4)
  await scene.update(ui([5, 0, 0], 1))
  await scene.advance(0)
  expectNear(pictureOf(scene), untouched, 1e-9)
})
