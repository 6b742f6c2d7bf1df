// Motion that nothing marks: it does not reflow, but a passing pose is not kept for ever.
import { useFrame } from '@react-three/fiber'
import { Fit, FitCamera, Stack } from 'r3f-responsive'
import { Suspense, useRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { act, mount, Square } from '../../support/scene.jsx'
import { use } from '../../support/versions.js'
import { takeWarnings } from '../../support/warnings.js'
import { EXACT, expectNear, projectedRect } from '../../support/witness.js'

const FULL = { top: 16, bottom: 284, left: 66, right: 334 }
const rectIn = (scene, name = 'm') => projectedRect(scene.find(name), scene.state)
const poseOf = (scene) => scene.find('fit').matrixWorld.toArray()
const fitted = (children) => (
  <Fit name="fit" margin="16px">
    {children}
  </Fit>
)
const fit = (children) => mount(fitted(children), 400, 300)

/** Calls `move` with its group and the number of its frame, from 1. */
function Moving({ move, children = <Square name="m" />, ...props }) {
  const ref = useRef()
  const frames = useRef(0)
  useFrame(() => move(ref.current, ++frames.current))
  return (
    <group ref={ref} {...props}>
      {children}
    </group>
  )
}
const grow =
  (to, delay = 0) =>
  ({ scale }, frame) => {
    if (frame > delay) scale.setScalar(THREE.MathUtils.lerp(scale.x, to, 0.1))
  }
const slide = ({ position }, frame) => position.setX(Math.max(0, 3 - frame / 10))

describe('content that arrives at scale 0', () => {
  it.each([
    ['at once', grow(1)],
    ['after a delay of six seconds', grow(1, 360)],
    [
      'with an overshoot',
      ({ scale }, frame) => scale.setScalar(1 - Math.exp(-frame / 12) * Math.cos(frame / 5)),
    ],
  ])('has its final layout from the first frame, when it grows %s', async (name, move) => {
    const scene = await fit(<Moving scale={0} move={move} />)
    const first = poseOf(scene)
    for (const seconds of [0.1, 0.2, name.includes('delay') ? 9 : 3]) {
      await scene.advance(seconds)
      expectNear(poseOf(scene), first, 1e-3)
    }
    expectNear(rectIn(scene), FULL, EXACT)
  })

  it('counts as at scale 1 though it loads in mid-entrance, and changes again', async () => {
    let finish
    const loading = new Promise((resolve) => (finish = resolve))
    const Late = () => (use(loading), (<Moving scale={0} move={grow(1)} />))
    const scene = await fit(
      <Suspense>
        <Late />
      </Suspense>,
    )
    await scene.advance(0.5)
    await act(async () => finish())
    await scene.advance(0.05)
    scene.find('m').geometry = new THREE.PlaneGeometry(2, 2)
    await scene.advance(0.05)
    const { x } = scene.find('m').parent.scale
    expectNear(rectIn(scene), { height: 268 * x })
    expect(x).toBeLessThan(0.6)
  })

  it('is measured by its own scale once it has grown to another', async () => {
    const scene = await fit(<Moving scale={0} move={grow(0.5)} />)
    await scene.advance(3)
    expectNear(rectIn(scene), FULL, EXACT)
    expect(takeWarnings()).toHaveLength(1)
    scene.find('m').geometry = new THREE.PlaneGeometry(2, 2)
    await scene.advance(0)
    expectNear(rectIn(scene), FULL, EXACT)
  })

  it('leaves its hidden parts at scale 0', async () => {
    const scene = await fit(
      <Moving scale={0} move={grow(1)}>
        <Square name="m" />
        <Square position-x={9} scale={0} />
      </Moving>,
    )
    await scene.advance(3)
    expectNear(rectIn(scene), FULL, EXACT)
  })

  it('holds its room in a Stack, and in a Fit around that, through a staggered entrance', async () => {
    const scene = await fit(
      <Stack>
        <Square name="first" />
        {[0, 30, 60].map((delay) => (
          <Moving key={delay} scale={0} move={grow(1, delay)}>
            <Square name={`after ${delay}`} />
          </Moving>
        ))}
      </Stack>,
    )
    for (let i = 0; i < 20; i++) {
      expectNear(rectIn(scene, 'first'), { left: 16, width: 92 }, EXACT)
      await scene.advance(0.2)
    }
    expectNear(rectIn(scene, 'after 60'), { right: 384, width: 92 }, EXACT)
  })
})

describe('an entrance is measured once more when it comes to rest', () => {
  it.each([
    ['a slide', { move: slide }],
    ['a damped growth from 0.01', { scale: 0.01, move: grow(1) }],
    ['a turn', { move: (group, frame) => (group.rotation.y = Math.max(0, 1 - frame / 40)) }],
    [
      'a slide that begins in the third frame',
      { move: (group, frame) => slide(group, Math.max(2, frame)) },
    ],
  ])('%s, with a warning that names AnimatedGroup', async (_, props) => {
    const scene = await fit(<Moving {...props} />)
    const first = poseOf(scene)
    await scene.advance(0.4)
    expect(poseOf(scene)).toEqual(first)
    await scene.advance(3)
    expectNear(rectIn(scene), FULL, EXACT)
    expect(takeWarnings()).toEqual([expect.stringMatching(/^<Fit> .*<AnimatedGroup>/)])
  })

  it('under FitCamera, and in a Stack', async () => {
    const scene = await mount(
      <FitCamera margin="16px">
        <Stack>
          <Moving move={slide} />
        </Stack>
      </FitCamera>,
      400,
      300,
    )
    await scene.advance(1)
    expectNear(rectIn(scene), FULL)
    expect(takeWarnings()).toContainEqual(expect.stringMatching(/^<Stack> /))
  })
})

describe('no entrance, and no new layout', () => {
  it.each([
    ['a single jump', ({ position }, frame) => position.setX(frame > 1 ? 1 : 0)],
    [
      'a motion that begins in the fourth frame',
      (group, frame) => slide(group, Math.max(3, frame)),
    ],
    [
      'a motion that takes over five seconds',
      ({ position }, frame) => position.setX(Math.min(frame, 330) / 100),
    ],
    ['bobbing', ({ position }, frame) => position.setY(Math.sin(frame / 60) / 10)],
  ])('%s', async (_, move) => {
    const scene = await fit(<Moving move={move} />)
    const first = poseOf(scene)
    await scene.advance(7)
    expect(poseOf(scene)).toEqual(first)
  })

  it('a scale that passes through 0 later', async () => {
    const move = ({ scale }, frame) =>
      scale.setScalar(frame < 9 ? 1 : Math.min(2, Math.abs(frame - 19) / 10))
    const scene = await fit(<Moving move={move} />)
    const first = poseOf(scene)
    await scene.advance(7)
    expect(poseOf(scene)).toEqual(first)
    expect(takeWarnings()).toEqual([expect.stringContaining('resetKey')])
  })
})

describe('the final layout is the same on a slow device', () => {
  function Growing({ next }) {
    const ref = useRef()
    useFrame((_, delta) => ref.current.scale.setScalar(next(ref.current.scale.x, delta)))
    return <Square name="m" ref={ref} scale={0.2} />
  }
  const ENTRANCES = {
    'by delta': (scale, delta) => Math.min(scale + 2 * delta, 1),
    damped: (scale, delta) => THREE.MathUtils.damp(scale, 1, 8, delta),
    'by delta, with a limit': (scale, delta) => Math.min(scale + Math.min(delta, 0.02), 1),
    'by frames': (scale) => THREE.MathUtils.lerp(scale, 1, 0.1),
  }
  /** Each gives the seconds that a frame takes. */
  const DEVICES = {
    'that compiles shaders for half a second': (frame) => (frame === 1 ? 0.5 : 1 / 60),
    'that does so for six': (frame) => (frame === 1 ? 6 : 1 / 60),
    'at 5 frames a second': () => 0.2,
  }

  describe.each(Object.keys(DEVICES))('%s', (device) => {
    it.each(Object.keys(ENTRANCES))('%s', async (name) => {
      const scene = await mount(null, 400, 300)
      await scene.update(fitted(<Growing next={ENTRANCES[name]} />))
      await act(async () => {
        let time = scene.state.clock.elapsedTime
        for (let frame = 0; frame < 200; frame++)
          scene.state.advance((time += DEVICES[device](frame)))
      })
      expectNear(rectIn(scene), FULL, EXACT)
      expect(takeWarnings()).toEqual([expect.stringContaining('entrance came to rest')])
    })
  })
})

it('asks for the opening frames once, though content changes in every frame', async () => {
  const scene = await fit(
    <Moving move={({ children }) => children[0].geometry.scale(1.01, 1, 1)} />,
  )
  await scene.advance(0.1)
  const invalidate = vi.fn()
  scene.store.setState({ invalidate })
  await scene.advance(0.1)
  expect(invalidate).not.toHaveBeenCalled()
})

describe('measure="frame"', () => {
  const pulse = ({ scale }, frame) => scale.setScalar(1 + frame / 10)

  it('keeps the items of a Stack side by side', async () => {
    const scene = await mount(
      <Stack measure="frame">
        <Moving move={pulse} />
        <Square name="next" />
      </Stack>,
    )
    for (let i = 0; i < 8; i++) {
      await scene.advance(0)
      expectNear([rectIn(scene).right], [rectIn(scene, 'next').left])
    }
  })

  it('keeps a FitCamera on content that moves', async () => {
    const scene = await mount(
      <FitCamera margin="16px" measure="frame">
        <Moving move={pulse} />
      </FitCamera>,
      400,
      300,
    )
    for (let i = 0; i < 8; i++) expectNear(rectIn((await scene.advance(0), scene)), FULL)
  })
})
