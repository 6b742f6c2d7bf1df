// What docs/libraries.md says, where it takes pixels, a pointer or the DOM's layout to show it.
import * as drei from '@react-three/drei'
import {
  ContactShadows,
  Html,
  OrthographicCamera,
  PerspectiveCamera,
  Scroll,
  ScrollControls,
} from '@react-three/drei'
import { EffectComposer, Noise } from '@react-three/postprocessing'
import {
  Anchor,
  AspectBreakpoints,
  At,
  Fit,
  FitCamera,
  Region,
  Section,
  Tether,
} from 'r3f-responsive'
import { createRef, useState } from 'react'
import { Box3, DoubleSide, Object3D, Vector3 } from 'three'
import { describe, expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { expectNear } from '../../support/witness.js'

// Old drei has none.
const { DragControls } = drei

const find = async (canvas, color) => (await canvas.picture()).find(color)

describe('shadows', () => {
  function Sun() {
    const [target] = useState(() => new Object3D())
    return (
      <>
        <directionalLight castShadow position={[2, 4, 3]} target={target} />
        <primitive object={target} />
      </>
    )
  }

  const casting = (
    <Fit>
      <mesh castShadow scale={0.3} position-z={0.2}>
        <planeGeometry />
        <meshBasicMaterial color="blue" side={DoubleSide} />
      </mesh>
      <Marker color="lime" position-z={-0.01} />
      <mesh receiveShadow>
        <planeGeometry />
        <shadowMaterial color="red" />
      </mesh>
    </Fit>
  )

  async function shadowOn(page, outside, inside) {
    const canvas = await show(
      <>
        {outside}
        <Section page={page}>
          {inside}
          {casting}
        </Section>
      </>,
      100,
      100,
      { shadows: 'basic', frameloop: 'demand' },
    )
    await canvas.idle()
    canvas.state.camera.position.y = -page * canvas.state.viewport.height
    return find(canvas, 'red')
  }

  it('a light reaches a later page only if it is in that section with its target', async () => {
    const first = await shadowOn(0, <Sun />)
    expect(first.count).toBeGreaterThan(100)
    expect(await shadowOn(2, <Sun />)).toBeNull()
    expectNear(await shadowOn(2, null, <Sun />), first, 2)
  })

  /** The share of a floor that is shaded by a square a quarter as wide, seen from above. */
  async function contactShadowIn(Layout, props) {
    const canvas = await show(
      <Layout {...props}>
        <Marker rotation-x={Math.PI / 2} position-y={0.01} />
        <Marker color="lime" rotation-x={-Math.PI / 2} position-y={-0.01} scale={4} />
        <ContactShadows scale={4} blur={0} resolution={64} />
      </Layout>,
      200,
      200,
      { frameloop: 'demand', camera: { position: [0, 3, 0.001] } },
    )
    await canvas.idle()
    const lit = await find(canvas, 'lime')
    return lit ? 1 - lit.count / (lit.width * lit.height) : 1
  }

  it('ContactShadows has the right size in FitCamera, and not in a Fit', async () => {
    expectNear([await contactShadowIn(FitCamera, { margin: '50px' })], [1 / 16], 0.01)
    // Too small or too large, by whether three lets a parent scale the shadow's camera.
    const share = await contactShadowIn(Fit, { margin: '50px', billboard: false })
    expect(Math.abs(share - 1 / 16)).toBeGreaterThan(1 / 32)
  })
})

describe.skipIf(!DragControls)('DragControls', () => {
  const box = { width: '100px', height: '100px' }
  /** How far a drag of 40 px moves the marker. */
  async function dragged(ui) {
    const canvas = await show(ui, 400, 300, { frameloop: 'demand' })
    await canvas.idle()
    const leftAt = async (x) => {
      await commands.mouse('move', x, 150, { steps: 2 })
      await canvas.idle()
      return (await find(canvas, 'red')).left
    }
    await leftAt(200)
    await commands.mouse('down')
    // The first pixels only start the gesture.
    const before = await leftAt(204)
    const after = await leftAt(244)
    await commands.mouse('up')
    return after - before
  }

  it('outruns the pointer inside a Fit that enlarges', async () => {
    const ui = (
      <Fit {...box}>
        <DragControls>
          <Marker />
        </DragControls>
      </Fit>
    )
    expect(await dragged(ui)).toBeGreaterThan(80)
  })

  it('keeps to the pointer around a Section', async () => {
    const ui = (
      <DragControls>
        <Section>
          <Fit {...box}>
            <Marker />
          </Fit>
        </Section>
      </DragControls>
    )
    expectNear([await dragged(ui)], [40], 2)
  })

  it('keeps to the pointer inside FitCamera', async () => {
    const ui = (
      <FitCamera margin="100px">
        <DragControls>
          <Marker />
        </DragControls>
      </FitCamera>
    )
    expectNear([await dragged(ui)], [40], 2)
  })
})

describe('Html', () => {
  /** With `transform`, the element is one unit square, as is the marker. */
  async function showHtml(wrap, props) {
    const ref = createRef()
    const canvas = await show(null, 400, 300)
    // `Html` loses its element if it mounts together with the canvas.
    await frames(2)
    canvas.update(
      wrap(
        <Html center {...props}>
          <div ref={ref} style={{ width: 40, height: 40 }} />
        </Html>,
      ),
    )
    await until(() => expect(ref.current).not.toBeNull())
    await frames(5)
    return { canvas, rect: () => ref.current.getBoundingClientRect() }
  }

  it('follows an anchor, at its own size, and is not aligned', async () => {
    const { canvas, rect } = await showHtml((html) => (
      <Anchor x="right" y="top" margin="30px" align="inside" unit="100px">
        {html}
      </Anchor>
    ))
    expectNear(rect(), { left: 350, top: 10, width: 40 }, 0.1)
    canvas.resize(300, 300)
    await until(() => expectNear(rect(), { left: 250, top: 10 }, 0.1))
  })

  it('with transform is fitted by the bounds that it is given', async () => {
    const bounds = new Box3(new Vector3(-0.5, -0.5, 0), new Vector3(0.5, 0.5, 0))
    const { rect } = await showHtml(
      (html) => (
        <Fit margin="20px" x="left" bounds={bounds}>
          {html}
        </Fit>
      ),
      { transform: true },
    )
    expectNear(rect(), { left: 20, top: 20, width: 260, height: 260 }, 1)
  })

  it('stays on the page while its tether is hidden', async () => {
    const { canvas, rect } = await showHtml((html) => (
      <Tether to={null}>
        <Marker />
        {html}
      </Tether>
    ))
    expect(await find(canvas, 'red')).toBeNull()
    expect(rect().width).toBe(40)
  })

  const inRight = (children) => (
    <Region width="50%" x="right">
      {children}
    </Region>
  )
  const fitInSection = (children) => (
    <Section>
      <Fit>{children}</Fit>
    </Section>
  )
  const inFitCamera = (margin) => (children) => <FitCamera margin={margin}>{children}</FitCamera>

  it.each([
    ['FitCamera with an even margin', true, 0, inFitCamera('20px')],
    ['FitCamera with an uneven margin', true, -50, inFitCamera({ left: '100px' })],
    ['FitCamera off centre', true, -100, (children) => inRight(inFitCamera()(children))],
    ['FitCamera off centre', false, 0, (children) => inRight(inFitCamera()(children))],
    ['Section and Fit off centre', true, 0, (children) => inRight(fitInSection(children))],
  ])('in %s, with transform %s, is %i px from its mesh', async (_, transform, offset, wrap) => {
    const { canvas, rect } = await showHtml(
      (html) =>
        wrap(
          <>
            <Marker />
            {html}
          </>,
        ),
      { transform },
    )
    const centre = ({ left, width }) => left + width / 2
    expectNear([centre(rect()) - centre(await find(canvas, 'red'))], [offset], 1)
  })
})

it('a section and a tracked element scroll together', async () => {
  const slot = createRef()
  const canvas = await show(
    <ScrollControls pages={2} damping={0.02}>
      <Scroll>
        <Section page={1}>
          <Fit height="50%" y="top">
            <Marker />
          </Fit>
        </Section>
      </Scroll>
      <Region track={slot}>
        <Fit>
          <Marker color="lime" />
        </Fit>
      </Region>
      <Scroll html>
        <div ref={slot} style={{ marginTop: 300, width: 200, height: 100 }} />
      </Scroll>
    </ScrollControls>,
    200,
    200,
  )
  await until(() => expect(slot.current).not.toBeNull())
  await frames(5)
  expect(await find(canvas, 'red')).toBeNull()
  canvas.state.events.connected.scrollTop = 1000
  await until(async () => {
    const picture = await canvas.picture()
    expectNear(picture.find('red'), { left: 50, top: 0, height: 100 }, 1)
    expectNear(picture.find('lime'), { left: 50, top: 100, height: 100 }, 1)
  })
})

describe('a picture at another size', () => {
  function capture({ gl, size, setSize, advance }, width, height) {
    setSize(width, height)
    advance(performance.now())
    const url = gl.domElement.toDataURL()
    setSize(size.width, size.height)
    return url
  }

  const poster = (smoothTime) => (
    <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
      <Fit margin="10px" smoothTime={smoothTime} at={{ wide: { x: 'right' } }}>
        <Marker />
      </Fit>
      <At range="wide">
        <Anchor x="left" y="top" align="inside" unit="20px">
          <Marker color="lime" />
        </Anchor>
      </At>
    </AspectBreakpoints>
  )

  const composer = (
    <EffectComposer multisampling={0}>
      <Noise opacity={0} />
    </EffectComposer>
  )

  it.each([
    ['the default camera', null],
    ['drei’s orthographic camera', <OrthographicCamera makeDefault position-z={5} />],
    ['drei’s camera', <PerspectiveCamera makeDefault position-z={5} />],
    ['a composer that is given time to resize', composer],
  ])('is that of a canvas of that size, with %s', async (_, extra) => {
    const ui = (
      <>
        {poster()}
        {extra}
      </>
    )
    const shown = async (width, height) => {
      const canvas = await show(ui, width, height, { frameloop: 'demand' })
      await canvas.idle()
      return canvas
    }
    const wide = await shown(300, 100)
    let expected
    wide.onDrawn(() => (expected = wide.state.gl.domElement.toDataURL()))
    expectNear(await find(wide, 'red'), { left: 210, width: 80 }, 1)
    const tall = await shown(100, 200)
    const { state } = tall
    if (extra === composer) {
      state.setSize(300, 100)
      await tall.idle()
    }
    expect(capture(state, 300, 100)).toBe(expected)
    await tall.idle()
    expectNear(await find(tall, 'red'), { left: 10, top: 60, width: 80 }, 1)
    expect(await find(tall, 'lime')).toBeNull()
  })

  it('shows the start of a transition, unless it waits', async () => {
    const canvas = await show(poster(0.1), 100, 200)
    await frames(5)
    const lefts = []
    canvas.onDrawn((picture) => lefts.push(picture.find('red').left))
    canvas.state.setSize(300, 100)
    canvas.state.advance(performance.now())
    expect(lefts[0]).toBeLessThan(200)
    await until(() => expect(lefts.at(-1)).toBe(210))
  })
})
