import { Bvh, Hud, OrbitControls, OrthographicCamera } from '@react-three/drei'
import { Anchor, Fit, FitCamera, Section, Tether } from 'r3f-responsive'
import { createRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { drag, Marker, show, until } from '../../support/browser.jsx'

const SIZE = [300, 240]
const DEMAND = { frameloop: 'demand' }
const box = new THREE.BoxGeometry()

/** Keeps the last picture that the canvas has drawn by itself. */
function watch(canvas) {
  let last
  canvas.onDrawn((picture) => (last = picture))
  canvas.state.invalidate()
  return async (color) => (await canvas.idle(), last.find(color))
}

describe.each([
  ['FitCamera', (model) => <FitCamera margin="40px">{model}</FitCamera>],
  [
    'a Section',
    (model) => (
      <Section>
        <Fit margin="40px">{model}</Fit>
      </Section>
    ),
  ],
  [
    'a Fit that turns with the world',
    (model) => (
      <Fit margin="40px" billboard={false}>
        {model}
      </Fit>
    ),
  ],
])('in %s', (_, wrap) => {
  it.each(['the scene', 'a Hud'])(
    'a hotspot in %s shows, and takes clicks, only from its own side',
    async (where) => {
      const [front, back] = [createRef(), createRef()]
      const clicked = []
      const hotspot = (to, color) => (
        <Tether to={to} unit="20px" depth="front" occlude onClick={() => clicked.push(color)}>
          <Marker color={color} />
        </Tether>
      )
      const hotspots = (
        <>
          {hotspot(front, 'red')}
          {hotspot(back, 'lime')}
        </>
      )
      const canvas = await show(
        <>
          {wrap(
            <Bvh>
              <Marker color="blue" geometry={box.clone()} />
              <group ref={front} position-z={0.5} />
              <group ref={back} position-z={-0.5} />
            </Bvh>,
          )}
          {where === 'a Hud' ? (
            <Hud>
              <OrthographicCamera makeDefault position-z={100} />
              {hotspots}
            </Hud>
          ) : (
            hotspots
          )}
          <OrbitControls makeDefault enableDamping={false} />
        </>,
        ...SIZE,
        DEMAND,
      )
      const find = watch(canvas)
      for (const [shown, hidden] of [
        ['red', 'lime'],
        ['lime', 'red'],
      ]) {
        await until(async () => expect((await find(shown))?.count).toBeGreaterThan(350))
        expect(await find(hidden)).toBe(null)
        await commands.mouse('click', 150, 120)
        await until(() => expect(clicked).toEqual([shown]))
        // Half a turn.
        await drag([20, 20], [140, 20])
        clicked.length = 0
      }
    },
  )
})

it('a demand canvas gets its last answers with no frames in between, and then sleeps', async () => {
  const slowly = function (...args) {
    const start = performance.now()
    while (performance.now() - start < 1.1);
    THREE.Mesh.prototype.raycast.apply(this, args)
  }
  const ui = (x) => (
    <>
      <Marker color="blue" position={[x, 0, 1]} scale={3} raycast={slowly} />
      {Array.from({ length: 30 }, (_, i) => (
        <group key={i} position={[i ? -4 : 0, 0, 0]}>
          <Tether unit="20px" depth="front" occlude>
            <Marker color={i ? 'lime' : 'red'} />
          </Tether>
        </group>
      ))}
    </>
  )
  const canvas = await show(ui(-40), ...SIZE, DEMAND)
  const find = watch(canvas)
  await until(async () => expect(await find('red')).not.toBe(null))
  // A label that has only just appeared stays for ten frames, whatever the rays say.
  for (let i = 0; i < 10; i++) await canvas.picture()
  await new Promise((resolve) => setTimeout(resolve, 2000))
  await canvas.idle()

  const frames = () => canvas.state.gl.info.render.frame
  const before = frames()
  canvas.update(ui(0))
  await until(async () => expect(await find('red')).toBe(null))
  await new Promise((resolve) => setTimeout(resolve, 1000))
  expect(frames() - before).toBeLessThan(6)
  // A busy machine can make such a ray slow enough to be warned of.
  console.warn.mockClear()
})

it('a HUD with distance={0} stays over a name tag that comes close', async () => {
  const canvas = await show(
    <>
      <group position-z={4.5}>
        <Tether unit="100px" depth="front">
          <Marker color="lime" />
        </Tether>
      </group>
      <Anchor depth="front" distance={0} align="inside" unit="40px">
        <Marker />
      </Anchor>
    </>,
    ...SIZE,
  )
  expect((await canvas.picture()).find('red')).toMatchObject({ count: 1600 })
})
