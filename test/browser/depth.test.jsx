import { ContactShadows, OrbitControls } from '@react-three/drei'
import { Anchor, Fit, FitCamera } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { commands } from 'vitest/browser'
import { drag, frames, Marker, show } from '../support/browser.jsx'
import { EXACT, expectNear } from '../support/witness.js'

const SIZE = [300, 200]
const ball = new THREE.SphereGeometry(1, 32, 16)

describe('depth="front"', () => {
  const WHOLE = { left: 10, top: 10, width: 40, height: 40, count: 1600 }
  const Hud = (props) => (
    <Anchor x="left" y="top" margin="10px" align="inside" unit="40px" {...props}>
      <Marker />
    </Anchor>
  )
  // fiber's default camera stands at z = 5.
  const Wall = (props) => <Marker color="blue" position-z={4.2} scale={10} {...props} />

  it.each([
    ['before a wall 0.8 away', <Wall />],
    ['in fog', <fog attach="fog" args={['blue', 0.2, 0.9]} />],
    [
      'when FitCamera has come within 0.3 of a small model',
      <FitCamera margin="-80px">
        <Marker color="blue" geometry={ball} scale={0.2} />
      </FitCamera>,
    ],
  ])('shows a HUD whole %s, where distance={1} does not', async (_, world) => {
    const scene = (props) => (
      <>
        {world}
        <Hud {...props} />
      </>
    )
    const canvas = await show(scene({ depth: 'front' }), ...SIZE)
    await frames(2)
    expect((await canvas.picture()).find('red')).toMatchObject(WHOLE)
    canvas.update(scene({ distance: 1 }))
    await frames(3)
    expect((await canvas.picture()).find('red')?.count ?? 0).toBeLessThan(WHOLE.count / 2)
  })

  it('gets the click before the wall', async () => {
    const clicked = []
    await show(
      <>
        <Wall onClick={() => clicked.push('wall')} />
        <Hud depth="front" onClick={() => clicked.push('hud')} />
      </>,
      ...SIZE,
    )
    await frames(2)
    await commands.mouse('click', 30, 30)
    await vi.waitFor(() => expect(clicked).toEqual(['hud', 'wall']))
  })

  it('casts no contact shadow', async () => {
    const scene = (props) => (
      <>
        <color attach="background" args={['white']} />
        <ContactShadows position-y={-1} scale={20} far={20} blur={0} resolution={128} />
        <Anchor unit="30px" {...props}>
          <Marker geometry={ball} />
        </Anchor>
      </>
    )
    const canvas = await show(scene({ depth: 'front' }), ...SIZE, {
      camera: { position: [0, 4, 1], near: 1 },
    })
    async function shaded() {
      await frames(3)
      const { data } = await canvas.picture()
      // The HUD is red, and only a shadow takes red from the background.
      return data.filter((value, i) => i % 4 === 0 && value < 250).length
    }
    expect(await shaded()).toBe(0)
    canvas.update(scene({ distance: 2 }))
    await frames(3)
    expect(await shaded()).toBeGreaterThan(0)
  })
})

it('depth="back" keeps a cover backdrop behind the scene in every frame of a full orbit', async () => {
  const canvas = await show(
    <>
      <Fit mode="cover" depth="back">
        <Marker color="blue" />
      </Fit>
      <Marker geometry={ball} />
      <OrbitControls makeDefault enableDamping={false} />
    </>,
    ...SIZE,
    { frameloop: 'demand' },
  )
  await canvas.idle()
  const { count } = (await canvas.picture()).find('red')
  const seen = []
  canvas.onDrawn((picture) =>
    seen.push({
      model: picture.find('red')?.count,
      backdrop: picture.find('blue')?.count,
      octant: Math.floor((4 * canvas.state.controls.getAzimuthalAngle()) / Math.PI),
    }),
  )
  // A drag as long as the canvas is high makes one turn.
  for (let i = 0; i < 4; i++) await drag([100, 100], [152, 102])
  await canvas.idle()
  expect(new Set(seen.map(({ octant }) => octant)).size).toBeGreaterThanOrEqual(8)
  for (const { model, backdrop } of seen) {
    expect(model / count).toBeCloseTo(1, 1)
    expect(model + backdrop).toBe(SIZE[0] * SIZE[1])
  }
})

it.each([
  ['perspective', { camera: { position: [2, 3, 5] } }],
  ['orthographic', { orthographic: true, camera: { position: [2, 3, 50], zoom: 40 } }],
])('deep content looks the same with and without depth: %s', async (_, options) => {
  const box = new THREE.BoxGeometry()
  const scene = (depth) => (
    <Fit x="right" y="top" width="60%" margin="10px" depth={depth}>
      <Marker geometry={box} scale={[1, 1, 4]} rotation={[0.3, 0.4, 0]} />
      <Marker geometry={ball} color="lime" scale={0.6} position={[0.6, 0, 1]} />
      <Marker geometry={ball} color="blue" position={[-1, 0.5, -2]} />
    </Fit>
  )
  const canvas = await show(scene(), ...SIZE, options)
  const plain = await canvas.picture()
  for (const depth of ['front', 'back']) {
    canvas.update(scene(depth))
    await frames(3)
    const slid = await canvas.picture()
    for (const color of ['red', 'lime', 'blue']) {
      const { count, ...rect } = plain.find(color)
      expectNear(slid.find(color), rect, EXACT)
      expect(slid.find(color).count / count, `${color}, ${depth}`).toBeCloseTo(1, 2)
    }
  }
})
