import { PerspectiveCamera } from '@react-three/drei'
import { AspectBreakpoints, Fit, FitCamera, ResponsiveCamera, Section } from 'r3f-responsive'
import { StrictMode } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, rectIn } from '../../support/witness.js'
import { controls, pixelAt, stateOf } from '../cameras/moves.jsx'

const DESIGN = [1440, 900]

describe('ResponsiveCamera lookAt', () => {
  describe.each([
    ['alone', null],
    ['with controls', controls({ target: [0, -1, 0] })],
  ])('%s', (_, company) => {
    const ui = (camera) => (
      <StrictMode>
        <AspectBreakpoints values={[1]}>{camera}</AspectBreakpoints>
        {company}
      </StrictMode>
    )

    it('turns to a point, a function and a range, and turns back when it leaves', async () => {
      const scene = await mount(ui(null))
      const before = stateOf(scene)
      await scene.update(
        ui(
          <ResponsiveCamera
            lookAt={({ aspect }) => [aspect, 2, 0]}
            at={[{ lookAt: [null, -3, null], position: [4, 0, 9] }]}
          />,
        ),
      )
      for (const [width, point] of [
        [1200, [2, 2, 0]],
        [300, [0.5, -3, 0]],
      ]) {
        await scene.resize(width, 600)
        expectNear(pixelAt(scene, point), [width / 2, 300])
        if (company) expectNear([...scene.state.controls.target], point, 1e-9)
      }
      await scene.update(ui(null))
      await scene.resize(800, 600)
      expectNear(stateOf(scene), before, 1e-9)
    })

    it('is there from the first frame, and eases without a jump to a point and from it', async () => {
      const eased = (lookAt) => ui(<ResponsiveCamera lookAt={lookAt} smoothTime={0.2} />)
      const scene = await mount(eased([1, 1, 0]))
      expectNear(pixelAt(scene, [1, 1, 0]), [400, 300])
      const direction = () => scene.camera.getWorldDirection(new THREE.Vector3())
      for (const lookAt of [undefined, [-2, 0, 0]]) {
        let last = direction()
        await scene.update(eased(lookAt))
        for (let i = 0; i < 80; i++) {
          await scene.advance(1 / 60)
          expect(direction().angleTo(last)).toBeLessThan(0.04)
          last = direction()
        }
        expectNear(pixelAt(scene, lookAt ?? [0, company ? -1 : 0, 0]), [400, 300])
      }
    })
  })

  it('leaves the user’s pan alone through a resize', async () => {
    const scene = await mount([
      <ResponsiveCamera key="lens" lookAt={[0, 1, 0]} design={DESIGN} />,
      controls(),
    ])
    scene.state.controls.target.x = scene.camera.position.x = 3
    await scene.resize(390, 844)
    expectNear(scene.state.controls.target, { x: 3, y: 1 }, 1e-9)
  })

  it('gives FitCamera its direction, and a camera in a rig a point of the world', async () => {
    const scene = await mount(
      <>
        <group position={[1, 2, 3]} rotation-y={1}>
          <PerspectiveCamera makeDefault position-z={4} />
        </group>
        <ResponsiveCamera lookAt={[3, 0, 0]} />
      </>,
    )
    expectNear(pixelAt(scene, [3, 0, 0]), [400, 300])

    const framed = await mount(
      <>
        <FitCamera>
          <Square name="m" position-x={7} />
        </FitCamera>
        <ResponsiveCamera position={[0, 5, 5]} lookAt={[0, 0, 0]} />
        {controls()}
      </>,
    )
    await framed.advance(0.05)
    const { y, z } = framed.camera.getWorldDirection(new THREE.Vector3())
    expectNear([y, z, ...pixelAt(framed, [7, 0, 0])], [-Math.SQRT1_2, -Math.SQRT1_2, 400, 300])
  })
})

describe('ResponsiveCamera dolly', () => {
  /** A plane at the pivot that fills the design, for a camera 5 away. */
  const height = 10 * Math.tan((75 * Math.PI) / 360)
  const composed = (props, company, at = [0, 0, 0]) => [
    <ResponsiveCamera key="lens" design={DESIGN} dolly {...props} />,
    <Square key="m" name="m" size={[1.6 * height, height]} position={at} />,
    company,
  ]

  it.each([
    ['contain', { width: 390 }, { height: 1080 }],
    ['cover', { height: 844 }, { width: 3840 }],
    ['width', { width: 390 }, { width: 3840 }],
  ])('keeps the composition at the camera’s own fov: %s', async (mode, onPhone, onWide) => {
    const scene = await mount(composed({ mode }), 390, 844)
    expectNear(rectIn(scene), onPhone)
    await scene.resize(3840, 1080)
    expectNear(rectIn(scene), onWide)
    expect(scene.camera.fov).toBe(75)
  })

  it('goes by the origin again once lookAt is taken away', async () => {
    const scene = await mount(composed({ lookAt: [1, 1, -3] }), 390, 844)
    await scene.update(composed())
    await scene.advance(0)
    expectNear(rectIn(scene), { width: 390 })
  })

  it('widens as far as maxFov first', async () => {
    const scene = await mount(composed({ maxFov: 100 }), 1200, 900)
    expectNear([scene.camera.position.z, rectIn(scene).width], [5, 1200], 1e-4)
    await scene.resize(390, 844)
    expectNear([scene.camera.fov, rectIn(scene).width], [100, 390], 1e-4)
  })

  it.each([
    ['lookAt', { lookAt: [0, 0, -3] }, null],
    ['the controls’ pivot', {}, controls({ target: [0, 0, -3] })],
  ])('holds it at %s', async (_, props, company) => {
    const scene = await mount(composed(props, company, [0, 0, -3]), 390, 844, {
      camera: { position: [0, 0, 2] },
    })
    await scene.advance(0.05)
    expectNear(rectIn(scene), { left: 0, right: 390 })
  })

  it.each([
    ['alone', null, 0],
    ['with controls', controls(), 1e-12],
    ['with controls that stop it short', controls({ maxDistance: 9 }), 1e-12],
  ])(
    'leaves no drift in 100 resizes, and no trace when it leaves: %s',
    async (_, company, tolerance) => {
      const scene = await mount([company], 700, 900, { camera: { position: [1, 2, 5], far: 30 } })
      const untouched = stateOf(scene)
      await scene.update(composed({}, company))
      await scene.advance(0)
      const began = stateOf(scene)
      for (let i = 0; i < 100; i++) await scene.resize((i * 379) % 3000, 200 + ((i * 211) % 1500))
      await scene.resize(700, 900)
      expectNear(stateOf(scene), began, tolerance)
      await scene.update([company])
      expectNear(stateOf(scene), untouched, tolerance)
    },
  )

  it('keeps the user’s orbit, dolly and pan', async () => {
    const scene = await mount(composed({}, controls()), 390, 844)
    const { camera, state } = scene
    state.controls.target.set(1, 0, 0)
    camera.position.set(9, 6, 0)
    await scene.resize(780, 844)
    expectNear(camera.position, { x: 5, y: 3, z: 0 }, 1e-9)
    await scene.resize(390, 844)
    expectNear(camera.position, { x: 9, y: 6, z: 0 }, 1e-9)
  })

  it('does not lose the scene beyond far', async () => {
    const scene = await mount(composed(), 390, 844, { camera: { far: 12 } })
    expect(new THREE.Vector3(0, 0, -7).project(scene.camera).z).toBeLessThan(1)
  })

  it('changes the zoom of an orthographic camera, as without it', async () => {
    const scene = await mount(composed(), 720, 900, { orthographic: true })
    expect([scene.camera.zoom, scene.camera.position.z]).toEqual([0.5, 5])
  })
})

describe('after ResponsiveCamera', () => {
  it('keepZoom does not take an eased lookAt for a pan', async () => {
    const framed = (lookAt) => [
      <ResponsiveCamera key="lens" lookAt={lookAt} smoothTime={0.05} />,
      <FitCamera key="framing" keepZoom>
        <Square name="m" />
      </FitCamera>,
    ]
    const scene = await mount(framed())
    await scene.update(framed([2, 1, 0]))
    await scene.advance(1)
    expectNear(pixelAt(scene, [0, 0, 0]), [400, 300])
  })

  it('keepZoom keeps no zooming that a new `zoom` has replaced', async () => {
    const framed = (zoom) => [
      <FitCamera key="framing" keepZoom>
        <Square name="m" />
      </FitCamera>,
      zoom && <ResponsiveCamera key="lens" zoom={zoom} />,
    ]
    const scene = await mount(<Section />)
    scene.camera.zoom = 1.3
    scene.camera.updateProjectionMatrix()
    await scene.update(framed())
    for (const zoom of [1.5, undefined]) {
      await scene.update(framed(zoom))
      await scene.advance(0)
      expectNear(rectIn(scene), { height: 600 })
    }
  })

  it('a section is not laid out for what the user had zoomed before it mounted', async () => {
    const page = (lens) => [
      <Section key="page">
        <Fit mode="fill">
          <Square name="m" />
        </Fit>
      </Section>,
      lens && <ResponsiveCamera key="lens" design={[400, 300]} />,
    ]
    const scene = await mount(page(), 800, 600, { orthographic: true })
    scene.camera.zoom *= 1.5
    scene.camera.updateProjectionMatrix()
    await scene.update(page(true))
    await scene.advance(0)
    expectNear(rectIn(scene), { width: 1200 })
    await scene.update(page())
    await scene.advance(0)
    expectNear(rectIn(scene), { width: 1200 })
  })

  const CASES = [
    [{ design: DESIGN }, {}],
    [{ design: DESIGN, dolly: true }, {}],
    [{ design: DESIGN }, { orthographic: true }],
    [{ position: ({ aspect }) => [aspect, 3, 9], lookAt: [0, 1, 0], zoom: 2 }, {}],
    [{ position: ({ aspect }) => [2 / aspect, 3, 9] }, {}],
  ]

  it.each(CASES)('fiber’s viewport is true: %j %j', async (props, options) => {
    const scene = await mount(<ResponsiveCamera {...props} />, 390, 844, options)
    for (const step of [() => {}, () => scene.resize(500, 844), () => scene.update(null)]) {
      await step()
      const { viewport } = scene.state
      expectNear(viewport, viewport.getCurrentViewport(), 1e-9)
    }
  })

  describe.each([
    ['alone', null],
    ['with controls', controls()],
  ])('a section is laid out for what it wrote, and not for the user’s moves: %s', (_, company) => {
    it.each(CASES)('%j %j', async (props, options) => {
      const ui = (
        <>
          <Section>
            <Fit mode="fill" margin="20px" billboard>
              <Square name="m" />
            </Fit>
          </Section>
          <ResponsiveCamera {...props} />
          {company}
        </>
      )
      const [still, moved] = [
        await mount(ui, 390, 844, options),
        await mount(ui, 390, 844, options),
      ]
      moved.camera.position.set(7, 1, -4)
      moved.camera.zoom *= 1.5
      moved.state.controls?.target.set(1, 0, 0)
      for (const [width, height] of [
        [1000, 700],
        [500, 900],
      ]) {
        for (const scene of [still, moved]) await scene.resize(width, height)
        expectNear(rectIn(still), { left: 20, top: 20, right: width - 20, bottom: height - 20 })
        expectNear(moved.find('m').matrixWorld.elements, still.find('m').matrixWorld.elements, 1e-9)
      }
    })
  })

  it('a section stays exact while it eases', async () => {
    const ui = (x) => (
      <>
        <ResponsiveCamera
          position={[x, 2, 6]}
          lookAt={[x / 2, 0, 0]}
          zoom={1 + x}
          smoothTime={0.2}
        />
        <Section>
          <Fit mode="fill" billboard>
            <Square name="m" />
          </Fit>
        </Section>
      </>
    )
    const scene = await mount(ui(0))
    await scene.update(ui(4))
    for (let i = 0; i < 5; i++) {
      await scene.advance(0.05)
      expectNear(rectIn(scene), { left: 0, top: 0, right: 800, bottom: 600 })
    }
  })
})
