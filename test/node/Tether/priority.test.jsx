import { createPortal } from '@react-three/fiber'
import { Region } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { seeded } from '../../support/models.js'
import { act, EachFrame, mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect, rectIn } from '../../support/witness.js'
import { flat, isDrawn, shows, Spot } from './hotspots.jsx'

const pair = (a, b) => (
  <>
    <Spot name="a" {...a} />
    <Spot name="b" position={[0.3, 0, 0]} {...b} />
  </>
)
const shownOf = (scene, names = 'ab') => [...names].filter((name) => shows(scene, name)).join('')

it.each([
  ['the higher', { priority: 1 }, { priority: 2 }, 'b'],
  [
    'the higher, though it is farther',
    { priority: -1 },
    { priority: -2, position: [0, 0, 1] },
    'a',
  ],
  ['of equals the nearer', { priority: 0 }, { priority: 0, position: [0.3, 0, 0.1] }, 'b'],
  ['both, if one has none', { priority: 1 }, {}, 'ab'],
  ['both, if they only touch', { priority: 1 }, { priority: 2, position: [0.8, 0, 0] }, 'ab'],
  [
    'the lower, if the user hides the higher',
    { priority: 1 },
    { priority: 2, visible: false },
    'a',
  ],
  ['the lower, if the higher has no target', { priority: 1 }, { priority: 2, to: null }, 'a'],
  [
    'the higher, by their origins too',
    { priority: 1, align: 'origin' },
    { priority: 2, align: 'origin' },
    'b',
  ],
])('keeps %s, from the first frame', async (_, a, b, expected) => {
  expect(shownOf(await flat(pair(a, b)))).toBe(expected)
})

it('gives a hidden label no room', async () => {
  const scene = await flat(
    <>
      {pair({ priority: 3 }, { priority: 2, position: [0.6, 0, 0] })}
      <Spot name="c" priority={1} position={[1.2, 0, 0]} />
      <Spot name="d" priority={9} position={[1.5, 0, 0]} occlude />
      <Square position={[1.5, 0, 1]} scale={0.1} />
    </>,
  )
  expect(shownOf(scene, 'abcd')).toBe('ac')
})

it('follows new priorities, and a label that is hidden, in the next frame', async () => {
  const scene = await flat(pair({ priority: 1 }, { priority: 2 }))
  for (const [element, expected] of [
    [pair({ priority: 3 }, { priority: 2 }), 'a'],
    [pair({ priority: 3 }, {}), 'ab'],
    [pair({ priority: 3 }, { priority: 4 }), 'b'],
    [pair({ priority: 3 }, { priority: 4, visible: false }), 'a'],
  ]) {
    await scene.update(element)
    await scene.advance(0)
    expect(shownOf(scene)).toBe(expected)
  }
})

describe('with overflow="flip"', () => {
  const flips = { priority: 1, overflow: 'flip' }

  it('takes the opposite side, and goes back when there is room', async () => {
    const onChange = vi.fn()
    const scene = await flat(pair({ ...flips, onChange }, { priority: 2 }))
    expectNear(rectIn(scene, 'a'), { top: 300, left: 360 })
    scene.find('b point').position.x = 3
    await scene.advance(0.1)
    expectNear(rectIn(scene, 'a'), { bottom: 300, left: 360 })
    expect(onChange.mock.calls.map(([{ side, shown }]) => [side, shown])).toEqual([
      ['bottom', true],
      ['top', true],
    ])
  })

  it('goes across, for a label at the side', async () => {
    const left = { x: 'left', y: 'center' }
    const scene = await flat(
      pair({ ...flips, ...left }, { priority: 2, ...left, position: [-0.1, 0, 0] }),
    )
    expectNear(rectIn(scene, 'a'), { left: 400, top: 280 })
  })

  it('hides if that side is taken, or out of the region', async () => {
    const taken = await flat(
      <>
        {pair(flips, { priority: 2 })}
        <Spot name="c" priority={2} y="bottom" />
      </>,
    )
    expect(shownOf(taken, 'abc')).toBe('bc')
    const out = await flat(
      <Region margin={{ bottom: '280px' }}>{pair(flips, { priority: 2 })}</Region>,
    )
    expect(shownOf(out)).toBe('b')
  })
})

it.each([
  ['lies over the canvas, as a Hud does', undefined, false],
  ['is drawn elsewhere, as a View is', { events: { compute() {} } }, true],
])('in a portal that %s', async (_, state, expected) => {
  const other = new THREE.Scene()
  const drawBoth = ({ gl, scene, camera }) => (gl.render(scene, camera), gl.render(other, camera))
  const scene = await flat(
    <>
      <Spot name="a" priority={1} />
      {createPortal(<Spot name="b" priority={2} />, other, state)}
      <EachFrame priority={1} run={drawBoth} />
    </>,
  )
  expect([shows(scene, 'a'), isDrawn(other.getObjectByName('b'))]).toEqual([expected, true])
})

it.each([
  ['alone', {}],
  ['with flips', { overflow: 'flip' }],
  ['with flips and occlusion', { overflow: 'flip', occlude: true }],
])('in a slow orbit none overlap, and none flickers: %s', async (_, props) => {
  const random = seeded(5)
  const names = Array.from({ length: 40 }, (_, i) => `${i}`)
  const scene = await mount(
    <mesh>
      <sphereGeometry args={[2, 8, 6]} />
      {names.map((name) => (
        <Spot
          key={name}
          name={name}
          position={new THREE.Vector3().setFromSphericalCoords(2, 3 * random(), 7 * random())}
          priority={Math.floor(3 * random())}
          unit="24px"
          {...props}
        />
      ))}
    </mesh>,
  )
  await scene.advance(0.5)
  const labels = names.map(scene.find)
  const histories = names.map(() => '')
  const overlap = (a, b) =>
    Math.min(a.right - b.left, b.right - a.left, a.bottom - b.top, b.bottom - a.top) > 0.02
  for (let frame = 0; frame < 720; frame++) {
    scene.camera.position.setFromSphericalCoords(5, Math.PI / 2, (frame * Math.PI) / 360)
    scene.camera.lookAt(0, 0, 0)
    await scene.advance(0)
    labels.forEach((label, i) => (histories[i] += +isDrawn(label)))
    const rects = labels.filter(isDrawn).map((label) => projectedRect(label, scene.state))
    expect(rects.length).toBeGreaterThan(4)
    expect(rects.filter((a, i) => rects.slice(0, i).some((b) => overlap(a, b)))).toEqual([])
  }
  expect(histories.filter((history) => /01{1,7}0/.test(history))).toEqual([])
  expect(histories.filter((history) => /01+0/.test(history)).length).toBeGreaterThan(10)
})

it('holds back a label that another is heading for, and asks for a frame in case that one stops', async () => {
  const scene = await flat(
    <>
      {pair({ priority: 1 }, { priority: 2 })}
      <Spot name="c" priority={2} position={[-1.1, 0, 0]} />
    </>,
  )
  await scene.advance(0.1)
  const invalidate = vi.fn()
  await act(async () => scene.state.set({ invalidate }))
  await scene.advance(0.1)
  expect(invalidate).not.toHaveBeenCalled()

  scene.find('b point').position.x = 3
  scene.find('c point').position.x = -1
  await scene.advance(0)
  expect(shownOf(scene)).toBe('b')
  expect(invalidate).toHaveBeenCalled()
  await scene.advance(0)
  expect(shownOf(scene)).toBe('ab')
  invalidate.mockClear()
  await scene.advance(0.5)
  expect(invalidate).not.toHaveBeenCalled()
})

it.each([NaN, Infinity, '2', null])('refuses priority=%s', async (priority) => {
  await expect(mount(<Spot priority={priority} />)).rejects.toThrow(
    /<Tether> priority .* is not valid: use a finite number/,
  )
  console.error.mockClear()
})
