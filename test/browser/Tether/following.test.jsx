import { OrbitControls } from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import { Fit, Section, Tether } from 'r3f-responsive'
import { createRef, useRef, useState } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { commands } from 'vitest/browser'
import { drag, Marker, show } from '../../support/browser.jsx'
import { skinnedBox } from '../../support/models.js'
import { expectNear } from '../../support/witness.js'

const SIZE = [300, 240]
const CAMERA = { fov: 40, position: [0, 1, 8] }
const box = new THREE.BoxGeometry(1, 1.4, 0.8)

const Tag = (props) => (
  <Tether y="top" margin="8px" unit="16px" depth="front" {...props}>
    <Marker color="lime" />
  </Tether>
)

const Target = ({ to, ...props }) => (
  <group ref={to} {...props}>
    <Marker geometry={box} />
  </group>
)

/** Takes a step in each frame that is drawn, and asks for none. */
function useStep(step) {
  const count = useRef(0)
  useFrame(() => step(count.current++))
}

function Walker({ target }) {
  useStep((n) =>
    target.current.position.set(Math.sin(n / 3), 0.3 * Math.cos(n / 2), Math.cos(n / 3)),
  )
  return <Target to={target} />
}

function Waver({ target }) {
  const [{ model, mesh, arm }] = useState(skinnedBox)
  useStep((n) => (arm.position.y = 0.4 * Math.sin(n / 2)))
  return (
    <primitive ref={target} object={model}>
      <primitive object={mesh}>
        <meshBasicMaterial color="red" />
      </primitive>
    </primitive>
  )
}

describe.each(['always', 'demand'])('frameloop="%s"', (frameloop) => {
  it.each([
    ['moves in a later useFrame', (ref) => <Walker target={ref} />],
    ['is skinned', (ref) => <Waver target={ref} />],
    [
      'sits in a Fit',
      (ref) => (
        <Fit margin="60px" billboard={false}>
          <Target to={ref} />
        </Fit>
      ),
    ],
    [
      'sits in a Section',
      (ref) => (
        <Section>
          <Fit margin="80px" x="35%">
            <Target to={ref} />
          </Fit>
        </Section>
      ),
    ],
  ])('keeps its gap in every frame of an orbit to a target that %s', async (_, target) => {
    const ref = createRef()
    const canvas = await show(
      <>
        <Tag to={ref} />
        <Tether to={ref} x="right" margin="12px" unit="16px" depth="front">
          <Marker color="blue" />
        </Tether>
        {target(ref)}
        <OrbitControls makeDefault enableDamping={false} />
      </>,
      ...SIZE,
      { frameloop, camera: CAMERA },
    )
    const seen = []
    canvas.onDrawn((picture) => seen.push(['red', 'lime', 'blue'].map((c) => picture.find(c))))
    for (let i = 0; i < 3; i++) await drag([100, 100], [170, 100])
    await canvas.picture()

    expect(new Set(seen.map(([target]) => target.width)).size).toBeGreaterThan(4)
    for (const [target, above, beside] of seen) {
      const centre = (target.left + target.right) / 2
      expectNear(above, { bottom: target.top - 8, left: centre - 8, width: 16, height: 16 }, 1)
      expectNear(beside, { left: target.right + 12, width: 16, height: 16 }, 1)
    }
  })

  it.each([
    ['hidden', (target) => (target.visible = false)],
    ['behind the camera', (target) => (target.position.z = 20)],
    ['too near the edge for overflow="hide"', (target) => (target.position.y = 2.1)],
  ])('is not drawn and gets no click while its target is %s', async (_, hide) => {
    const [ref, onClick, onPointerMissed] = [createRef(), vi.fn(), vi.fn()]
    const canvas = await show(
      <>
        <Target to={ref} />
        <Tag to={ref} unit="40px" overflow="hide" onClick={onClick} />
      </>,
      ...SIZE,
      { frameloop, camera: CAMERA, onPointerMissed },
    )
    const shown = (await canvas.picture()).find('lime')
    const click = (y = shown.top + 20) => commands.mouse('click', 150, y)

    hide(ref.current)
    expect((await canvas.picture()).find('lime')).toBeNull()
    // Where it was, and where it would be at the edge.
    await click()
    await click(2)
    await vi.waitFor(() => expect(onPointerMissed).toHaveBeenCalledTimes(2))
    expect(onClick).not.toHaveBeenCalled()

    ref.current.visible = true
    ref.current.position.set(0, 0, 0)
    expect((await canvas.picture()).find('lime')).toEqual(shown)
    await click()
    await vi.waitFor(() => expect(onClick).toHaveBeenCalledOnce())
  })
})

it('lets a demand canvas sleep, and shifts to the edge for a target that is off it', async () => {
  const ref = createRef()
  const canvas = await show(
    <>
      <Target to={ref} position-x={30} />
      <Tag to={ref} overflow="shift" />
    </>,
    ...SIZE,
    { frameloop: 'demand', camera: CAMERA },
  )
  await canvas.idle()
  expect((await canvas.picture()).find('lime')).toMatchObject({ right: 300, count: 256 })
  ref.current.position.set(-30, 1, 20)
  expect((await canvas.picture()).find('lime')).toMatchObject({ left: 0, count: 256 })
})
