import { OrbitControls, PerspectiveCamera } from '@react-three/drei'
import { createPortal, useFrame, useThree } from '@react-three/fiber'
import fc from 'fast-check'
import {
  Anchor,
  AspectBreakpoints,
  Fit,
  Region,
  ResponsiveGroup,
  Section,
  useVisiblePlane,
} from 'r3f-responsive'
import { createRef, StrictMode, Suspense, useLayoutEffect, useRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { anyParent, between, CAMERAS, forAll, makeCamera, triple } from '../../support/cameras.js'
import { act, EachFrame, mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf, projectedRect } from '../../support/witness.js'

const rectIn = (scene, name = 'm') => projectedRect(scene.find(name), scene.state)
const worldOf = (scene, name = 'm') => scene.find(name).matrixWorld.toArray()
const box = (
  <mesh name="m">
    <boxGeometry args={[2, 1, 1.5]} />
  </mesh>
)
const filled = (
  <Fit mode="fill" margin="20px">
    {box}
  </Fit>
)
function expectFilled(scene, state = scene.state) {
  const { width, height } = state.size
  const edges = { left: 20, top: 20, right: width - 20, bottom: height - 20 }
  expectNear(projectedRect(scene.find('m'), state), edges)
}

/** What drei's Scroll does. */
function Scrolled({ page, horizontal, children }) {
  const { width, height } = useThree((state) => state.viewport)
  return (
    <group position={horizontal ? [-page * width, 0, 0] : [0, page * height, 0]}>{children}</group>
  )
}

function later() {
  const gate = { open: false }
  const loading = new Promise((resolve) => (gate.finish = () => resolve((gate.open = true))))
  gate.Late = ({ children }) => {
    if (!gate.open) throw loading
    return children
  }
  return gate
}

describe('the resting camera', () => {
  it.each(CAMERAS)('gives the picture that the screen would: %s', async (name) => {
    const ui = <Section>{filled}</Section>
    expectFilled(await mount(ui, 800, 600, { camera: makeCamera(name, 800, 600) }))
  })

  it('is exact whenever the camera stands to the section as it stood to the world', async () => {
    const scene = await mount(<Section />, 800, 600, { camera: { position: [0, 3, 10] } })
    const rest = scene.camera.matrixWorld.clone()
    const pose = { position: triple(between(-9, 9)), rotation: triple(between(-3, 3)) }
    await forAll(
      40,
      { outer: fc.record(pose), own: fc.record(pose), inner: anyParent },
      async (given) => {
        await scene.update(
          <group {...given.outer}>
            <Section name="section" {...given.own}>
              <group {...given.inner}>{filled}</group>
            </Section>
          </group>,
        )
        await scene.advance(0)
        const { position, quaternion, scale } = scene.camera
        scene
          .find('section')
          .matrixWorld.clone()
          .multiply(rest)
          .decompose(position, quaternion, scale)
        await scene.advance(0)
        expectFilled(scene)
      },
    )
  })

  it.each([false, true])(
    'leaves content in the world under an orbit, a dolly and a zoom: orthographic %s',
    async (orthographic) => {
      const scale = vi.fn(({ visWidth }) => visWidth / 10)
      const planes = []
      const Probe = () => void planes.push(useVisiblePlane())
      const scene = await mount(
        <StrictMode>
          <Section>
            {filled}
            <ResponsiveGroup scale={scale} />
            <Probe />
          </Section>
        </StrictMode>,
        800,
        600,
        { orthographic },
      )
      const [before, { camera }, renders] = [worldOf(scene), scene, planes.length]
      scale.mockClear()
      camera.position.set(7, 3, -2)
      camera.lookAt(1, 0, 0)
      Object.assign(camera, { zoom: 3 }).updateProjectionMatrix()
      await scene.advance(0.05)
      expect([worldOf(scene), planes.length, scale.mock.calls]).toEqual([before, renders, []])

      await scene.resize(400, 700)
      camera.position.set(0, 0, 5)
      camera.lookAt(0, 0, 0)
      Object.assign(camera, { zoom: 1 }).updateProjectionMatrix()
      await scene.advance(0)
      expectFilled(scene)
      expectNear(planes.at(-1), { aspect: 4 / 7, distance: 5 }, 1e-9)
    },
  )

  it('stands at from and looks at lookAt, which at can set', async () => {
    const scene = await mount(
      <AspectBreakpoints values={[1]}>
        <Section from={[6, 2, 3]} at={[{ lookAt: new THREE.Vector3(0, 1, 0) }]}>
          {filled}
        </Section>
      </AspectBreakpoints>,
    )
    scene.camera.position.set(6, 2, 3)
    for (const [width, y] of [
      [900, 0],
      [300, 1],
    ]) {
      scene.camera.lookAt(0, y, 0)
      await scene.resize(width, 600)
      expectFilled(scene)
    }
  })

  it('is the pose of the first frame, after effects and controls', async () => {
    const SetUp = () => {
      const camera = useThree((state) => state.camera)
      useLayoutEffect(() => void camera.position.set(4, 4, 4), [camera])
    }
    const scene = await mount(
      <>
        <Section>{filled}</Section>
        <SetUp />
        <OrbitControls target={[0, 1, 0]} />
      </>,
    )
    await scene.advance(0.05)
    expectFilled(scene)
  })

  it('is one for each camera', async () => {
    const ui = (swapped) => (
      <>
        <Section>{filled}</Section>
        <PerspectiveCamera makeDefault={swapped} position={[2, 1, 9]} />
      </>
    )
    const scene = await mount(ui(false))
    const first = worldOf(scene)
    scene.camera.position.x = 3
    await scene.update(ui(true))
    await scene.advance(0)
    expectFilled(scene)
    await scene.update(ui(false))
    await scene.advance(0)
    expectNear(worldOf(scene), first, 1e-12)
  })

  it('does not reach into a portal', async () => {
    const [ref, camera] = [createRef(), makeCamera('plain', 800, 600)]
    const portal = createPortal(<Anchor ref={ref} x="left" y="top" />, new THREE.Scene(), {
      camera,
    })
    const scene = await mount(<Section>{portal}</Section>)
    camera.position.x = 2
    ref.current.updateWorldMatrix(true, false)
    expectNear(pixelOf(ref.current, { ...scene.state, camera }), [0, 0])
  })
})

describe('a section that comes late lands where it would have at first', () => {
  const CASES = {
    'beside another': (Late) => (
      <>
        <Section />
        <Suspense>
          <Late>
            <Section>{filled}</Section>
          </Late>
        </Suspense>
      </>
    ),
    'under a provider': (Late) => (
      <AspectBreakpoints values={[]}>
        <Suspense>
          <Late>
            <Section>{filled}</Section>
          </Late>
        </Suspense>
      </AspectBreakpoints>
    ),
    'suspended by its own content': (Late) => (
      <Suspense>
        <Section>
          <Late>{filled}</Late>
        </Section>
      </Suspense>
    ),
  }

  it.each(Object.entries(CASES))('%s', async (_, ui) => {
    const prompt = await mount(<Section>{filled}</Section>)
    const gate = later()
    const scene = await mount(ui(gate.Late))
    scene.camera.position.set(5, 5, 1)
    scene.camera.lookAt(0, 0, 0)
    await scene.advance(0.05)
    await act(async () => gate.finish())
    await scene.advance(0)
    expectNear(worldOf(scene), worldOf(prompt), 1e-9)
  })

  it('and takes a camera that is set up along with it, if nothing has moved meanwhile', async () => {
    const gate = later()
    const scene = await mount(
      <Suspense>
        <Section>
          <gate.Late>{filled}</gate.Late>
        </Section>
        <OrbitControls target={[0, 2, 0]} />
      </Suspense>,
    )
    await scene.advance(0.05)
    await act(async () => gate.finish())
    await scene.advance(0.05)
    expectFilled(scene)
  })
})

describe('pages', () => {
  it('are the size of the screen for a camera that an effect has set up', async () => {
    function SetUp() {
      const camera = useThree((state) => state.camera)
      useLayoutEffect(() => void (camera.position.z = 9), [camera])
    }
    const scene = await mount(
      <>
        <Section page={1}>{filled}</Section>
        <SetUp />
      </>,
    )
    await scene.advance(0)
    expectNear(pixelOf(scene.find('m').parent.parent, scene.state), [400, 900])
  })

  describe.each([false, true])('horizontal: %s', (horizontal) => {
    it.each([
      ['perspective', { camera: { position: [0, 3, 10] } }],
      ['orthographic', { orthographic: true, camera: { zoom: 50 } }],
    ])(
      'lie where a parent scrolls to, also resized while the camera sways: %s',
      async (_, options) => {
        const scene = await mount(
          <Scrolled page={1.5} horizontal={horizontal}>
            <Section page={1.5} horizontal={horizontal}>
              {filled}
            </Section>
          </Scrolled>,
          800,
          600,
          options,
        )
        expectFilled(scene)
        const { position } = scene.camera
        const { viewport } = scene.state
        position.x += 3
        await scene.resize(390, 844)
        position.x -= 3
        await scene.advance(0)
        expectFilled(scene)
        expect(scene.state.viewport.distance).toBeCloseTo(viewport.distance, 9)
      },
    )
  })

  it('keep their place through a resize while the camera has scrolled to one', async () => {
    const scene = await mount(
      <Section name="section" page={2}>
        {filled}
      </Section>,
    )
    const screen = 10 * Math.tan((75 * Math.PI) / 360)
    expect(scene.find('section').position.y).toBeCloseTo(-2 * screen, 9)
    scene.camera.position.y = -2 * screen
    for (const size of [
      [390, 844],
      [0, 0],
      [1200, 500],
    ])
      await scene.resize(...size)
    expectFilled(scene)
  })

  it('are as large as seen from `from`, after a reload with the camera on page 1', async () => {
    const screen = 10 * Math.tan((75 * Math.PI) / 360)
    const scene = await mount(
      <>
        <Section name="section" page={1} from={[0, 0, 5]}>
          {filled}
        </Section>
        <EachFrame run={({ camera }) => (camera.position.y = -screen)} />
      </>,
    )
    for (const size of [
      [800, 600],
      [390, 844],
    ]) {
      await scene.resize(...size)
      expect(scene.find('section').position.y).toBeCloseTo(-screen, 9)
      expectFilled(scene)
    }
  })

  it('agree with a parent that scrolls, by the `from` of the lowest page that has one', async () => {
    const ui = (z) => (
      <Scrolled page={2}>
        <Section page={3} from={[0, 0, 20]} />
        <Section page={2} from={[0, 0, z]}>
          {filled}
        </Section>
      </Scrolled>
    )
    const scene = await mount(ui(9))
    for (const z of [9, 7]) {
      await scene.update(ui(z))
      scene.camera.position.z = z
      await scene.advance(0)
      expect(scene.state.viewport.distance).toBe(z)
      expectFilled(scene)
    }
  })

  it('add to the section’s own position, and change by range', async () => {
    const scene = await mount(
      <AspectBreakpoints values={[1]}>
        <Section name="s" position-x={2} at={[{ page: 1, position: [null, 5, null], scale: 2 }]} />
      </AspectBreakpoints>,
      800,
      600,
      { orthographic: true },
    )
    const { position, scale } = scene.find('s')
    await scene.resize(300, 600)
    expect([...position, scale.x]).toEqual([2, -595, 0, 2])
    await scene.resize(800, 600)
    expect([...position, scale.x]).toEqual([2, 0, 0, 1])
  })
})

it('scales in with a parent from nothing, in a layout that is final', async () => {
  const scene = await mount(
    <group name="parent" scale={0}>
      <Section>
        <Region width="50%" x="left">
          <Fit name="fit" mode="fill">
            <Square name="m" />
          </Fit>
        </Region>
      </Section>
    </group>,
  )
  for (const scale of [0.5, 1]) {
    scene.find('parent').scale.setScalar(scale)
    await scene.advance(0)
    expectNear(rectIn(scene), { left: 400 - 400 * scale, right: 400, height: 600 * scale })
  }
})

it('keeps models upright in the world, unless they ask to be billboards', async () => {
  const scene = await mount(
    <Section>
      <Fit name="upright">{box}</Fit>
      <Anchor name="facing" billboard />
    </Section>,
    800,
    600,
    { camera: { position: [0, 3, 10] } },
  )
  expectNear(scene.find('upright').rotation, { x: 0, y: 0, z: 0 }, 1e-9)
  expectNear(scene.find('facing').rotation, { x: scene.camera.rotation.x }, 1e-9)
})

it('carries what is at rest in it wherever a parent goes', async () => {
  const parent = createRef()
  const scene = await mount(
    <group ref={parent}>
      <Section>
        <Fit margin="20px">{box}</Fit>
        <group position={[1, 2, -1]} rotation-z={0.3}>
          <Anchor x="left" unit="30px" billboard>
            <Square name="badge" />
          </Anchor>
        </group>
      </Section>
    </group>,
  )
  await scene.advance(0.1)
  const atRest = ['m', 'badge'].map((name) => [name, scene.find(name).matrixWorld.clone()])
  await forAll(10, { pose: anyParent }, async ({ pose }) => {
    // One part in each frame, as a move alone takes a shorter way than a turn or a scaling.
    for (const [part, values] of Object.entries(pose)) {
      parent.current[part].set(...values)
      await scene.advance(0)
      for (const [name, matrix] of atRest)
        expectNear(
          worldOf(scene, name),
          matrix.clone().premultiply(parent.current.matrix).elements,
          1e-9,
        )
    }
  })
})

it('shows callbacks a group that has come to follow the camera, by gaining depth', async () => {
  const seen = []
  const ui = (depth) => (
    <>
      <EachFrame run={({ camera }) => (camera.position.z += 1)} priority={-1} />
      <Section>
        <Fit depth={depth}>{box}</Fit>
      </Section>
      <EachFrame run={() => seen.push(worldOf(scene))} />
    </>
  )
  const scene = await mount(null)
  for (const depth of [undefined, 'front']) {
    await scene.update(ui(depth))
    await scene.advance(0)
    await scene.advance(0)
    expectNear(seen.at(-1), worldOf(scene), 1e-9)
  }
})

it('writes no transform for a scroll or a camera move', async () => {
  function Moving({ children }) {
    const ref = useRef()
    useFrame(({ camera }) => {
      ref.current.position.y += 0.1
      camera.rotateY(0.01)
    })
    return <group ref={ref}>{children}</group>
  }
  const scene = await mount(
    <Moving>
      <Section>
        <Fit name="fit">{box}</Fit>
      </Section>
    </Moving>,
  )
  await scene.advance(0.1)
  const written = vi.spyOn(scene.find('fit').quaternion, 'copy')
  await scene.advance(0.1)
  expect(written).not.toHaveBeenCalled()
  await scene.resize(500, 600)
  expect(written).toHaveBeenCalled()
})

it.each([
  [<Section page="1" />, '<Section> page "1" is not valid: use a finite number.'],
  [
    <Section from={[1, null, 2]} />,
    '<Section> from [1, null, 2] is not valid: use [x, y, z], each a finite number.',
  ],
  [<Section horizontal="yes" />, '<Section> horizontal "yes" is not valid'],
])('refuses bad props: %#', async (element, message) => {
  await expect(mount(element)).rejects.toThrow(message)
})
