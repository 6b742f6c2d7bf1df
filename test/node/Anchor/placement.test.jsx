import { Hud, OrthographicCamera, PerspectiveCamera } from '@react-three/drei'
import { createPortal, useFrame, useThree } from '@react-three/fiber'
import { create } from '@react-three/test-renderer'
import fc from 'fast-check'
import { Anchor, AspectBreakpoints, At, Region } from 'r3f-responsive'
import { createRef, Fragment, StrictMode, Suspense, useLayoutEffect } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import {
  anyParent,
  anySize,
  between,
  CAMERAS,
  forAll,
  makeCamera,
  triple,
} from '../../support/cameras.js'
import { act, mount, Square } from '../../support/scene.jsx'
import { bodyOf, storeOf, use } from '../../support/versions.js'
import { expectNear, pixelOf, projectedRect } from '../../support/witness.js'

const corner = <Anchor name="a" x="left" y="top" margin="10px" />
const expectInCorner = (scene) => expectNear(pixelOf(scene.find('a'), scene.state), [10, 10])

describe('any camera and any parent', () => {
  it.each(CAMERAS)('lands on its pixel, upright and at its unit size: %s', async (name) => {
    const scene = await mount(
      <group position={[1, 0, 1]} rotation={[0.3, 1, 2]} scale={[-2, 1, 0.5]}>
        <Anchor name="a" x="right" y="25%" margin="20px" unit="48px" />
      </group>,
      800,
      600,
      { camera: makeCamera(name, 800, 600) },
    )
    expectNear(pixelOf(scene.find('a'), scene.state), [780, 160])
    expectNear(pixelOf(scene.find('a'), scene.state, [1, 1, 0]), [828, 112])
  })

  it('holds for random cameras, parents and sizes', async () => {
    const scene = await mount(null)
    await forAll(
      300,
      {
        name: fc.constantFrom(...CAMERAS),
        turn: triple(between(-3, 3)),
        outer: anyParent,
        inner: anyParent,
        size: anySize,
        x: between(0, 100),
        y: between(0, 100),
        distance: between(2, 40),
        billboard: fc.boolean(),
      },
      async ({ name, turn, outer, inner, size: [width, height], x, y, ...props }) => {
        const camera = makeCamera(name, width, height)
        camera.rotation.set(...turn)
        await act(async () => scene.state.set({ camera }))
        await scene.update(
          <group {...outer}>
            <group {...inner}>
              <Anchor name="a" x={`${x}%`} y={`${y}%`} {...props} />
            </group>
          </group>,
        )
        await scene.resize(width, height)
        const anchor = scene.find('a')
        expectNear(pixelOf(anchor, scene.state), [(x / 100) * width, (y / 100) * height])
        expectNear(pixelOf(anchor.parent, scene.state, anchor.position.toArray()), [
          (x / 100) * width,
          (y / 100) * height,
        ])
        const inView = anchor
          .getWorldPosition(new THREE.Vector3())
          .applyMatrix4(camera.matrixWorldInverse)
        expect(-inView.z).toBeCloseTo(props.distance, 6)
      },
    )
  })

  it('keeps the scale of its parent, and its orientation unless it is a billboard', async () => {
    const scene = await mount(
      <group rotation-y={0.5} scale={2}>
        <Anchor name="free" x="left" billboard={false} />
        <Anchor name="facing" x="left" />
      </group>,
    )
    expectNear(scene.find('free').scale, { x: 1, y: 1, z: 1 }, 1e-9)
    expectNear(scene.find('free').rotation, { x: 0, y: 0, z: 0 }, 1e-9)
    expectNear(scene.find('facing').scale, { x: 1, y: 1, z: 1 }, 1e-9)
    expectNear(scene.find('facing').rotation, { x: 0, y: -0.5, z: 0 }, 1e-9)
  })

  it('puts the plane through the parent’s point (0, 0, z)', async () => {
    const scene = await mount(
      <group position-z={1} scale={2}>
        <Anchor name="a" x="left" z={-3} />
      </group>,
    )
    expect(scene.find('a').getWorldPosition(new THREE.Vector3()).z).toBeCloseTo(-5, 9)
  })

  it('comes back after its parent was scaled to nothing', async () => {
    const scene = await mount(
      <group name="parent" scale={0}>
        {corner}
      </group>,
    )
    expect(scene.find('a').matrix.elements.every(Number.isFinite)).toBe(true)
    scene.find('parent').scale.setScalar(1)
    await scene.advance(0)
    expectInCorner(scene)
  })
})

describe('lengths', () => {
  it.each([
    ['16px', 16, 16],
    [' 16PX ', 16, 16],
    ['-8px', -8, -8],
    ['0', 0, 0],
    ['10%', 80, 60],
    ['10vw', 80, 80],
    ['10vh', 60, 60],
    ['10vmin', 60, 60],
    ['.5vmax', 4, 4],
    ['clamp(8px, 10%, 70px)', 70, 60],
    ['CLAMP( 5vw,1px ,9vw )', 40, 40],
    [{ x: '5px', y: '6px', top: '7px' }, 5, 7],
    [{ right: '5px' }, 0, 0],
  ])('margin %j', async (margin, x, y) => {
    const scene = await mount(<Anchor name="a" x="left" y="top" margin={margin} />)
    expectNear(pixelOf(scene.find('a'), scene.state), [x, y])
  })

  it('keeps a margin in world units as the camera moves', async () => {
    const scene = await mount(<Anchor name="a" x="left" y="top" margin={0.5} />)
    scene.camera.position.z = 9
    await scene.advance(0)
    expectNear(pixelOf(scene.find('a'), scene.state, [-0.5, 0.5, 0]), [0, 0])
  })

  it('takes a unit in world units, whatever the parent’s scale', async () => {
    const scene = await mount(
      <group scale={5}>
        <Anchor name="a" unit={2} />
      </group>,
    )
    expectNear(scene.find('a').getWorldScale(new THREE.Vector3()), { x: 2, y: 2, z: 2 }, 1e-9)
  })

  it('lets margins larger than the canvas meet', async () => {
    const scene = await mount(<Anchor name="a" x="left" y="top" margin="5000px" />)
    expectNear(pixelOf(scene.find('a'), scene.state), [400, 300])
  })
})

describe('right in every drawn frame', () => {
  it.each([-1, 0, 1])(
    'follows a camera and a parent moved in a useFrame of priority %i',
    async (priority) => {
      const drawn = []
      function Mover() {
        useFrame(({ camera, scene, gl }) => {
          camera.position.x += 0.3
          camera.rotateY(0.02)
          scene.getObjectByName('parent').rotation.z += 0.2
          if (priority > 0) gl.render(scene, camera)
        }, priority)
      }
      const record = (_, scene, camera) =>
        drawn.push(
          pixelOf(scene.getObjectByName('a'), { camera, size: { width: 800, height: 600 } }),
        )
      const scene = await mount(
        <>
          <group name="parent">{corner}</group>
          <Square frustumCulled={false} onBeforeRender={record} />
          <Mover />
        </>,
      )
      await scene.advance(0.1)
      expect(drawn).toHaveLength(7)
      for (const pixel of drawn) expectNear(pixel, [10, 10])
    },
  )

  it('follows the camera from z = 50 to z = 40', async () => {
    const scene = await mount(corner, 800, 600, { camera: { position: [0, 0, 50] } })
    scene.camera.position.z = 40
    await scene.advance(0)
    expectInCorner(scene)
  })

  it('follows a rig that comes later in the scene', async () => {
    const scene = await mount(
      <>
        {corner}
        <group name="rig">
          <PerspectiveCamera makeDefault position-z={5} />
        </group>
      </>,
    )
    scene.find('rig').rotation.y = 0.4
    await scene.advance(0)
    expectInCorner(scene)
  })

  it('is right for later siblings when the camera moved after an earlier one was updated', async () => {
    const scene = await mount(
      <group>
        <Anchor name="first" />
        {corner}
      </group>,
    )
    scene.find('first').updateMatrixWorld(true)
    scene.camera.position.x = 2
    await scene.advance(0)
    expectInCorner(scene)
  })

  it('follows a makeDefault orthographic camera on and off', async () => {
    const ui = (on) => (
      <>
        {corner}
        <OrthographicCamera makeDefault={on} position={[1, 1, 9]} zoom={30} />
      </>
    )
    const scene = await mount(ui(false))
    for (const on of [true, false, true]) {
      await scene.update(ui(on))
      expect(!!scene.camera.isOrthographicCamera).toBe(on)
      expectInCorner(scene)
    }
  })

  it('has true positions without a frame, in its children’s effects too', async () => {
    const ref = createRef()
    const child = createRef()
    let seen
    function Child() {
      useLayoutEffect(() => void (seen = child.current.getWorldPosition(new THREE.Vector3())), [])
      return <group ref={child} />
    }
    const renderer = await create(
      <Anchor ref={ref} x="right">
        <Child />
      </Anchor>,
      { width: 800, height: 800, camera: { fov: 90 } },
    )
    expect(seen.x).toBeCloseTo(5, 9)
    await act(async () => storeOf(renderer).getState().setSize(1600, 800))
    expect(ref.current.position.x).toBeCloseTo(10, 9)
    await renderer.unmount()
  })
})

describe('the nearest camera and size', () => {
  it('inside Hud', async () => {
    const ref = createRef()
    const camera = createRef()
    const scene = await mount(
      <Hud>
        <OrthographicCamera ref={camera} makeDefault position-z={9} />
        <Anchor ref={ref} x="right" y="bottom" margin="10px" />
      </Hud>,
    )
    await scene.resize(500, 900)
    expectNear(pixelOf(ref.current, { camera: camera.current, size: scene.state.size }), [490, 890])
  })

  it('inside createPortal', async () => {
    const ref = createRef()
    const state = { camera: makeCamera('turned', 200, 100), size: { width: 200, height: 100 } }
    await mount(
      createPortal(
        <Anchor ref={ref} x="right" y="bottom" margin="10px" />,
        new THREE.Scene(),
        state,
      ),
    )
    expectNear(pixelOf(ref.current, state), [190, 90])
  })
})

describe('layout stays out of React', () => {
  it('renders nothing inside a range, and on a crossing only what reads the range', async () => {
    const rendered = new Set()
    const Counted = ({ of: component, id, ...props }) => (
      rendered.add(id),
      bodyOf(component)(props)
    )
    const scene = await mount(
      <Counted id="provider" of={AspectBreakpoints} values={[1]}>
        <Counted id="region" of={Region}>
          <Counted id="plain" of={Anchor} {...corner.props} />
          <Counted id="with at" of={Anchor} at={[{ x: 'left' }]} />
          <Counted id="branch" of={At} range={1} />
        </Counted>
      </Counted>,
    )
    rendered.clear()
    scene.camera.position.set(1, 2, 8)
    await act(async () => scene.state.setSize(800, 600, -120, 0))
    await scene.resize(1000, 600)
    expectInCorner(scene)
    expect([...rendered]).toEqual([])
    await scene.resize(300, 600)
    expect([...rendered].sort()).toEqual(['branch', 'provider', 'with at'])
  })
})

describe('a good guest', () => {
  it('joins no frame loop and takes over no rendering', async () => {
    const scene = await mount(
      <Anchor x="left" align="inside" smoothTime={0.2}>
        <Square />
      </Anchor>,
    )
    expect(scene.state.internal).toMatchObject({ subscribers: [], priority: 0 })
  })

  it('passes ref and group props on', async () => {
    const ref = createRef()
    const onClick = vi.fn()
    const scene = await mount(<Anchor ref={ref} name="a" visible={false} onClick={onClick} />)
    expect(ref.current).toMatchObject({ isGroup: true, name: 'a', visible: false })
    await scene.renderer.fireEvent(scene.renderer.scene.children[0], 'click')
    expect(onClick).toHaveBeenCalledOnce()
  })

  it('hands itself to a ref that has been swapped', async () => {
    const [first, second] = [createRef(), createRef()]
    const scene = await mount(<Anchor ref={first} name="a" />)
    await scene.update(<Anchor ref={second} name="a" />)
    expect([first.current, second.current]).toEqual([null, scene.find('a')])
  })
})

describe('never NaN', () => {
  it('keeps its last layout at 0 × 0', async () => {
    const scene = await mount(corner)
    const before = scene.find('a').matrixWorld.toArray()
    await scene.resize(0, 0)
    expect(scene.find('a').matrixWorld.toArray()).toEqual(before)
  })

  it('starts at 0 × 0 and recovers', async () => {
    const scene = await mount(corner, 0, 0)
    expect(scene.find('a').position.toArray()).toEqual([0, 0, 0])
    await scene.resize(800, 600)
    expectInCorner(scene)
  })

  it.each([
    'plain',
    'reversed depth',
    'WebGPU depth',
    'orthographic',
    'orthographic, reversed depth',
  ])('clamps a plane outside near and far, and warns once: %s', async (name) => {
    const scene = await mount(
      <>
        <Anchor name="near" z={50} />
        <Anchor name="far" z={-500} />
      </>,
      800,
      600,
      { camera: makeCamera(name, 800, 600) },
    )
    await scene.advance(0.05)
    expectNear(
      [10 - scene.find('near').position.z, (10 - scene.find('far').position.z) / 2000],
      [0.1, 0.1],
      3e-4,
    )
    expect(
      console.warn.mock.calls.filter(([text]) => /<Anchor>.*distance/.test(text)),
    ).toHaveLength(1)
    console.warn.mockClear()
  })

  it('does not warn for a camera that is replaced in the same commit', async () => {
    const scene = await mount(
      <>
        <Anchor name="a" z={10} />
        <PerspectiveCamera makeDefault position-z={50} />
      </>,
    )
    expect(scene.find('a').position.z).toBeCloseTo(10)
  })
})

it('works in StrictMode and under Suspense', async () => {
  let finish
  const loading = new Promise((resolve) => (finish = resolve))
  const Late = () => (use(loading), (<Square />))
  const scene = await mount(
    <StrictMode>
      <Suspense>
        <Anchor name="a" x="left" y="top" unit="40px">
          <Late />
        </Anchor>
      </Suspense>
    </StrictMode>,
  )
  await scene.resize(500, 500)
  await act(async () => finish())
  await scene.advance(0)
  expectNear(projectedRect(scene.find('a'), scene.state), { left: -20, top: -20, width: 40 })
})

it('clones into an ordinary group', async () => {
  const clone = (await mount(corner)).find('a').clone()
  clone.position.set(1, 2, 3)
  clone.rotation.set(0.1, 0.2, 0.3)
  clone.updateMatrix()
  const expected = new THREE.Matrix4().makeRotationFromEuler(clone.rotation).setPosition(1, 2, 3)
  expectNear(clone.matrix.elements, expected.elements, 1e-12)
})

it('follows a swapped camera into a portal that is keyed by it, as the limits page advises', async () => {
  const container = new THREE.Group()
  const Portal = () => (
    <Fragment key={useThree(({ camera }) => camera.uuid)}>
      {createPortal(corner, container)}
    </Fragment>
  )
  const scene = await mount(
    <>
      <primitive object={container} />
      <Portal />
      <OrthographicCamera makeDefault position={[1, 2, 9]} />
    </>,
  )
  expectInCorner(scene)
})
