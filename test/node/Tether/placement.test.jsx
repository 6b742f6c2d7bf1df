import { Hud, OrthographicCamera } from '@react-three/drei'
import fc from 'fast-check'
import {
  Anchor,
  AnimatedGroup,
  AspectBreakpoints,
  Fit,
  Region,
  ResponsiveGroup,
  Section,
  Stack,
  Tether,
  Unmeasured,
} from 'r3f-responsive'
import { createRef, Fragment, StrictMode } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { anyParent, between, CAMERAS, forAll, makeCamera, triple } from '../../support/cameras.js'
import { EachFrame, mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf, projectedRect } from '../../support/witness.js'

const knot = new THREE.TorusKnotGeometry(0.4, 0.1, 48, 6).translate(0.1, 0.2, 0)
const label = <Square name="label" size={[2, 1]} />
const rectIn = (scene, name) => projectedRect(scene.find(name), scene.state)
const labelIn = (scene) => rectIn(scene, 'label')
const isDrawn = (scene) => 'label' in scene.layout()
const centreOf = ({ left, right, top, bottom }) => [(left + right) / 2, (top + bottom) / 2]
/** 100 px per unit, with the origin at (400, 300). */
const flat = (element) => mount(element, 800, 600, { orthographic: true, camera: { zoom: 100 } })

function expectAbove(scene, target = rectIn(scene, 'target')) {
  const rect = labelIn(scene)
  expectNear(
    [rect.bottom, centreOf(rect)[0], rect.height],
    [target.top - 8, centreOf(target)[0], 24],
  )
}
const above = (to, props) => (
  <Tether key="tether" to={to} y="top" margin="8px" unit="24px" {...props}>
    {label}
  </Tether>
)

describe('keeps its gap to the outline', () => {
  it.each(CAMERAS)('on any side, under any parents: %s', async (name) => {
    const scene = await mount(null, 800, 600, { camera: makeCamera(name, 800, 600) })
    const to = createRef()
    await forAll(
      15,
      {
        parent: anyParent,
        turn: triple(between(-3, 3)),
        x: fc.constantFrom('left', 'center', 'right'),
        y: fc.constantFrom('top', 'bottom'),
        depth: fc.constantFrom(undefined, 'front'),
      },
      async ({ parent, turn, ...props }) => {
        const position = scene.camera.localToWorld(new THREE.Vector3(0.3, 0.2, -4))
        await scene.update(
          <>
            <group {...parent}>{above(to, props)}</group>
            <mesh ref={to} name="target" geometry={knot} position={position} rotation={turn} />
          </>,
        )
        await scene.advance(0)
        const [rect, target] = [labelIn(scene), rectIn(scene, 'target')]
        const gaps = {
          left: target.left - rect.right,
          center: 8 + centreOf(target)[0] - centreOf(rect)[0],
          right: rect.left - target.right,
          top: target.top - rect.bottom,
          bottom: rect.top - target.bottom,
        }
        expectNear([gaps[props.x], gaps[props.y], rect.width, rect.height], [8, 8, 48, 24])
      },
    )
  })

  function skinned() {
    const geometry = new THREE.BoxGeometry(0.5, 2, 0.5)
    const { position } = geometry.attributes
    const each = (values) => Array.from({ length: position.count }, (_, i) => values(i)).flat()
    const joints = each((i) => [+(position.getY(i) > 0), 0, 0, 0])
    geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(joints, 4))
    geometry.setAttribute(
      'skinWeight',
      new THREE.Float32BufferAttribute(
        each(() => [1, 0, 0, 0]),
        4,
      ),
    )
    const [hip, arm] = [new THREE.Bone(), Object.assign(new THREE.Bone(), { name: 'moved' })]
    const mesh = Object.assign(new THREE.SkinnedMesh(geometry), { name: 'target' })
    const model = new THREE.Group().add(mesh, hip.add(arm))
    mesh.bind(new THREE.Skeleton([hip, arm]))
    return model
  }
  const moving = (ref) => (
    <group ref={ref} name="target">
      <mesh name="moved" geometry={knot} />
      <Square position-y={-0.5} />
    </group>
  )
  const TARGETS = {
    'whose part moves': moving,
    'that is skinned': (ref) => {
      const model = skinned()
      ref.current = model.children[0]
      return <primitive object={model} />
    },
    'in a Fit': (ref) => (
      <Fit height="30%" x="left" measure="frame">
        {moving(ref)}
      </Fit>
    ),
    'in a Section': (ref) => (
      <Section>
        <Fit height="30%">{moving(ref)}</Fit>
      </Section>
    ),
    'that holds a Stack': (ref) => (
      <group ref={ref} name="target">
        <Stack direction="column" measure="frame">
          <mesh name="moved" geometry={knot} />
          <Square />
        </Stack>
      </group>
    ),
    'in an AnimatedGroup': (ref) => (
      <group ref={ref} name="target">
        <AnimatedGroup name="moved">
          <mesh geometry={knot} />
        </AnimatedGroup>
      </group>
    ),
  }

  describe.each([-1, 0, 1])('in every frame of an orbit, moved at priority %i', (priority) => {
    it.each(Object.entries(TARGETS))('for a later target %s', async (_, target) => {
      const to = createRef()
      const move = ({ scene, camera, gl, clock: { elapsedTime: time } }) => {
        scene
          .getObjectByName('moved')
          .rotateZ(0.4)
          .position.set(Math.sin(9 * time), 3 * time, 0)
        camera.position.set(6 * Math.sin(9 * time), 2, 6 * Math.cos(9 * time))
        camera.lookAt(0, 0, 0)
        if (priority > 0) gl.render(scene, camera)
      }
      const scene = await mount(
        <StrictMode>
          {above(to)}
          {target(to)}
          <EachFrame run={move} priority={priority} />
        </StrictMode>,
      )
      for (let i = 0; i < 12; i++) expectAbove((await scene.advance(1 / 60), scene))
    })
  })

  it.each([Fragment, Section])('for its parent, which may turn and scale: %#', async (Around) => {
    const scene = await mount(
      <Around>
        <mesh name="parent" geometry={knot} scale={[2, 1, 3]} rotation={[1, 2, 3]}>
          {above()}
          <Unmeasured>
            <Square size={[9, 9]} />
          </Unmeasured>
        </mesh>
      </Around>,
    )
    scene.camera.position.set(4, 2, 3)
    scene.camera.lookAt(0, 0, 0)
    await scene.advance(0)
    const { geometry, matrixWorld } = scene.find('parent')
    expectAbove(
      scene,
      projectedRect(Object.assign(new THREE.Mesh(geometry), { matrixWorld }), scene.state),
    )
  })

  it('for the label of another tether that comes later', async () => {
    const [first, second] = [createRef(), createRef()]
    const scene = await mount(
      <>
        {above(second)}
        <Tether to={first} x="right" unit="50px">
          <Square ref={second} name="target" />
        </Tether>
        <Square ref={first} />
      </>,
    )
    first.current.position.set(-1, 1, 1)
    expectAbove((await scene.advance(0), scene))
  })

  it('from a Hud with a camera of its own', async () => {
    const to = createRef()
    const scene = await mount(
      <>
        <mesh ref={to} name="target" geometry={knot} position={[1, 1, 0]} />
        <Hud>
          <OrthographicCamera makeDefault position-z={50} />
          {above(to)}
        </Hud>
      </>,
    )
    scene.camera.position.x = 2
    await scene.advance(0)
    expectNear(scene.rectOf('label'), { bottom: rectIn(scene, 'target').top - 8, height: 24 })
  })

  it('for a target at rest that begins to morph', async () => {
    const target = Object.assign(new THREE.Mesh(new THREE.BoxGeometry()), { name: 'target' })
    const scene = await mount([<primitive key="target" object={target} />, above(target)])
    await scene.advance(0.1)
    const { attributes, morphAttributes } = target.geometry
    morphAttributes.position = [
      attributes.position.clone().applyMatrix4(new THREE.Matrix4().makeScale(2, 2, 2)),
    ]
    target.morphTargetInfluences = [1]
    await scene.advance(0)
    expectAbove(scene)
  })

  it('for a useFrame that reads it after the controls', async () => {
    const checked = vi.fn((state) => {
      const scene = { state, find: (name) => state.scene.getObjectByName(name) }
      expectAbove(scene)
    })
    const target = Object.assign(new THREE.Mesh(knot), { name: 'target' })
    const scene = await mount(
      <>
        <primitive object={target} />
        {above(target)}
        <EachFrame run={checked} />
        <EachFrame priority={-1} run={({ camera }) => camera.translateX(0.3).updateMatrixWorld()} />
      </>,
    )
    await scene.advance(0.05)
    expect(checked).toHaveBeenCalledTimes(4)
  })

  it('for such a useFrame, on a label that the camera has just turned to', async () => {
    const target = createRef()
    const read = vi.fn()
    const scene = await mount(
      <>
        <Tether unit="50px" overflow="hide">
          <Square name="target" ref={target} />
        </Tether>
        {above(target)}
        <EachFrame run={read} />
      </>,
    )
    scene.camera.lookAt(9, 0, 5)
    await scene.advance(0.05)
    expect(isDrawn(scene)).toBe(false)
    scene.camera.lookAt(1, 1, 0)
    read.mockClear().mockImplementation(() => expectAbove(scene))
    await scene.advance(0)
    expect(read).toHaveBeenCalledOnce()
  })
})

it.each([
  [{}, [300, 250]],
  [{ x: 'right', margin: '10%' }, [530, 250]],
  [{ x: 'left', y: 'top', align: 'inside' }, [350, 250]],
  [{ x: 'right', y: 'bottom', align: 'origin', margin: 0.5 }, [400, 350]],
  [{ x: '25%', y: 'bottom', margin: { bottom: '5px' } }, [325, 355]],
])('places by %j', async (props, [left, top]) => {
  const scene = await flat(
    <Square>
      <Tether {...props}>{label}</Tether>
    </Square>,
  )
  expectNear(labelIn(scene), { left, top })
})

it('takes an object that draws nothing as a point, and has its plane through the target’s centre', async () => {
  const scene = await mount(
    <>
      <group name="point" position={[1, 1, -2]}>
        {above()}
      </group>
      <group>
        <mesh geometry={knot} position-z={-3} />
        <Tether name="plane" y="top" />
      </group>
    </>,
  )
  const [x, y] = pixelOf(scene.find('point'), scene.state)
  expectAbove(scene, { left: x, right: x, top: y, bottom: y })
  expect(scene.find('plane').getWorldPosition(new THREE.Vector3()).z).toBeCloseTo(-3, 2)
})

it('tells a query its place, in its parent too', async () => {
  const scene = await flat(
    <Square position-x={1} scale={2}>
      <Tether name="tether" y="top" align="origin" unit="50px" />
    </Square>,
  )
  const tether = scene.find('tether')
  tether.parent.position.x = 3
  expectNear(tether.getWorldPosition(new THREE.Vector3()), { x: 3, y: 1, z: 0 })
  expectNear([...tether.position, tether.scale.x], [0, 0.5, 0, 0.25])
})

it('shows a label again that was hidden along with all around it', async () => {
  const [target, tether] = [new THREE.Mesh(knot), createRef()]
  const scene = await mount([
    <primitive key="target" object={target} />,
    above(target, { ref: tether }),
  ])
  await scene.advance(0.1)
  tether.current.traverse((object) => (object.visible = false))
  tether.current.visible = scene.find('label').visible = true
  await scene.advance(0)
  expect(isDrawn(scene)).toBe(true)
})

it('lets go of its children’s events when it unmounts', async () => {
  const scene = await mount(
    <Tether>
      <Square onClick={() => {}} />
    </Tether>,
  )
  expect(scene.state.internal.interaction).toHaveLength(1)
  await scene.update(null)
  expect(scene.state.internal.interaction).toEqual([])
})

it('is out of flow, changes by range, and eases that without lagging its target', async () => {
  const scene = await flat(
    <AspectBreakpoints values={[1]}>
      <Fit name="fit" width="100px">
        <Square name="target">
          {above(undefined, { smoothTime: 0.2, at: [{ y: 'bottom' }] })}
        </Square>
      </Fit>
    </AspectBreakpoints>,
  )
  expectNear(labelIn(scene), { bottom: 242 })
  await scene.resize(500, 600)
  await scene.advance(0.2)
  const { bottom } = labelIn(scene)
  expect([bottom > 250, bottom < 370]).toEqual([true, true])
  scene.find('target').position.x = 1
  await scene.advance(2)
  expectNear(labelIn(scene), { top: 358, left: 326 })
})

describe('while the target is missing, hidden or behind the camera', () => {
  const GONE = {
    'its ref is empty': ({ to }) => (to.current = null),
    'it is invisible': ({ target }) => (target.visible = false),
    'its parent is invisible': ({ target }) => (target.parent.visible = false),
    'it has left the scene': ({ target }) => target.removeFromParent(),
    'it is behind the camera': ({ target }) => (target.position.z = 20),
  }

  describe.each(['visible', 'hide'])('overflow="%s"', (overflow) => {
    it.each(Object.entries(GONE))(
      'nothing is drawn or hit, and no one renders: %s',
      async (_, leave) => {
        const target = new THREE.Mesh(knot)
        const holder = new THREE.Group().add(target)
        const to = { current: target }
        const rendered = vi.fn()
        const Counted = () => (rendered(), above(to, { name: 'tether', overflow }))
        const scene = await mount([
          <primitive key="holder" object={holder} />,
          <Counted key="label" />,
        ])
        const hits = () => scene.state.events.filter([{ object: scene.find('label') }], scene.state)
        expect([isDrawn(scene), hits().length]).toEqual([true, 1])

        leave({ to, target })
        await scene.advance(0)
        expect([isDrawn(scene), hits().length, scene.find('tether').visible]).toEqual([
          false,
          0,
          true,
        ])

        to.current = Object.assign(target, { visible: true })
        Object.assign(holder.add(target), { visible: true })
        target.position.z = 0
        await scene.advance(0)
        expectAbove(scene, projectedRect(target, scene.state))
        expect([isDrawn(scene), rendered.mock.calls.length]).toEqual([true, 1])
      },
    )
  })

  it('to={null} is missing, and the user’s own visible stays theirs', async () => {
    expect(isDrawn(await mount(<Square>{above(null)}</Square>))).toBe(false)
    const scene = await mount(
      <Square>{above(undefined, { name: 'tether', visible: false })}</Square>,
    )
    expect(scene.find('tether').visible).toBe(false)
  })
})

it('sizes a ResponsiveGroup in it for the depth of the target’s centre in this frame', async () => {
  const scene = await mount(
    <group>
      <Square position-z={2} />
      <Tether y="top">
        <ResponsiveGroup scale={({ visHeight }) => visHeight / 10}>{label}</ResponsiveGroup>
      </Tether>
    </group>,
  )
  scene.camera.position.z = 9
  await scene.advance(0)
  expectNear(labelIn(scene), { height: 60 })
})

it('goes by all of a target whose plane is clamped to near', async () => {
  const scene = await flat(
    <Anchor distance={0.01}>
      <Square name="target">{above()}</Square>
    </Anchor>,
  )
  for (let turn = 1; turn < 20; turn++) {
    scene.camera.rotation.set(turn, 2 * turn, 0)
    await scene.advance(0)
    expectNear(labelIn(scene), { bottom: 242, left: 376 })
  }
  console.warn.mockClear()
})

describe('overflow', () => {
  it('goes by all of a label that depth brings out from behind an orthographic camera', async () => {
    const scene = await flat(
      <Square position-x={3.5}>
        <Tether depth="back" overflow="shift">
          <Square name="label" size={[2, 1]} position-z={9} />
        </Tether>
      </Square>,
    )
    expectNear(labelIn(scene), { right: 800 })
  })

  async function moving(props, make = flat) {
    const target = Object.assign(new THREE.Mesh(new THREE.PlaneGeometry()), { name: 'target' })
    const scene = await make(
      <Region margin="50px">
        <primitive object={target} />
        {above(target, props)}
      </Region>,
    )
    return async (...position) => {
      target.position.set(...position)
      await scene.advance(0)
      return isDrawn(scene) ? labelIn(scene) : null
    }
  }

  it('visible lets it leave', async () => {
    expectNear(await (await moving())(5, 3, 0), { left: 876, bottom: -58 })
  })

  it('hide shows it only while it fits', async () => {
    const at = await moving({ overflow: 'hide' })
    expect([await at(0, 1.7, 0), await at(3.3, 0, 0)]).toEqual([null, null])
    expectNear(await at(3.25, 1.67, 0), { right: 749, top: 51 })
  })

  it('shift slides it along one axis only, while the target is in view', async () => {
    const at = await moving({ overflow: 'shift' })
    expectNear(await at(2, 2.4, 0), { left: 576, top: 50 })
    expectNear(await at(-3.6, -1, 0), { left: 50, bottom: 342 })
  })

  it.each([
    [[50, 0, 0], { right: 750, bottom: 300 }],
    [[3, 0, 15], { right: 750, bottom: 300 }],
    [[-3, 0, 5], { left: 50, bottom: 300 }],
    [[0, 3, 15], { top: 50, left: 376 }],
    [[0, -30, -2], { bottom: 550, left: 376 }],
    [[0, 0, 15], { bottom: 550, left: 376 }],
    [[-7, 2, 15], { left: 50, bottom: 200 }],
  ])('shift puts it on the edge to turn toward for a target at %j', async (position, expected) => {
    const at = await moving({ overflow: 'shift' }, mount)
    expectNear(await at(...position), { ...expected, width: 48 })
  })

  it.each([
    [0, { unit: '24px' }],
    [0.7, { unit: '24px' }],
    [-2, { unit: undefined }],
  ])('shift is continuous all the way round the camera, at height %d', async (y, props) => {
    const at = await moving({ overflow: 'shift', ...props }, mount)
    const labelAt = (angle) => at(5 * Math.sin(angle), y, 5 - 5 * Math.cos(angle))
    const apart = (a, b) => Math.max(...Object.keys(a).map((key) => Math.abs(a[key] - b[key])))
    /** A jump stays as large however finely it is looked at. */
    async function expectJoined(from, a, to, b) {
      expect(Math.min(a.left - 50, a.top - 50, 750 - a.right, 550 - a.bottom)).toBeGreaterThan(
        -0.01,
      )
      if (apart(a, b) < 20) return
      expect(to - from, `a jump at ${from}`).toBeGreaterThan(1e-3)
      const middle = await labelAt((from + to) / 2)
      await expectJoined(from, a, (from + to) / 2, middle)
      await expectJoined((from + to) / 2, middle, to, b)
    }
    for (let angle = 0; angle < 6.3; angle += 0.1)
      await expectJoined(angle, await labelAt(angle), angle + 0.1, await labelAt(angle + 0.1))
  })

  it('shift keeps deep content inside exactly', async () => {
    const scene = await mount(
      <Square position={[9, 5, 0]}>
        <Tether overflow="shift" unit="90px">
          <mesh name="label" geometry={knot} rotation-y={1} />
        </Tether>
      </Square>,
    )
    const { right, top } = labelIn(scene)
    expectNear([right, Math.min(top, 0)], [800, 0])
  })

  it('flip takes the other side if that fits, and then shifts', async () => {
    const at = await moving({ overflow: 'flip' })
    expectNear(await at(3.4, 2, 0), { top: 158, right: 750 })
    expectNear(await at(0, 0, 0), { bottom: 242 })
    const wide = await moving({ overflow: 'flip', x: 'right', y: 'center', margin: '300px' })
    expectNear(await wide(0.1, 0, 0), { right: 750 })
  })

  it('flip does not flicker for a target that trembles at the threshold', async () => {
    const at = await moving({ overflow: 'flip' })
    const flipped = []
    for (let i = 0; i < 8; i++) flipped.push((await at(0, i % 2 ? 1.7 : 1.66, 0)).top > 100)
    expect(flipped).toEqual([false, ...Array(7).fill(true)])
  })
})

describe('errors', () => {
  const [a, b] = [createRef(), createRef()]

  it.each([
    [
      'each other',
      <>
        <Tether ref={a} to={b} />
        <Tether to={a}>
          <Square ref={b} />
        </Tether>
      </>,
    ],
    [
      'its own child',
      <Tether to={a}>
        <Square ref={a} />
      </Tether>,
    ],
  ])('tied to %s', async (_, element) => {
    await expect(mount(element)).rejects.toThrow('<Tether> to leads back to the tether itself')
  })

  it.each([
    [<Tether to="player" />, '<Tether> to "player" is not valid: use an object, or a ref to one.'],
    [
      <Tether overflow="hidden" />,
      '<Tether> overflow "hidden" is not valid: use one of ["visible"',
    ],
    [<Tether position={[1, 2, 3]} />, '<Tether> position [1, 2, 3] would be overwritten'],
  ])('bad props: %#', async (element, message) => {
    await expect(mount(element)).rejects.toThrow(message)
  })
})

it('is cloned where it was last drawn', async () => {
  const scene = await mount(
    <group name="all">
      <Square name="target">{above()}</Square>
    </group>,
  )
  scene.find('target').position.set(1, -1, 0)
  scene.camera.position.x = 2
  await scene.advance(0)
  const clone = scene.find('all').clone()
  clone.updateMatrixWorld(true)
  expectNear(projectedRect(clone.getObjectByName('label'), scene.state), labelIn(scene))
})
