// Edges are meant to lie between pixels, so an error of more than 0.5 px shows as a whole one.
import {
  OrbitControls,
  PresentationControls,
  Scroll,
  ScrollControls,
  useScroll,
} from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import {
  Anchor,
  AspectBreakpoints,
  At,
  Fit,
  Region,
  ResponsiveCamera,
  Section,
} from 'r3f-responsive'
import { createRef, lazy, Suspense } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { KeepScrolling } from '../../../stories/support/KeepScrolling.tsx'
import { drag, frames, Marker, show, until, wheel } from '../../support/browser.jsx'
import { EXACT, expectNear, SUBPIXEL } from '../../support/witness.js'

describe('three pages in ScrollControls', () => {
  const [PHONE, DESKTOP] = [
    [196, 420],
    [480, 300],
  ]
  const COLORS = [
    ['red', 'lime'],
    ['blue', 'yellow'],
    ['cyan', 'magenta'],
  ]
  // Flat markers face the camera, also when it looks down.
  const badge = { billboard: true, align: 'inside', margin: '10px', unit: '20px' }

  function Page({ page, ...props }) {
    const [anchored, fitted] = COLORS[page]
    return (
      <Section page={page} {...props}>
        <At range="tall">
          <Anchor x="left" y="top" {...badge}>
            <Marker color={anchored} />
          </Anchor>
        </At>
        <At range="wide">
          <Anchor x="left" y="bottom" {...badge}>
            <Marker color={anchored} />
          </Anchor>
        </At>
        <Region height="50%" y="bottom" at={{ wide: { width: '50%', height: '100%', x: 'right' } }}>
          <Fit mode="fill" margin="16px" billboard>
            <Marker color={fitted} />
          </Fit>
        </Region>
      </Section>
    )
  }

  /** What CSS would give for the anchor and the fit of a page. */
  const expectedRects = ({ width, height }) =>
    width < height
      ? [
          { left: 10, top: 10, right: 30, bottom: 30 },
          { left: 16, top: height / 2 + 16, right: width - 16, bottom: height - 16 },
        ]
      : [
          { left: 10, top: height - 30, right: 30, bottom: height - 10 },
          { left: width / 2 + 16, top: 16, right: width - 16, bottom: height - 16 },
        ]

  function Pages({ scroll, horizontal, byCamera }) {
    const state = useScroll()
    useFrame(({ camera, scene }) => {
      // Scroll reads it at this point too, before ScrollControls takes its next step.
      scroll.current = { el: state.el, offset: state.offset }
      if (byCamera) camera.position.y = state.offset * scene.getObjectByName('last').position.y
    })
    const Parent = byCamera ? 'group' : Scroll
    return (
      <Parent>
        <Page page={0} horizontal={horizontal} />
        <Page page={1} horizontal={horizontal} />
        <Page page={2} horizontal={horizontal} name="last" />
      </Parent>
    )
  }

  async function showPages(size, { extra, canvas: options, horizontal, byCamera } = {}) {
    const scroll = createRef()
    const canvas = await show(
      <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
        {extra}
        <ScrollControls pages={3} damping={0.02} horizontal={horizontal}>
          <KeepScrolling />
          <Pages scroll={scroll} horizontal={horizontal} byCamera={byCamera} />
        </ScrollControls>
      </AspectBreakpoints>,
      ...size,
      options,
    )
    await until(() => expect(canvas.state.events.connected).toBe(scroll.current.el))
    const pagesScrolled = () => 2 * scroll.current.offset

    async function scrollTo(page) {
      const { el } = scroll.current
      // drei ignores the scroll events of the first frame after a resize.
      await frames(3)
      el.scrollTo(
        ((el.scrollWidth - el.clientWidth) * page) / 2,
        ((el.scrollHeight - el.clientHeight) * page) / 2,
      )
      await until(() => expect(pagesScrolled()).toBeCloseTo(page, 4))
    }

    /** The page is where the scroll has taken it, less what is off the canvas. */
    function expectPage(picture, page) {
      const [start, end] = horizontal ? ['left', 'right'] : ['top', 'bottom']
      const length = horizontal ? picture.width : picture.height
      const shift = (page - pagesScrolled()) * length
      expectedRects(picture).forEach((rect, i) => {
        rect[start] = Math.max(rect[start] + shift, 0)
        rect[end] = Math.min(rect[end] + shift, length)
        if (rect[end] - rect[start] > 1)
          expectNear(picture.find(COLORS[page][i]), rect, EXACT + SUBPIXEL)
      })
    }

    async function expectEveryPage() {
      for (const page of [2, 1, 0]) {
        await scrollTo(page)
        expectPage(await canvas.picture(), page)
      }
    }
    return { canvas, pagesScrolled, scrollTo, expectPage, expectEveryPage }
  }

  const LEVEL = {
    'down the page': {},
    horizontally: { horizontal: true },
    'with an orthographic camera': { canvas: { orthographic: true, camera: { zoom: 40 } } },
    'with ResponsiveCamera': { extra: <ResponsiveCamera design={[1440, 900]} /> },
    'with ResponsiveCamera dolly': { extra: <ResponsiveCamera design={[1440, 900]} dolly /> },
    'when the camera scrolls': { byCamera: true },
    'when the camera scrolls and dollies': {
      byCamera: true,
      extra: <ResponsiveCamera design={[1440, 900]} dolly />,
    },
  }

  it.each(Object.entries(LEVEL))(
    'are exact in every frame of a scroll, and after a resize in the middle of it: %s',
    async (_, options) => {
      const { canvas, scrollTo, expectPage, expectEveryPage } = await showPages(DESKTOP, options)
      await expectEveryPage()
      await scrollTo(0.5)
      await canvas.resizeTo(...PHONE)
      const pictures = [await canvas.picture()]
      for (const page of [0, 1]) expectPage(pictures[0], page)

      const errors = []
      canvas.onDrawn((picture) => {
        pictures.push(picture)
        try {
          for (const page of [0, 1, 2]) expectPage(picture, page)
        } catch (error) {
          errors.push(error.message)
        }
      })
      await expectEveryPage()
      expect(pictures.length).toBeGreaterThan(6)
      expect(errors).toEqual([])
    },
  )

  it.each([
    [390, 844],
    [1440, 900],
  ])('are exact at %i × %i, on a demand canvas', async (...size) => {
    const pages = await showPages(size, { canvas: { frameloop: 'demand' } })
    await pages.expectEveryPage()
  })

  it.each([
    ['', null],
    [' and dollying', <ResponsiveCamera design={[1440, 900]} dolly />],
  ])('are exact, and rise with the scroll, for a camera at (0, 3, 10)%s', async (_, extra) => {
    const { canvas, scrollTo, expectEveryPage } = await showPages(DESKTOP, {
      extra,
      canvas: { camera: { position: [0, 3, 10] } },
    })
    await expectEveryPage()
    await scrollTo(0.5)
    await canvas.resizeTo(...PHONE)
    let last = Infinity
    for (const page of [0.8, 1, 1.2]) {
      await scrollTo(page)
      const { top } = (await canvas.picture()).find('yellow')
      expect(top).toBeLessThan(last - 40)
      last = top
    }
    await expectEveryPage()
  })

  it('follow the real wheel', async () => {
    const { canvas, pagesScrolled, expectPage } = await showPages(DESKTOP)
    await frames(3)
    await wheel([100, 100], 3)
    await until(() => expect(pagesScrolled()).toBeGreaterThan(0.65))
    expectPage(await canvas.picture(), 1)
  })
})

describe('a Fit in a Section', () => {
  const SIZE = [300, 200]
  const FILLED = { left: 70, top: 20, right: 230, bottom: 180 }
  const fitted = (
    <Section>
      <Fit margin="20px">
        <Marker />
      </Fit>
    </Section>
  )
  /** The plain mesh that looks the same from fiber's default camera. */
  const plain = <Marker scale={0.8 * 10 * Math.tan(THREE.MathUtils.degToRad(37.5))} />
  const orbit = <OrbitControls makeDefault enableDamping={false} />

  async function rectAfter(gesture, scene) {
    const canvas = await show(scene, ...SIZE, { frameloop: 'demand' })
    await canvas.idle()
    expectNear((await canvas.picture()).find('red'), FILLED, EXACT)
    await gesture()
    await canvas.idle()
    const { left, top, right, bottom } = (await canvas.picture()).find('red')
    // The next canvas takes its place under the mouse.
    canvas.box.hidden = true
    return { left, top, right, bottom }
  }

  const orbited = (content) => (
    <>
      {content}
      {orbit}
    </>
  )
  // These controls ask for no frames while they ease, so they must get there in one. Old drei
  // eases by a spring, which takes `config`.
  const presented = (content) => (
    <PresentationControls damping={0.0001} config={{ duration: 0 }}>
      {content}
    </PresentationControls>
  )

  it.each([
    ['orbited', orbited, () => drag([150, 100], [180, 110])],
    ['dollied', orbited, () => wheel([150, 100], 6)],
    ['panned', orbited, () => drag([150, 100], [190, 110], 'right')],
    ['turned by PresentationControls', presented, () => drag([150, 100], [240, 100])],
  ])('is %s as a plain mesh is', async (_, wrap, gesture) => {
    const expected = await rectAfter(gesture, wrap(plain))
    expect(Math.abs(expected.left - FILLED.left)).toBeGreaterThan(10)
    expectNear(await rectAfter(gesture, wrap(fitted)), expected, EXACT)
  })

  it('scales in with a parent', async () => {
    const parent = createRef()
    const canvas = await show(
      <group ref={parent} scale={0}>
        {fitted}
      </group>,
      ...SIZE,
    )
    expect((await canvas.picture()).find('red')).toBeNull()
    for (const scale of [0.25, 0.5, 1]) {
      parent.current.scale.setScalar(scale)
      const expected = { left: 150 - 80 * scale, width: 160 * scale, height: 160 * scale }
      expectNear((await canvas.picture()).find('red'), expected, EXACT)
    }
  })

  it.each([
    [
      'its content',
      (Late) => (
        <Section>
          <Late>{fitted.props.children}</Late>
        </Section>
      ),
    ],
    [
      'all of it, under a provider',
      (Late) => (
        <AspectBreakpoints values={[1]}>
          <Suspense>
            <Late>{fitted}</Late>
          </Suspense>
        </AspectBreakpoints>
      ),
    ],
  ])('lands where it would have at first, if the user orbits while %s loads', async (_, ui) => {
    const { promise, resolve } = Promise.withResolvers()
    const Late = lazy(() => promise)
    const canvas = await show(orbited(<Suspense>{ui(Late)}</Suspense>), ...SIZE, {
      frameloop: 'demand',
    })
    await canvas.idle()
    await drag([150, 100], [180, 110])
    await wheel([150, 100], 3)
    await canvas.idle()
    resolve({ default: ({ children }) => children })
    await until(async () => expect((await canvas.picture()).find('red').width).toBeLessThan(140))
    canvas.state.controls.reset()
    expectNear((await canvas.picture()).find('red'), FILLED, EXACT)
  })
})
