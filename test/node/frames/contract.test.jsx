// Points 8 to 10 of the frame contract: only the picture counts, nothing moves without cause, and
// others see this frame.
import { ContactShadows, OrbitControls, PerspectiveCamera } from '@react-three/drei'
import { createPortal, useFrame } from '@react-three/fiber'
import { create } from '@react-three/test-renderer'
import { Anchor, Fit, FitCamera, Region, ResponsiveGroup, Stack } from 'r3f-responsive'
import { createRef, useState } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { act, EachFrame, mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf, projectedRect } from '../../support/witness.js'
import { draw, renderToTexture, whileHidden, withTargets } from './renders.js'

const rectIn = (scene, name) => projectedRect(scene.find(name), scene.state)
const poseOf = (object) => object.matrixWorld.toArray()
const other = new THREE.PerspectiveCamera()

describe('only the picture counts', () => {
  const EXTRAS = {
    'another camera': <EachFrame run={(s) => whileHidden(s, () => s.gl.render(s.scene, other))} />,
    'a refraction': <EachFrame run={(s) => whileHidden(s, () => renderToTexture(s, s.camera))} />,
    'a refraction before a picture drawn by hand': (
      <EachFrame
        priority={1}
        run={(s) => (whileHidden(s, () => renderToTexture(s, s.camera)), draw(s))}
      />
    ),
    'a mask after a composer’s picture': (
      <EachFrame
        priority={1}
        run={(s) => (
          renderToTexture(s, s.camera),
          whileHidden(s, () => renderToTexture(s, s.camera))
        )}
      />
    ),
    'a mirror, nested in the draw': (
      <Square
        frustumCulled={false}
        onBeforeRender={(gl, scene, camera) =>
          camera !== other && whileHidden({ scene }, () => gl.render(scene, other))
        }
      />
    ),
    queries: (
      <EachFrame
        run={(s) =>
          whileHidden(s, () => {
            s.scene.getObjectByName('small').getWorldPosition(new THREE.Vector3())
            new THREE.Box3().setFromObject(s.scene)
            s.scene.updateMatrixWorld(true)
          })
        }
      />
    ),
  }
  const pair = [<Square key={0} name="small" />, <Square key={1} name="big" size={[3, 3]} />]

  describe.each(Object.entries(EXTRAS))('%s', (_, extra) => {
    async function settled(element) {
      const scene = await mount(<>{[element, extra].map(keyed)}</>, 800, 600, withTargets)
      await scene.advance(0.05)
      return scene
    }
    const keyed = (element, key) => <group key={key}>{element}</group>

    it('does not move a Fit or a Stack, even for a moment', async () => {
      const scene = await settled(
        <Fit name="fit">
          <Stack>{pair}</Stack>
        </Fit>,
      )
      const seen = new Set()
      scene.state.scene.onBeforeRender = () => seen.add(`${poseOf(scene.find('small'))}`)
      await scene.advance(0.1)
      expect(seen.size).toBe(1)
      expectNear(rectIn(scene, 'fit'), { left: 0, right: 800 })
    })

    it('does not undo a dolly under FitCamera', async () => {
      const scene = await settled(<FitCamera>{pair}</FitCamera>)
      scene.camera.position.z = 40
      await scene.advance(0.1)
      expect(scene.camera.position.z).toBe(40)
    })

    it('does not keep a real change from the next picture', async () => {
      const scene = await settled(<Fit name="fit">{pair}</Fit>)
      scene.find('big').geometry = new THREE.PlaneGeometry(8, 2)
      await scene.advance(0)
      expectNear(rectIn(scene, 'fit'), { width: 800, height: 200 })
    })
  })

  it('finds the picture again when a composer comes and goes, or another camera draws it', async () => {
    const ui = (run) => (
      <>
        <Fit name="fit">
          <Square name="m" />
        </Fit>
        {run && <EachFrame priority={1} run={run} />}
      </>
    )
    const scene = await mount(ui(), 800, 600, withTargets)
    const ways = [(s) => renderToTexture(s, s.camera), null, (s) => s.gl.render(s.scene, other)]
    for (const [i, run] of ways.entries()) {
      await scene.update(ui(run))
      await scene.advance(0)
      scene.find('m').geometry = new THREE.PlaneGeometry(8, i + 1)
      await scene.advance(0)
      expectNear(rectIn(scene, 'fit'), { width: 800, height: 100 * (i + 1) })
    }
  })

  it('takes a render at priority 0 for the picture, if there is no other', async () => {
    const scene = await mount(
      <>
        <Fit name="fit">{pair[0]}</Fit>
        <EachFrame run={draw} />
        <EachFrame run={() => {}} priority={1} />
      </>,
    )
    await scene.advance(0.1)
    scene.find('small').geometry = new THREE.PlaneGeometry(8, 1)
    await scene.advance(0)
    expectNear(rectIn(scene, 'fit'), { width: 800, height: 100 })
  })

  it('runs no callback twice when a transition starts in the middle of a frame', async () => {
    const [subject, counted] = [{ current: null }, vi.fn(draw)]
    const scene = await mount(
      <>
        <FitCamera subject={subject} smoothTime={0.2}>
          {pair}
        </FitCamera>
        <EachFrame run={counted} priority={1} />
      </>,
    )
    subject.current = scene.find('small')
    counted.mockClear()
    await scene.advance(0)
    expect(counted).toHaveBeenCalledOnce()
  })

  it('measures for a render outside fiber’s loop, straight or through a composer', async () => {
    const scene = await mount(<Fit name="fit">{pair[0]}</Fit>, 800, 600, withTargets)
    scene.find('small').geometry = new THREE.PlaneGeometry(8, 1)
    draw(scene.state)
    expectNear(rectIn(scene, 'fit'), { width: 800, height: 100 })

    const composed = await mount(null, 800, 600, withTargets)
    await composed.update(<Fit name="fit">{pair[0]}</Fit>)
    for (const height of [1, 2]) {
      composed.find('small').geometry = new THREE.PlaneGeometry(8, height)
      renderToTexture(composed.state, composed.camera)
      composed.state.gl.render(new THREE.Scene(), other)
    }
    expectNear(rectIn(composed, 'fit'), { width: 800, height: 200 })
  })

  it('measures on a query where no frame is ever drawn', async () => {
    let grow
    function Late() {
      const [width, setWidth] = useState(1)
      grow = setWidth
      return <Square size={[width, 1]} />
    }
    const ref = createRef()
    const renderer = await create(
      <Fit ref={ref}>
        <Late />
      </Fit>,
      { width: 800, height: 800, orthographic: true },
    )
    await act(async () => grow(4))
    expect(ref.current.getWorldScale(new THREE.Vector3()).x).toBeCloseTo(200)
    await renderer.unmount()
  })

  it('leaves the renderer and the loop as it found them', async () => {
    const ui = (anchored) => (
      <>
        <EachFrame run={() => {}} />
        {anchored && <Anchor />}
      </>
    )
    const scene = await mount(ui(false))
    const { gl, internal } = scene.state
    const before = [gl.render, internal.priority, [...internal.subscribers]]
    const drawn = (scene.state.scene.onBeforeRender = vi.fn())
    await scene.update(ui(true))
    await scene.advance(0)
    expect(drawn).toHaveBeenCalledOnce()
    await scene.update(ui(false))
    expect([gl.render, internal.priority, internal.subscribers]).toEqual(before)
  })
})

describe('content is looked at once', () => {
  function Looking({ object }) {
    useFrame(({ camera }) => object.lookAt(camera.position))
    return <primitive object={object} />
  }
  const scale = ({ visWidth }) => visWidth / 100
  const CHILDREN = {
    lookAt: (mesh) => <Looking key={mesh.id} object={mesh} />,
    ResponsiveGroup: (mesh) => (
      <ResponsiveGroup key={mesh.id} scale={scale}>
        <primitive object={mesh} />
      </ResponsiveGroup>
    ),
    Region: (mesh) => (
      <Region key={mesh.id} margin="1px">
        {CHILDREN.ResponsiveGroup(mesh)}
      </Region>
    ),
  }

  /** How often each mesh is read, on average, by a mount, a frame and a resize. */
  async function looksEach(child, count, extra) {
    const counts = { looks: 0 }
    const meshes = Array.from({ length: count }, () => {
      const { geometry } = new THREE.Mesh(new THREE.PlaneGeometry())
      const get = () => (counts.looks++, geometry)
      return Object.defineProperty(new THREE.Mesh(), 'geometry', { get })
    })
    const scene = await mount(null, 800, 600, {
      // Draws nothing, so that every read is the library's.
      onCreated: ({ gl }) => (gl.render = (scene) => scene.updateMatrixWorld()),
    })
    const during = async (step) => ((counts.looks = 0), await step(), counts.looks / count)
    const mounting = await during(() =>
      scene.update(
        <Fit>
          <Stack>{meshes.map(child)}</Stack>
          {extra}
        </Fit>,
      ),
    )
    await scene.advance(0.2)
    return [
      mounting,
      await during(() => scene.advance(0)),
      await during(() => scene.resize(700, 600)),
    ]
  }

  it.each(Object.keys(CHILDREN))('however many children of a Stack ask: %s', async (name) => {
    expect(await looksEach(CHILDREN[name], 300)).toEqual(await looksEach(CHILDREN[name], 10))
  })

  it('however many cameras render it', async () => {
    const shadow = <EachFrame run={({ gl, scene }) => gl.render(scene, other)} />
    expect(await looksEach(CHILDREN.lookAt, 10, shadow)).toEqual(
      await looksEach(CHILDREN.lookAt, 10),
    )
  })
})

describe('nothing moves without cause', () => {
  const ball = (
    <mesh name="ball">
      <sphereGeometry />
    </mesh>
  )
  async function dollied(ui) {
    const scene = await mount(ui, 800, 600, { ...withTargets, camera: { position: [2, 1, 5] } })
    await scene.advance(0.1)
    const position = scene.camera.position.multiplyScalar(3).clone()
    const invalidate = vi.fn()
    await act(async () => scene.state.set({ invalidate }))
    return {
      ...scene,
      async expectUnmoved() {
        invalidate.mockClear()
        await scene.advance(0.1)
        expectNear(scene.camera.position, position, 1e-9)
        return invalidate
      },
    }
  }

  it('FitCamera keeps a dolly, and asks for no frame, beside contact shadows', async () => {
    const scene = await dollied(
      <FitCamera>
        {ball}
        <ContactShadows />
      </FitCamera>,
    )
    expect(await scene.expectUnmoved()).not.toHaveBeenCalled()
  })

  it.each([
    ['a small mesh appears inside the outline', (scene) => (scene.find('dot').visible = true)],
    [
      'a geometry is swapped for its equal',
      (scene) => (scene.find('ball').geometry = new THREE.SphereGeometry()),
    ],
    [
      'vertices are uploaded again',
      (scene) => (scene.find('ball').geometry.attributes.position.needsUpdate = true),
    ],
  ])('FitCamera keeps a dolly when %s', async (_, change) => {
    const scene = await dollied(
      <ResponsiveGroup scale={({ objMax }) => objMax.x}>
        <FitCamera smoothTime={0.2}>
          {ball}
          <Square name="dot" size={[0.1, 0.1]} position={[0.3, 0.2, 1.05]} visible={false} />
        </FitCamera>
      </ResponsiveGroup>,
    )
    change(scene)
    expect(await scene.expectUnmoved()).not.toHaveBeenCalled()
  })

  it('FitCamera keeps a dolly when its region is restated', async () => {
    const ui = (width) => (
      <Region width={width}>
        <FitCamera>{ball}</FitCamera>
        <OrbitControls makeDefault />
      </Region>
    )
    const scene = await dollied(ui('50%'))
    await scene.update(ui('400px'))
    await scene.expectUnmoved()
  })
})

it('content that never rests is given up on in five seconds, though the clock starts anew', async () => {
  const spin = ({ scene }) => scene.getObjectByName('m').rotateZ(0.1)
  const scene = await mount(null)
  await act(async () => scene.state.advance(100))
  await scene.update(
    <Fit>
      <Square name="m" />
      <EachFrame run={spin} />
    </Fit>,
  )
  const invalidate = vi.fn()
  await act(async () => {
    scene.state.set({ invalidate })
    for (const time of [100, 100.1, 100.2, 0, 2, 4, 6, 7]) scene.state.advance(time)
    invalidate.mockClear()
    scene.state.advance(8)
  })
  expect(invalidate).not.toHaveBeenCalled()
})

describe('others see this frame', () => {
  const orbit = ({ camera, clock: { elapsedTime } }) => {
    camera.position.set(5 * Math.sin(9 * elapsedTime), 1, 5 + 9 * elapsedTime)
    camera.lookAt(0, 0, 0)
  }

  it.each([0, 1])(
    'a useFrame at priority %i reads matrixWorld after the controls',
    async (priority) => {
      const rects = []
      const read = (state) => {
        rects.push(projectedRect(state.scene.getObjectByName('m'), state))
        rects.push({ width: projectedRect(state.scene.getObjectByName('g'), state).width / 20 })
      }
      const scene = await mount(
        <>
          <EachFrame run={read} priority={priority} />
          <group position-x={1}>
            <Anchor x="left" y="top" align="inside" unit="40px">
              <group>
                <Square name="m" />
              </group>
            </Anchor>
          </group>
          <ResponsiveGroup scale={({ visWidth }) => visWidth}>
            <Anchor>
              <Square name="g" />
            </Anchor>
          </ResponsiveGroup>
          <EachFrame run={orbit} priority={-1} />
        </>,
      )
      await scene.advance(0.1)
      expect(rects).toHaveLength(14)
      for (const rect of rects)
        expectNear(rect, rect.left === undefined ? { width: 40 } : { left: 0, top: 0, width: 40 })
    },
  )

  it.each([
    ['alone', null],
    ['beside an Anchor', <Anchor key="anchor" distance={3} />],
  ])('a useFrame reads a child of a ResponsiveGroup in a camera rig, %s', async (_, sibling) => {
    const [rig, mesh] = [createRef(), createRef()]
    const lags = []
    function Callbacks() {
      useFrame(({ camera }) => (rig.current.position.x = camera.position.x += 1), -1)
      useFrame(({ camera }) => lags.push(camera.position.x - poseOf(mesh.current)[12]))
    }
    const scene = await mount(
      <group ref={rig}>
        <ResponsiveGroup scale={({ visHeight }) => visHeight / 10}>
          <Square ref={mesh} />
          {sibling}
        </ResponsiveGroup>
        <Callbacks />
      </group>,
    )
    await scene.advance(0.05)
    expect(lags).toEqual([0, 0, 0, 0])
  })

  it('a region follows an element that a useFrame moves, in the same frame', async () => {
    const bounds = { left: 0, top: 0, width: 200, height: 100 }
    const scene = await mount(
      <Region track={{ current: { getBoundingClientRect: () => ({ ...bounds }) } }}>
        <Region margin="10px">
          <Anchor name="a" x="left" y="top" />
        </Region>
        <EachFrame run={() => (bounds.top += 40)} />
      </Region>,
    )
    for (let i = 0; i < 4; i++) {
      await scene.advance(0)
      expectNear(pixelOf(scene.find('a'), scene.state), [10, bounds.top + 10])
    }
  })

  it.each([
    ['a value', (x) => [x, 0, 5]],
    [
      'a function',
      (x) =>
        ({ aspect }) => [x * aspect, 0, 5],
    ],
  ])('an anchor is right while a later group eases the camera to %s', async (_, position) => {
    const ui = (x) => (
      <>
        <Anchor name="a" x="left" y="top" />
        <ResponsiveGroup position={position(x)} smoothTime={0.2}>
          <PerspectiveCamera makeDefault />
        </ResponsiveGroup>
      </>
    )
    const scene = await mount(ui(0))
    await scene.update(ui(3))
    for (let i = 0; i < 10; i++) {
      await scene.advance(1 / 60)
      expectNear(pixelOf(scene.find('a'), scene.state), [0, 0])
    }
    expect(scene.camera.parent.position.x).toBeGreaterThan(1)
  })
})

it('sees new content in a portal within a scene that is drawn into a texture', async () => {
  const own = new THREE.Scene()
  const holder = new THREE.Group()
  const first = createRef()
  const second = createRef()
  function Texture() {
    useFrame(({ gl, camera }) => renderToTexture({ gl, scene: own }, camera))
    return (
      <primitive object={holder}>
        {createPortal(
          <Stack>
            <Square ref={first} />
            <Square ref={second} />
          </Stack>,
          holder,
        )}
      </primitive>
    )
  }
  const scene = await mount(createPortal(<Texture />, own), 800, 600, withTargets)
  await scene.advance(0.1)
  first.current.geometry = new THREE.PlaneGeometry(3, 1)
  await scene.advance(0)
  expect(second.current.matrixWorld.elements[12]).toBeCloseTo(1.5)
})
