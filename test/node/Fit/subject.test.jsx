import {
  Anchor,
  AnimatedGroup,
  AspectBreakpoints,
  Fit,
  FitCamera,
  Stack,
  Unmeasured,
} from 'r3f-responsive'
import { createRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect } from '../../support/witness.js'

const FULL = { top: 16, bottom: 284, left: 66, right: 334 }
const rectIn = (scene, name) => projectedRect(scene.find(name), scene.state)
const room = (props) => (
  <group name="room">
    <Square size={[9, 9]} />
    <group position={[2, 1, 0]} scale={2}>
      <Square name="desk" {...props} />
    </group>
    <Square name="lamp" position={[-3, 0, 0]} />
  </group>
)

describe.each([
  ['Fit', Fit],
  ['FitCamera', FitCamera],
])('%s', (_, Frame) => {
  const ui = (subject, children = room(), props) => (
    <Frame margin="16px" subject={subject} {...props}>
      {children}
    </Frame>
  )

  it('measures only its subject, given as a name, a ref or an object', async () => {
    const ref = createRef()
    const scene = await mount(ui(ref, room({ ref })), 400, 300)
    expectNear(rectIn(scene, 'desk'), FULL)
    for (const [subject, name] of [
      ['lamp', 'lamp'],
      [scene.find('desk'), 'desk'],
      [null, 'room'],
    ]) {
      await scene.update(ui(subject))
      await scene.advance(0)
      expectNear(rectIn(scene, name), FULL)
    }
  })

  it('measures all content while its subject is missing, hidden, empty or elsewhere', async () => {
    const scene = await mount(ui('late'), 400, 300)
    const late = Object.assign(new THREE.Group(), { name: 'late' })
    for (const [change, name] of [
      [() => scene.find('lamp').add(late), 'room'],
      [() => late.add(new THREE.Mesh(new THREE.PlaneGeometry(2, 2))), 'late'],
      [() => (scene.find('lamp').visible = false), 'room'],
      [() => (scene.find('lamp').visible = true), 'late'],
      [() => scene.state.scene.add(late), 'room'],
    ]) {
      change()
      await scene.advance(0)
      expectNear(rectIn(scene, name), FULL)
    }
  })

  it.each(['a prop', 'a ref'])('eases to a subject that changes by %s', async (by) => {
    const ref = createRef()
    const eased = (name) => ui(by === 'a ref' ? ref : name, room(), { smoothTime: 0.2 })
    const scene = await mount(eased('desk'), 400, 300)
    ref.current = scene.find('desk')
    await scene.advance(2)
    const start = rectIn(scene, 'lamp').left
    ref.current = scene.find('lamp')
    await scene.update(eased('lamp'))
    await scene.advance(0.15)
    expect(rectIn(scene, 'lamp').left).toBeGreaterThan(start + 20)
    expect(rectIn(scene, 'lamp').left).toBeLessThan(0)
    await scene.advance(2)
    expectNear(rectIn(scene, 'lamp'), FULL)
  })

  it('measures those of a list that are present, together', async () => {
    const ref = createRef()
    const both = (scene) => ({
      left: rectIn(scene, 'lamp').left,
      right: rectIn(scene, 'desk').right,
    })
    const scene = await mount(ui([ref, 'lamp', 'late', null], room({ ref })), 400, 300)
    expectNear(both(scene), { left: 16, right: 384 })
    scene.find('lamp').visible = false
    await scene.advance(0)
    expectNear(rectIn(scene, 'desk'), FULL)
    for (const none of [[], ['late', undefined]]) {
      await scene.update(ui(none))
      await scene.advance(0)
      expectNear(rectIn(scene, 'room'), FULL)
    }
  })

  it('measures a subject that lies in another, and no more of the Unmeasured around it', async () => {
    const children = (
      <Square name="desk" size={[1, 0.1]}>
        <group>
          <Square name="drawer" position-x={-2} />
          <Unmeasured>
            <Square size={[50, 50]} />
            <Square name="lamp" position-x={3} />
          </Unmeasured>
        </group>
      </Square>
    )
    const scene = await mount(ui(['lamp', 'desk'], children), 400, 300)
    expectNear([rectIn(scene, 'drawer').left, rectIn(scene, 'lamp').right], [16, 384])
  })

  it('takes its subject from at', async () => {
    const scene = await mount(
      <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
        {ui(undefined, room(), { at: { tall: { subject: 'desk' } } })}
      </AspectBreakpoints>,
      400,
      300,
    )
    expectNear(rectIn(scene, 'room'), FULL)
    await scene.resize(300, 400)
    expectNear(rectIn(scene, 'desk'), { left: 16, right: 284 })
  })

  it.each([
    [
      'a Stack',
      <Stack>
        <Square size={[4, 1]} />
        <Square name="desk" />
      </Stack>,
    ],
    [
      'Unmeasured',
      <>
        <Square size={[4, 4]} />
        <Unmeasured>
          <Square name="desk" />
        </Unmeasured>
      </>,
    ],
    ['an AnimatedGroup', <AnimatedGroup>{room()}</AnimatedGroup>],
  ])('finds its subject in %s', async (_, children) => {
    expectNear(rectIn(await mount(ui('desk', children), 400, 300), 'desk'), FULL)
  })
})

it('sweeps only the subject of a turntable', async () => {
  const scene = await mount(
    <Fit margin="16px" subject="desk">
      <AnimatedGroup spin="z">
        <Square size={[9, 9]} />
        <Square name="desk" />
      </AnimatedGroup>
    </Fit>,
    400,
    300,
  )
  expectNear(rectIn(scene, 'desk'), { height: 268 / Math.SQRT2 }, 0.5)
})

it('counts all content while the subject is a Stack that draws nothing', async () => {
  const scene = await mount(
    <Fit margin="16px" subject="shelf">
      <Square name="desk" />
      <Stack name="shelf">
        <Square visible={false} />
      </Stack>
    </Fit>,
    400,
    300,
  )
  expectNear(rectIn(scene, 'desk'), FULL)
})

it('aligns an Anchor by its subject', async () => {
  const scene = await mount(
    <Anchor x="left" y="top" align="inside" subject="desk">
      {room()}
    </Anchor>,
  )
  expectNear(rectIn(scene, 'desk'), { left: 0, top: 0 })
})

it('refuses a subject that is no object, ref or name', async () => {
  await expect(mount(<Fit subject={3} />)).rejects.toThrow(
    /<Fit> subject 3 .*an object, a ref to one, or its name/,
  )
  await expect(mount(<Fit subject={['desk', 3]} />)).rejects.toThrow(/<Fit> subject \["desk", 3\]/)
  console.error.mockClear()
})
