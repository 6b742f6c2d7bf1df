// Frames that are drawn in several passes, or in a way that changes.
import { createPortal } from '@react-three/fiber'
import { Anchor, Fit, Tether } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { act, EachFrame, mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect, rectIn } from '../../support/witness.js'
import { draw, renderToTexture, whileHidden, withTargets } from './renders.js'

const takeover = (run) => <EachFrame priority={1} run={run} />
const compose = (state) => {
  renderToTexture(state, state.camera)
  state.gl.render(new THREE.Scene(), new THREE.Camera())
}
const show = (element, run) =>
  mount(
    <>
      {element}
      {run && takeover(run)}
    </>,
    400,
    300,
    withTargets,
  )
const fitted = (
  <Fit name="fit">
    <Square name="m" />
  </Fit>
)
const widen = (scene, name = 'm') => (scene.find(name).geometry = new THREE.PlaneGeometry(4, 1))
const WIDE = { width: 400, height: 100 }

describe('a change of content shows in the very frame in which the way of drawing changes', () => {
  const WAYS = { fiber: undefined, 'by hand': draw, 'a composer': compose }
  const pairs = Object.keys(WAYS).flatMap((a) => Object.keys(WAYS).map((b) => [a, b]))

  it.each(pairs)('from %s to %s', async (from, to) => {
    const scene = await show(fitted, WAYS[from])
    await scene.advance(0.1)
    await scene.update(
      <>
        {fitted}
        {WAYS[to] && takeover(WAYS[to])}
      </>,
    )
    widen(scene)
    await scene.advance(0)
    expectNear(rectIn(scene, 'fit'), WIDE)
  })

  it('after a screenshot', async () => {
    const scene = await show(fitted, compose)
    await scene.advance(0.1)
    draw(scene.state)
    widen(scene)
    await scene.advance(0)
    expectNear(rectIn(scene, 'fit'), WIDE)
  })

  it('to renders that come a moment after the frame', async () => {
    let way = draw
    const scene = await show(fitted, (state) => way(state))
    await scene.advance(0.1)
    way = (state) => queueMicrotask(() => compose(state))
    await scene.advance(0.1)
    widen(scene)
    await scene.advance(0)
    expectNear(rectIn(scene, 'fit'), WIDE)
  })
})

it('measures again in a loop of the user’s own that turns to a composer', async () => {
  const scene = await show(fitted)
  draw(scene.state)
  for (let i = 0; i < 2; i++) compose(scene.state)
  widen(scene)
  compose(scene.state)
  expectNear(rectIn(scene, 'fit'), WIDE)
})

it('sees what a user changes just before drawing the scene once', async () => {
  let edit
  const scene = await show(fitted, (state) => (edit?.(), draw(state)))
  await scene.advance(0.1)
  edit = () => widen(scene)
  await scene.advance(0)
  expectNear(rectIn(scene, 'fit'), WIDE)
})

it.each([
  ['a composer', (s) => (whileHidden(s, () => renderToTexture(s, s.camera)), compose(s))],
  ['a second pass to the screen', (s) => (whileHidden(s, draw), draw(s))],
])('counts what is hidden for a first pass, and then drawn by %s', async (_, run) => {
  const scene = await show(
    <Fit>
      <Square name="small" />
      <Square name="big" size={[3, 3]} />
    </Fit>,
    run,
  )
  const heights = new Set()
  scene.state.scene.onBeforeRender = () => heights.add(Math.round(rectIn(scene, 'small').height))
  await scene.advance(0.1)
  expect([...heights]).toEqual([100])
})

describe('in a portal', () => {
  const refraction = <EachFrame run={(s) => whileHidden(s, () => renderToTexture(s, s.camera))} />
  const content = (
    <Fit>
      <Square name="m" />
      <Square name="big" size={[3, 3]} />
    </Fit>
  )
  const heightIn = (own, scene) => projectedRect(own.getObjectByName('m'), scene.state).height

  it.each([
    ['to the screen', takeover(draw), 0],
    ['into a texture', <EachFrame run={(s) => renderToTexture(s, s.camera)} />, 1 / 60],
    ['with the scene that it leads into', null, 0],
  ])('that is drawn %s, a refraction hides nothing from layout', async (_, drawing, seconds) => {
    const scene = await show(null)
    const own = drawing ? new THREE.Scene() : scene.state.scene
    await scene.update(
      createPortal(
        <>
          {content}
          {refraction}
          {drawing}
        </>,
        own,
      ),
    )
    await scene.advance(0)
    if (seconds) await scene.advance(seconds)
    for (let i = 0; i < 4; i++) {
      expectNear([heightIn(own, scene)], [100])
      await scene.advance(0)
    }
  })

  it('that only a mirror has drawn for a while, the first frame back is right', async () => {
    const own = new THREE.Scene()
    let isOnScreen = false
    const mirror = (s) => whileHidden(s, () => renderToTexture(s, new THREE.PerspectiveCamera()))
    const scene = await show(
      createPortal(
        <>
          {content}
          <EachFrame run={mirror} />
          {takeover((s) => isOnScreen && draw(s))}
        </>,
        own,
      ),
    )
    await scene.advance(0.1)
    isOnScreen = true
    await scene.advance(0)
    expectNear([heightIn(own, scene)], [100])
  })
})

describe('layers', () => {
  const hud = (
    <Anchor x="left" y="top" margin="16px" align="inside" unit="40px">
      <Square name="hud" layers-mask={2} />
    </Anchor>
  )
  const on = (layer, render) => (state) => (state.camera.layers.set(layer), render(state))
  const bloom = (state) => renderToTexture(state, state.camera)

  it.each([
    ['the world, then a HUD', [on(0, draw), on(1, draw), on(0, () => {})]],
    ['the same, leaving the camera on the HUD’s layer', [on(0, draw), on(1, draw)]],
    ['a bloom layer first', [on(1, bloom), on(0, compose)]],
  ])('count if any pass draws them: %s', async (_, passes) => {
    const scene = await show(
      [hud, fitted].map((child, key) => <group key={key}>{child}</group>),
      (state) => passes.forEach((pass) => pass(state)),
    )
    expectNear(rectIn(scene, 'hud'), { left: 16, top: 16 })
    await scene.advance(0.1)
    widen(scene)
    widen(scene, 'hud')
    await scene.advance(0)
    expectNear(rectIn(scene, 'hud'), { left: 16, top: 16, width: 160 })
    expectNear(rectIn(scene, 'fit'), WIDE)

    await scene.advance(0.1)
    const invalidate = vi.fn()
    await act(async () => scene.state.set({ invalidate }))
    await scene.advance(0.1)
    expect(invalidate).not.toHaveBeenCalled()
  })

  it('stop counting once no pass draws them', async () => {
    let passes = [on(1, draw), on(0, draw)]
    const scene = await show(
      <Fit>
        <Square name="m" />
        <Square size={[3, 3]} layers-mask={2} />
      </Fit>,
      (state) => passes.forEach((pass) => pass(state)),
    )
    expectNear(rectIn(scene), { height: 100 })
    passes = [draw]
    await scene.advance(1 / 30)
    expectNear(rectIn(scene), { height: 300 })
  })
})

describe('a view offset', () => {
  const content = (
    <>
      <Anchor x="left" y="top" align="inside" unit="40px">
        <Square name="m" />
      </Anchor>
      <Square name="target">
        <Tether y="top" unit="20px">
          <Square name="label" />
        </Tether>
      </Square>
    </>
  )
  const toTexture = (state) => renderToTexture(state, state.camera)
  /** Renders with the picture slid 10 px to the left, and gives where that drew the anchor. */
  function slid(scene, render) {
    scene.camera.setViewOffset(400, 300, 10, 0, 400, 300)
    render(scene.state)
    const { left } = rectIn(scene)
    scene.camera.clearViewOffset()
    return left
  }

  it.each([0, 1])('that is for one pass at priority %i is not followed', async (priority) => {
    const scene = await show(content)
    const lefts = []
    const run = (state) => (lefts.push(slid(scene, toTexture)), priority && compose(state))
    await scene.update(
      <>
        {content}
        <EachFrame priority={priority} run={run} />
      </>,
    )
    await scene.advance(0.05)
    expectNear(lefts, [-10, -10, -10])
    expectNear(rectIn(scene), { left: 0 })
  })

  it.each([
    ['a pick', toTexture],
    ['a tile of a screenshot', draw],
  ])('for %s is not followed', async (_, render) => {
    const scene = await show(content)
    expectNear([slid(scene, render)], [-10])
  })

  it.each([
    ['at once, when drawn by hand', draw, 0],
    ['from the next frame, through a composer', compose, 1 / 30],
  ])('that stays is followed %s', async (_, render, seconds) => {
    let offset
    const scene = await show(content, (state) => (offset?.(state), render(state)))
    await scene.advance(0.1)
    offset = ({ camera }) => camera.setViewOffset(400, 300, 10, 0, 400, 300)
    await scene.advance(seconds)
    expectNear(rectIn(scene), { left: 0 })
  })
})
