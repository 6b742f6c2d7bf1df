import { AnimatedGroup, Fit, Stack } from 'r3f-responsive'
import { createRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { skinnedBox } from '../../support/models.js'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect } from '../../support/witness.js'

const FULL = { top: 16, bottom: 284, left: 66, right: 334 }
const rectIn = (scene, name = 'fit') => projectedRect(scene.find(name), scene.state)
const poseOf = (scene) => scene.find('fit').matrixWorld.toArray()
const fitted = (children, props) => (
  <Fit name="fit" margin="16px" {...props}>
    {children}
  </Fit>
)
const fit = (children, props) => mount(fitted(children, props), 400, 300)

/** Over all poses, the content stays in its box and comes within 2 % of filling it. */
async function expectTight(scene, poses, pose, measure = () => rectIn(scene)) {
  const layout = poseOf(scene)
  const all = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
  for (let i = 0; i <= poses; i++) {
    pose(i / poses)
    await scene.advance(0)
    const rect = measure()
    for (const side of ['left', 'top']) all[side] = Math.min(all[side], rect[side])
    for (const side of ['right', 'bottom']) all[side] = Math.max(all[side], rect[side])
  }
  expect(poseOf(scene)).toEqual(layout)
  expect(Math.min(all.left, all.top, 400 - all.right, 300 - all.bottom)).toBeGreaterThan(16 - 1e-3)
  expect(Math.max((all.right - all.left) / 368, (all.bottom - all.top) / 268)).toBeGreaterThan(0.98)
}

describe('its own transform', () => {
  it('is left out, whether it comes by props or by ref', async () => {
    const ref = createRef()
    const ui = (props) => (
      <AnimatedGroup ref={ref} {...props}>
        <Square />
      </AnimatedGroup>
    )
    const scene = await fit(ui({ scale: 0, position: [3, 0, 0], rotation: [1, 1, 1] }), {
      measure: 'frame',
    })
    const first = poseOf(scene)
    ref.current.scale.setScalar(3)
    await scene.advance(0)
    expect(poseOf(scene)).toEqual(first)
    await scene.update(fitted(ui({ scale: 1, position: [0, 0, 0], rotation: [0, 0, 0] })))
    await scene.advance(0)
    expectNear(rectIn(scene), FULL)
  })

  it('is left out for a skinned model, and in a Stack', async () => {
    const { model, arm } = skinnedBox()
    arm.position.x = 2
    const scene = await mount(
      <Stack>
        <AnimatedGroup scale={0}>
          <primitive object={model} />
        </AnimatedGroup>
        <Square name="next" />
      </Stack>,
    )
    expectNear(scene.find('next').getWorldPosition(new THREE.Vector3()), { x: 1.5 }, 1e-6)
  })

  it('is what screenRect sees', async () => {
    const scene = await fit(
      <AnimatedGroup spin="z" scale={0.5}>
        <Square />
      </AnimatedGroup>,
    )
    expectNear(scene.rectOf('fit'), rectIn(scene))
  })

  it('takes a ref through forwardRef, which react-spring needs to write to it', () => {
    expect(AnimatedGroup.$$typeof).toBe(Symbol.for('react.forward_ref'))
  })
})

describe('spin', () => {
  const crowd = new THREE.InstancedMesh(new THREE.BoxGeometry(0.2, 0.2, 0.2), undefined, 125)
  for (let i = 0; i < 125; i++)
    crowd.setMatrixAt(
      i,
      new THREE.Matrix4().makeTranslation(i % 5, Math.floor(i / 5) % 5, Math.floor(i / 25)),
    )

  describe.each(['x', 'y', 'z'])('about %s never crops, and wastes little', (axis) => {
    it.each([
      [
        'a box off the axis',
        <mesh position={[1, 0.5, -0.3]}>
          <boxGeometry args={[2, 1, 0.5]} />
        </mesh>,
      ],
      [
        'a tilted knot',
        <mesh rotation-x={0.7}>
          <torusKnotGeometry />
        </mesh>,
      ],
      ['a flat card', <Square size={[3, 1]} />],
      ['instances', <primitive object={crowd} />],
    ])('%s', async (_, child) => {
      const scene = await fit(
        <group rotation-x={0.3}>
          <AnimatedGroup name="table" spin={axis}>
            {child}
          </AnimatedGroup>
        </group>,
      )
      await expectTight(
        scene,
        90,
        (share) => (scene.find('table').rotation[axis] = share * 2 * Math.PI),
      )
    })
  })

  it('carries a sprite round', async () => {
    const scene = await fit(
      <AnimatedGroup name="table" spin="y">
        <sprite position={[2, 0, 0]} />
      </AnimatedGroup>,
    )
    const turn = (share) => (scene.find('table').rotation.y = share * 2 * Math.PI)
    await expectTight(scene, 90, turn, () => scene.rectOf('fit'))
  })

  it('follows content that changes, and a new axis', async () => {
    const ui = (spin, side) =>
      fitted(
        <AnimatedGroup spin={spin}>
          <Square size={[side, side]} />
        </AnimatedGroup>,
      )
    const scene = await mount(ui('z', 1), 400, 300)
    await scene.update(ui('z', 5))
    await scene.advance(0)
    expectNear(rectIn(scene), { height: 268 / Math.SQRT2 }, 0.5)
    await scene.update(ui(undefined, 5))
    await scene.advance(0)
    expectNear(rectIn(scene), FULL)
  })
})

describe('clips', () => {
  const turns = (...angles) =>
    angles.flatMap((angle) =>
      new THREE.Quaternion().setFromEuler(new THREE.Euler(0, 0, angle)).toArray(),
    )
  const swing = (name) => new THREE.QuaternionKeyframeTrack(name, [0, 1, 2], turns(0, 2.5, -0.4))
  const clipOf = (...tracks) => new THREE.AnimationClip('clip', 2, tracks)
  function machine() {
    const geometry = new THREE.BoxGeometry(2, 0.3, 0.3).translate(1, 0, 0)
    geometry.morphAttributes.position = [geometry.clone().scale(1, 9, 1).attributes.position]
    const [lever, tip] = ['lever', 'tip'].map((name) =>
      Object.assign(new THREE.Mesh(geometry), { name }),
    )
    return new THREE.Group().add(lever.add(tip.translateX(2)))
  }
  const skinned = () => skinnedBox().model
  /** Thousands of vertices that share two bones, bound away from the origin, with a morph on top. */
  function denseSkin() {
    const { model, mesh } = skinnedBox()
    const geometry = (mesh.geometry = new THREE.SphereGeometry(1, 40, 30))
    const { position } = geometry.attributes
    const shares = Array.from({ length: position.count }, (_, i) => Math.max(position.getY(i), 0))
    const [bones, weights] = [
      shares.flatMap(() => [0, 1, 0, 0]),
      shares.flatMap((share) => [1 - share, share, 0, 0]),
    ]
    geometry.setAttribute('skinIndex', new THREE.Uint8BufferAttribute(bones, 4))
    geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4))
    geometry.morphAttributes.position = [geometry.clone().scale(1, 2, 1).attributes.position]
    mesh.updateMorphTargets()
    mesh.translateY(0.7).bind(mesh.skeleton)
    return model
  }
  const play = (model, clip) => {
    const mixer = new THREE.AnimationMixer(model)
    mixer.clipAction(clip).play()
    return mixer
  }

  it.each([
    [
      'a wide swing between few keys',
      machine,
      clipOf(swing('lever.quaternion'), swing('tip.quaternion')),
    ],
    [
      'a skin',
      skinned,
      clipOf(
        swing('arm.quaternion'),
        new THREE.VectorKeyframeTrack('arm.position', [0, 2], [0, 0, 0, 3, 1, -1]),
      ),
    ],
    [
      'a dense skin with a morph',
      denseSkin,
      clipOf(
        swing('arm.quaternion'),
        new THREE.NumberKeyframeTrack('skin.morphTargetInfluences', [0, 0.7, 2], [0, 1, -0.5]),
      ),
    ],
    [
      'a part on a bone',
      () => {
        const { model, arm } = skinnedBox()
        arm.add(machine())
        return model
      },
      clipOf(swing('hip.quaternion'), swing('arm.quaternion')),
    ],
    [
      'one angle',
      machine,
      clipOf(new THREE.NumberKeyframeTrack('lever.rotation[z]', [0, 2], [0, 4 * Math.PI])),
    ],
    [
      'a morph',
      machine,
      clipOf(
        new THREE.NumberKeyframeTrack('tip.morphTargetInfluences', [0, 1, 2], [0, 2, 0]),
        swing('lever.quaternion'),
      ),
    ],
    [
      'a spline that overshoots',
      machine,
      clipOf(
        new THREE.VectorKeyframeTrack(
          'tip.position',
          [0, 0.2, 1.8, 2],
          [2, 0, 0, 2, 3, 0, 2, 3, 0, 2, 0, 0],
          THREE.InterpolateSmooth,
        ),
      ),
    ],
    [
      'steps, and a part that shows for a while',
      machine,
      clipOf(
        new THREE.BooleanKeyframeTrack('tip.visible', [0, 0.5, 1], [false, true, false]),
        new THREE.VectorKeyframeTrack(
          'tip.position',
          [0, 0.5, 1],
          [9, 0, 0, 2, 2, 0, 9, 9, 0],
          THREE.InterpolateDiscrete,
        ),
      ),
    ],
  ])('never crop, and waste little: %s', async (_, make, clip) => {
    const model = make()
    const scene = await fit(
      <AnimatedGroup clips={[clip]}>
        <primitive object={model} />
      </AnimatedGroup>,
    )
    const mixer = play(model, clip)
    await expectTight(scene, 199, (share) => mixer.setTime(share * 1.9999))
  })

  it('cover each of several clips, on a turntable', async () => {
    const model = skinned()
    const clips = [
      clipOf(swing('arm.quaternion')),
      clipOf(new THREE.VectorKeyframeTrack('hip.position', [0, 2], [0, 0, 0, 2, 1, 0])),
    ]
    const scene = await fit(
      <AnimatedGroup name="table" spin="y" clips={clips}>
        <primitive object={model} />
      </AnimatedGroup>,
    )
    const mixer = new THREE.AnimationMixer(model)
    await expectTight(scene, 719, (share) => {
      const step = Math.round(share * 719)
      mixer
        .stopAllAction()
        .clipAction(clips[step % 2])
        .play()
      mixer.setTime(((Math.floor(step / 2) % 9) / 8) * 1.9999)
      scene.find('table').rotation.y = (Math.floor(step / 18) / 40) * 2 * Math.PI
    })
  })

  it('are sampled once, and leave the objects and a running mixer as they were', async () => {
    const model = machine()
    const clip = clipOf(swing('lever.quaternion'))
    const mixer = play(model, clip).setTime(0.7)
    const state = () =>
      JSON.stringify([model.children[0].rotation, model.children[0].quaternion, mixer.time])
    const before = state()
    const sampled = vi.spyOn(clip.tracks[0], 'createInterpolant')
    const ui = (sibling) =>
      fitted(
        <Stack>
          <AnimatedGroup clips={[clip]}>
            <primitive object={model} />
          </AnimatedGroup>
          {sibling}
        </Stack>,
      )
    const scene = await mount(ui())
    expect(state()).toBe(before)
    for (let i = 0; i < 9; i++) await scene.advance((mixer.update(0.1), 0.1))
    await scene.update(ui(<Square />))
    await scene.resize(300, 500)
    expect(sampled).toHaveBeenCalledOnce()
  })

  it('are not sampled again for a part that something else keeps moving', async () => {
    const model = machine()
    const clip = clipOf(swing('lever.quaternion'))
    const sampled = vi.spyOn(clip.tracks[0], 'createInterpolant')
    const scene = await fit(
      <AnimatedGroup clips={[clip]}>
        <primitive object={model} />
      </AnimatedGroup>,
      { measure: 'frame' },
    )
    for (let i = 0; i < 9; i++) await scene.advance((scene.find('tip').rotateZ(0.1), 0))
    expect(sampled).toHaveBeenCalledOnce()
  })

  it('find a model that comes late, and ignore tracks that drive nothing', async () => {
    const clip = clipOf(
      swing('lever.quaternion'),
      swing('absent.quaternion'),
      new THREE.NumberKeyframeTrack('lever.material.opacity', [0, 1], [0, 1]),
    )
    const scene = await fit(<AnimatedGroup name="group" clips={[clip]} />)
    const model = machine()
    scene.find('group').add(model)
    await scene.advance(0)
    const mixer = play(model, clipOf(clip.tracks[0]))
    await expectTight(scene, 99, (share) => mixer.setTime(share * 1.9999))
  })
})

it.each([
  [{ spin: true }, '<AnimatedGroup> spin true', '"x", "y" or "z"'],
  [
    { clips: new THREE.AnimationClip('walk', 1, []) },
    '<AnimatedGroup> clips',
    'an array of AnimationClip',
  ],
  [{ clips: ['walk'] }, '<AnimatedGroup> clips ["walk"]', 'an array of AnimationClip'],
  [{ at: [{ spin: 'y' }] }, '<AnimatedGroup> at', '<ResponsiveGroup>'],
])('refuses %j', async (props, start, fix) => {
  const error = await mount(<AnimatedGroup {...props} />).catch((error) => error)
  console.error.mockClear()
  expect(error.message).toContain(start)
  expect(error.message).toContain(fix)
})
