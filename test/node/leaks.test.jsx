// State that must neither leak between the engine and its user nor go stale.
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { Hud, OrthographicCamera } from '@react-three/drei'
import * as fiber from '@react-three/fiber'
import { advance, createPortal, useThree } from '@react-three/fiber'
import {
  Anchor,
  AspectBreakpoints,
  At,
  Fit,
  FitCamera,
  Region,
  ResponsiveGroup,
  Stack,
  useRange,
  WidthBreakpoints,
} from 'r3f-responsive'
import { createRef, startTransition, Suspense, useEffect, useState } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { act, mount, Square } from '../support/scene.jsx'
import { Activity } from '../support/versions.js'
import { takeWarnings } from '../support/warnings.js'
import { expectNear, pixelOf, projectedRect } from '../support/witness.js'

const rectIn = (scene, name = 'm') => projectedRect(scene.find(name), scene.state)
const square = <Square name="m" />

it.each([Anchor, Fit, Stack, ResponsiveGroup, FitCamera])(
  'no prop reaches the engine’s fields: %#',
  async (Component) => {
    const array = Object.freeze([1, 2, 3])
    const names = ['items', 'settings', 'content', 'view', 'controller', 'group', 'configure']
    const stray = Object.fromEntries(names.map((name) => [name, array]))
    const plain = await mount(<Component>{square}</Component>)
    const scene = await mount(<Component {...stray}>{square}</Component>)
    expect(scene.rectOf('m')).toEqual(plain.rectOf('m'))
    expect(takeWarnings()).toHaveLength(names.length)
  },
)

describe('a kept branch', () => {
  const kept = (children, keepMounted = true) => (
    <AspectBreakpoints values={[1]}>
      <At range={1} keepMounted={keepMounted}>
        {children}
      </At>
    </AspectBreakpoints>
  )

  it('comes back with the present size, in portals and providers too', async () => {
    const widths = {}
    function Sized({ id }) {
      const { width } = useThree((state) => state.size)
      useEffect(() => void (widths[id] = width), [id, width])
    }
    const Ranged = () => void (widths.range = useRange().index)
    const scene = await mount(
      kept(
        <>
          <Sized id="canvas" />
          {createPortal(<Sized id="portal" />, new THREE.Scene())}
          <WidthBreakpoints values={[450]}>
            <Ranged />
          </WidthBreakpoints>
        </>,
      ),
      400,
      300,
    )
    for (const width of [400, 500]) {
      await scene.resize(200, 300)
      await scene.resize(width, 300)
      expect(widths).toEqual({ canvas: width, portal: width, range: +(width > 450) })
    }
  })

  it('runs no effect with the size that it left at', async () => {
    const seen = []
    function Sized() {
      const { width } = useThree((state) => state.size)
      useEffect(() => void seen.push(width), [width])
    }
    const scene = await mount(kept(kept(<Sized />)), 400, 300)
    await scene.resize(200, 300)
    seen.length = 0
    await scene.resize(500, 300)
    expect(seen).toEqual([500])
  })

  describe.each([true, false])('leaves a cached object with visible %s', (visible) => {
    it.for([
      ['it unmounts', () => null],
      ['its children change', () => kept(null)],
      ['keepMounted goes', (child) => kept(child, false)],
    ])('when it is hidden and %s', async ([, next], { skip }) => {
      const object = Object.assign(new THREE.Group(), { visible })
      const child = <primitive object={object} />
      const scene = await mount(kept(child))
      skip(!!Activity && !visible && !('previousVisible' in object.__r3f), 'this fiber forgets it')
      await scene.resize(300, 600)
      expect(object.visible).toBe(false)
      await scene.update(next(child))
      expect([object.parent, object.visible]).toEqual([null, visible])
    })
  })

  it('does so for one that was hidden from the start, and keeps hidden what is only reordered', async () => {
    const objects = [new THREE.Group(), new THREE.Group()]
    const ui = (list) => kept(list.map((object) => <primitive key={object.id} object={object} />))
    const scene = await mount(ui(objects), 300, 600)
    await scene.update(ui(objects.toReversed()))
    // With no Activity, they join the scene only when they are first shown.
    expect(objects.map(({ visible, parent }) => [visible, !!parent])).toEqual(
      Array(2).fill(Activity ? [false, true] : [true, false]),
    )
    await scene.update(null)
    expect(objects.map(({ visible }) => visible)).toEqual([true, true])
  })

  const HOSTS = {
    'the scene': (child) => kept(child),
    'a group': (child) => <group>{kept(child)}</group>,
    'a portal inside it': (child, scene) => kept(createPortal(child, scene)),
    'a portal around it': (child, scene) => createPortal(kept(child), scene),
    'a branch inside it': (child) => kept(<group>{kept(child)}</group>),
  }

  describe.each(Object.entries(HOSTS))('that is hidden, with its children in %s', (_, host) => {
    const isDrawn = (object) => object.visible && (object.parent ? isDrawn(object.parent) : true)
    async function hide(child) {
      const other = new THREE.Scene()
      const scene = await mount(host(child, other))
      await scene.resize(300, 600)
      return [scene, (next) => scene.update(host(next, other))]
    }

    it('leaves a cached object visible', async () => {
      const object = new THREE.Group()
      const [scene] = await hide(<primitive object={object} />)
      expect(isDrawn(object)).toBe(false)
      await scene.update(null)
      expect([object.parent, object.visible]).toEqual([null, true])
    })

    // With no Activity, hidden children are not updated.
    describe.skipIf(!Activity)('and updated', () => {
      it('does so for one that comes and goes by a child’s own state', async () => {
        const object = new THREE.Group()
        let setShown
        function Child() {
          const [shown, set] = useState(false)
          setShown = set
          return shown && <primitive object={object} />
        }
        await hide(<Child />)
        await act(async () => setShown(true))
        expect(isDrawn(object)).toBe(false)
        await act(async () => setShown(false))
        expect([object.parent, object.visible]).toEqual([null, true])
      })

      it('hides each new object of a primitive, and gives the old one back', async () => {
        const objects = [new THREE.Group(), new THREE.Group(), new THREE.Group()]
        const [scene, update] = await hide(<primitive object={objects[0]} />)
        for (const next of objects.slice(1)) {
          await update(<primitive object={next} />)
          expect(objects.map(isDrawn)).toEqual(objects.map((object) => object !== next))
        }
        await scene.resize(800, 600)
        expect(objects.map(isDrawn)).toEqual([true, true, true])
      })

      it.each([true, false])('hides what new args make, then has visible %s', async (visible) => {
        const ref = createRef()
        const ui = (count) => (
          <instancedMesh args={[undefined, undefined, count]} {...{ ref, visible }} />
        )
        const [scene, update] = await hide(ui(1))
        await update(ui(2))
        expect([ref.current.count, isDrawn(ref.current)]).toEqual([2, false])
        await scene.resize(800, 600)
        expect(isDrawn(ref.current)).toBe(visible)
      })
    })
  })

  it.skipIf(!Activity)('stays hidden when the object around it is replaced', async () => {
    const [first, second, ...parents] = Array.from({ length: 4 }, () => new THREE.Group())
    const ui = (parent, child) => (
      <primitive object={parent}>{kept(<primitive object={child} />)}</primitive>
    )
    const scene = await mount(ui(parents[0], first), 300, 600)
    await scene.update(ui(parents[1], first))
    expect([first.parent === parents[1], first.visible]).toEqual([true, false])
    await scene.update(ui(parents[1], second))
    expect([first.visible, second.visible]).toEqual([true, false])
  })
})

it('a transition that React throws away changes nothing', async () => {
  const never = new Promise(() => {})
  const Waits = ({ waits }) => {
    if (waits) throw never
  }
  let setNarrow, render
  function App() {
    const [narrow, set] = useState(false)
    ;[setNarrow, render] = [set, useState()[1]]
    return (
      <Suspense>
        <Region width={narrow ? '50%' : '100%'}>
          <FitCamera margin={narrow ? '9px' : '1px'}>{square}</FitCamera>
        </Region>
        <Waits waits={narrow} />
      </Suspense>
    )
  }
  const scene = await mount(<App />)
  scene.camera.position.z = 40
  await act(async () => startTransition(() => setNarrow(true)))
  await act(async () => render({}))
  await scene.advance(0)
  expect(scene.camera.position.z).toBe(40)
})

it('a hidden tracked element keeps its rectangle when a prop changes', async () => {
  let bounds = { left: 10, top: 20, width: 300, height: 200 }
  const track = { current: { getBoundingClientRect: () => bounds } }
  const ui = (margin) => (
    <Region track={track} margin={margin}>
      <Fit mode="fill">{square}</Fit>
    </Region>
  )
  const scene = await mount(ui('0px'))
  bounds = { left: 0, top: 0, width: 0, height: 0 }
  await scene.update(ui('10px'))
  expect(scene.layout().m).toEqual({ left: 20, top: 30, width: 280, height: 180 })
})

it('another canvas’s frames do not make a group drawn, and so eased', async () => {
  const ui = (x) => <Anchor name="a" x={x} smoothTime={1} />
  const [scene, neighbour] = [await mount(null), await mount(ui('left'))]
  await scene.update(ui('left'))
  await neighbour.advance(0.1)
  await scene.update(ui('right'))
  await act(async () => advance(0, true, scene.state))
  expectNear(pixelOf(scene.find('a'), scene.state), [800, 300])
})

it('a Hud keeps the size of the canvas when events are connected elsewhere', async () => {
  const element = () => ({ getBoundingClientRect: () => ({ width: 123, height: 45 }) })
  const [anchor, camera] = [createRef(), createRef()]
  const scene = await mount(null)
  const connect = () => act(async () => scene.state.setEvents({ connected: element() }))
  await connect()
  await scene.update(
    <Hud>
      <OrthographicCamera ref={camera} makeDefault position-z={9} />
      <Anchor ref={anchor} x="right" y="bottom" margin="10px" />
    </Hud>,
  )
  await connect()
  await scene.resize(500, 400)
  expectNear(pixelOf(anchor.current, { ...scene.state, camera: camera.current }), [490, 390])
})

describe('all that decides a pose', () => {
  it.each([Anchor, Fit, Stack, ResponsiveGroup])('a clone moves freely: %#', async (Component) => {
    const scene = await mount(<Component name="a">{square}</Component>)
    const clone = scene.find('a').clone()
    clone.position.set(1, 2, 3)
    clone.rotation.set(0, 1, 0)
    scene.state.scene.add(clone)
    await scene.advance(0)
    expectNear(clone.matrixWorld.elements, { 12: 1, 13: 2, 14: 3 }, 1e-12)
    expect(clone.quaternion.y).toBeCloseTo(Math.sin(0.5))
  })

  it.each([
    ['Anchor', (x, child) => <Anchor x={x ? 'right' : 'left'}>{child}</Anchor>],
    [
      'Stack',
      (x, child) => (
        <Stack matrixAutoUpdate={false} reverse={!!x}>
          {child}
          <Square />
        </Stack>
      ),
    ],
    [
      'ResponsiveGroup',
      (x, child) => (
        <ResponsiveGroup matrixAutoUpdate={false} position={[x, 0, 0]}>
          {child}
        </ResponsiveGroup>
      ),
    ],
  ])('a child of %s follows it in a scene that updates no matrix itself', async (_, ui) => {
    const frozen = <Square name="m" matrixAutoUpdate={false} />
    const [scene, expected] = [await mount(ui(0, frozen)), await mount(ui(1, square))]
    scene.state.scene.matrixAutoUpdate = false
    await scene.update(ui(1, frozen))
    await scene.advance(0)
    expectNear(rectIn(scene), rectIn(expected))
    for (const each of [scene, expected]) await each.resize(500, 600)
    expectNear(rectIn(scene), rectIn(expected))
  })

  it('a parent’s matrix that is set by hand still reaches its other children', async () => {
    const scene = await mount(
      <group name="parent" matrixAutoUpdate={false}>
        <Anchor />
        <group name="sibling" matrixAutoUpdate={false} />
      </group>,
    )
    scene.state.scene.matrixAutoUpdate = false
    Object.assign(scene.find('parent'), { matrixWorldNeedsUpdate: true }).matrix.setPosition(
      2,
      0,
      0,
    )
    await scene.resize(500, 600)
    expect(scene.find('sibling').matrixWorld.elements[12]).toBe(2)
  })

  it.runIf('pivot' in new THREE.Group())('a pivot of the camera’s rig', async () => {
    const scene = await mount(<Anchor name="a" x="left" y="top" />)
    const rig = new THREE.Group().rotateY(0.3).add(scene.camera)
    scene.state.scene.add(rig)
    await scene.advance(0)
    rig.pivot = new THREE.Vector3(1, 0, 2)
    await scene.advance(0)
    expectNear(pixelOf(scene.find('a'), scene.state), [0, 0])
  })

  it('a parent whose matrixWorld is set by hand', async () => {
    const scene = await mount(
      <group name="parent" matrixWorldAutoUpdate={false}>
        <Anchor name="a" x="left" y="top" />
        <ResponsiveGroup scale={({ visWidth }) => visWidth}>{square}</ResponsiveGroup>
      </group>,
    )
    scene.find('parent').matrixWorld.setPosition(0, 0, -4)
    await scene.advance(0)
    expectNear(pixelOf(scene.find('a'), scene.state), [0, 0])
    expectNear(rectIn(scene), { width: 800 })
  })

  it('position-x and its kin are the base of a ResponsiveGroup, at every crossing', async () => {
    const ui = (x) => (
      <AspectBreakpoints values={[1]}>
        <ResponsiveGroup
          name="g"
          position-x={x}
          position-z={-1}
          scale-y={3}
          quaternion={[0, 0, Math.SQRT1_2, Math.SQRT1_2]}
          at={[{ position: [7, 1, null], scale: [2, null, 2], rotation: [0, 0, 0] }]}
        />
      </AspectBreakpoints>
    )
    const scene = await mount(ui(2))
    const { position, rotation, scale } = scene.find('g')
    const expectPose = (...pose) => expectNear([...position, ...scale, rotation.z], pose, 1e-7)
    await scene.resize(300, 600)
    expectPose(7, 1, -1, 2, 3, 2, 0)
    await scene.update(ui(4))
    expectPose(7, 1, -1, 2, 3, 2, 0)
    await scene.resize(800, 600)
    expectPose(4, 0, -1, 1, 3, 1, Math.PI / 2)
  })
})

it('two copies of the library know each other’s groups', async () => {
  vi.resetModules()
  vi.doMock('@react-three/fiber', () => fiber)
  const copy = await import('r3f-responsive')
  vi.doUnmock('@react-three/fiber')
  expect(copy.Anchor).not.toBe(Anchor)
  const ui = (direction) => (
    <Fit>
      <copy.Stack name="stack" direction={direction}>
        <Square />
        <Square />
      </copy.Stack>
      <copy.Anchor x="right">
        <Square size={[9, 9]} />
      </copy.Anchor>
    </Fit>
  )
  const scene = await mount(ui('row'))
  expectNear(rectIn(scene, 'stack'), { width: 800 })
  await scene.update(ui('column'))
  await scene.advance(0)
  expectNear(rectIn(scene, 'stack'), { height: 600 })
})

it('lets go of a scene that has been unmounted', async () => {
  setFlagsFromString('--expose-gc')
  const gc = runInNewContext('gc')
  let weak
  const scene = await mount(
    <group ref={(group) => void (group && (weak = new WeakRef(group)))}>
      <Anchor x="left" />
    </group>,
  )
  await scene.advance(0.1)
  for (let i = 0; i < 4; i++) {
    await scene.update(<group key={i} />)
    await scene.advance(0.1)
  }
  for (let i = 0; i < 5; i++) {
    await new Promise((resolve) => setTimeout(resolve, 30))
    gc()
  }
  expect(weak.deref() === undefined).toBe(true)
})
