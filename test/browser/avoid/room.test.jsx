import { OrbitControls, View } from '@react-three/drei'
import { AspectBreakpoints, At, Fit, FitCamera, LayoutGuides, Region, Stack } from 'r3f-responsive'
import { Component, createRef } from 'react'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { drag, frames, Marker, until, wheel } from '../../support/browser.jsx'
import { takeWarnings } from '../../support/warnings.js'
import {
  at,
  BESIDE,
  block,
  expectNear,
  LEFT_HALF,
  overlap,
  showSite,
  sleep,
  Square,
  WHOLE,
} from './site.jsx'

/** Leaves a column of 300 × 600 on the right, and a row of 800 × 200 at the bottom. */
const CORNER = block(at(0, 0, 500, 400))
const COLUMN = { left: 500, top: 0, width: 300, height: 600 }
const ROW = { left: 0, top: 400, width: 800, height: 200 }
const filling = <Square avoid={false} mode="fill" />

describe('Fit', () => {
  it.each([
    ['tall', [1, 2, 1], COLUMN],
    ['wide', [4, 1, 1], ROW],
  ])('takes the room in which %s content is drawn largest', async (_, scale, room) => {
    const site = await showSite(
      CORNER,
      <Fit avoid>
        <Marker name="model" scale={scale} />
      </Fit>,
    )
    expectNear(site.rect(), room)
  })

  it('takes the greater area of two rooms that give the same size', async () => {
    const walls = block(at(0, 0, 800, 400)) + block(at(250, 400, 50, 200))
    expectNear((await showSite(walls)).rect(), { left: 450, top: 400, width: 200 })
  })

  it('applies margin, width, height, x and y to the room, with vw still of the viewport', async () => {
    const margin = { left: '10%', right: '5vw', top: '20px' }
    const site = await showSite(
      block(LEFT_HALF),
      <Square mode="fill" margin={margin} width="50%" height="50%" x="left" y="top" />,
    )
    expectNear(site.rect(), { left: 440, top: 20, width: 160, height: 290 })
  })

  it('allows for the margin when it chooses', async () => {
    const site = await showSite(CORNER, <Square margin={{ left: '150px' }} />)
    expectNear(site.rect(), { top: 400, width: 200 })
  })

  it('gives a box of a set size a room that holds it', async () => {
    const site = await showSite(block(at(0, 0, 550, 390)), <Square width="240px" height="240px" />)
    expectNear(site.rect(), { left: 555, top: 180, width: 240 })
  })

  it.each(['width', 'cover'])('does not take a thin strip for mode %s', async (mode) => {
    const site = await showSite(block(at(0, 20, 400, 580)), <Square mode={mode} />)
    expectNear({ centre: site.rect().left + site.rect().width / 2 }, { centre: 600 })
  })

  it('chooses again when its content changes shape', async () => {
    const scene = (args) => (
      <Fit avoid>
        <mesh name="model">
          <planeGeometry args={args} />
        </mesh>
      </Fit>
    )
    const site = await showSite(CORNER, scene([1, 2]))
    site.update(scene([4, 1]))
    await until(() => expectNear(site.rect(), ROW))
  })

  it.each([16, 200])(
    'keeps its room while the camera orbits at %i ms a frame, and chooses again once that stops',
    async (milliseconds) => {
      const site = await showSite(
        CORNER,
        <Fit avoid billboard={false}>
          <Marker name="model" scale={[1, 2, 1]} />
        </Fit>,
      )
      await site.rest()
      vi.useFakeTimers({ toFake: ['requestAnimationFrame', 'cancelAnimationFrame'] })
      onTestFinished(() => vi.useRealTimers())
      const nextFrame = async () => {
        await sleep(milliseconds)
        vi.advanceTimersToNextFrame()
      }
      for (let step = 1; step <= 10; step++) {
        site.state.camera.rotation.z = (step / 10) * (Math.PI / 2)
        site.state.invalidate()
        await nextFrame()
        expect(site.rect().left).toBeGreaterThan(499.9)
      }
      for (let time = 0; time < 1000; time += milliseconds) await nextFrame()
      expectNear(site.rect(), { top: 400, width: 400, height: 200 })
    },
  )

  it('has a Stack in it choose its columns for the room', async () => {
    const cells = [0, 1, 2].map((key) => <Marker key={key} />)
    const site = await showSite(
      block(at(0, 0, 600, 600)),
      <Fit avoid name="model">
        <Stack columns="auto">{cells}</Stack>
      </Fit>,
    )
    expectNear(site.rect(), { left: 600, width: 200, height: 600 })
  })

  it('has avoid set and unset by at', async () => {
    const site = await showSite(
      block(LEFT_HALF),
      <AspectBreakpoints values={[1.5]} names={['tall', 'wide']}>
        <Square at={{ wide: { avoid: false } }} />
      </AspectBreakpoints>,
    )
    expectNear(site.rect(), BESIDE)
    await site.resizeTo(1000, 600)
    expectNear(site.rect(), { left: 200, width: 600 })
  })

  it('does not flicker between two rooms that are nearly equal', async () => {
    const site = await showSite(block(at(370, 0, 50, 600)))
    const sides = []
    for (const left of [377, 373, 378, 400, 373]) {
      site.page.firstChild.style.left = `${left}px`
      await site.rest()
      sides.push(site.rect().left < 1 ? 'left' : 'right')
    }
    expect(sides).toEqual(['right', 'right', 'right', 'left', 'left'])
  })
})

describe.each([false, true])('FitCamera, with orthographic %s,', (orthographic) => {
  const framing = (scale, props) => (
    <>
      <FitCamera avoid {...props}>
        <Marker name="model" scale={scale} />
      </FitCamera>
      <OrbitControls makeDefault enableDamping={false} />
    </>
  )

  it.each([
    ['tall', [1, 2, 1], COLUMN],
    ['wide', [4, 1, 1], ROW],
  ])('takes the room in which %s content is drawn largest', async (_, scale, room) => {
    expectNear((await showSite(CORNER, framing(scale), { orthographic })).rect(), room)
  })

  it('applies its margin to the room, and gives the room up with avoid', async () => {
    const site = await showSite(block(LEFT_HALF), framing(1, { margin: '10%' }), { orthographic })
    expectNear(site.rect(), { left: 440, top: 140, width: 320 })
    site.update(framing(1, { margin: '10%', avoid: false }))
    await until(() => expectNear(site.rect(), { left: 160, top: 60, width: 480 }))
  })

  it('leaves the user’s view alone while its room stays, and comes back on a reset', async () => {
    const site = await showSite(CORNER, framing([4, 1, 1]), { orthographic })
    await drag([600, 500], [650, 500])
    await wheel([600, 500], 3)
    await site.rest()
    const turned = site.rect()
    expect(Math.abs(turned.width - ROW.width)).toBeGreaterThan(20)
    site.page.insertAdjacentHTML('beforeend', block(at(500, 0, 100, 50)))
    await site.rest()
    expectNear(site.rect(), turned, 0.01)
    site.update(framing([4, 1, 1], { resetKey: 1 }))
    await until(() => expectNear(site.rect(), ROW))
  })

  it('keeps the user’s zoom in a new room, with keepZoom', async () => {
    const site = await showSite('', framing(1, { keepZoom: true }), { orthographic })
    await wheel([600, 500], 3)
    await site.rest()
    const share = site.rect().width / 600
    expect(share).toBeLessThan(0.95)
    site.page.innerHTML = block(LEFT_HALF)
    await site.drawnAt({ left: 600 - 200 * share, width: 400 * share })
  })
})

describe('Region', () => {
  it.each([
    [undefined, COLUMN],
    [4, ROW],
    ['1/2', COLUMN],
  ])('takes the room with the largest box of aspect %s', async (aspect, room) => {
    expectNear(
      (
        await showSite(
          CORNER,
          <Region avoid aspect={aspect}>
            {filling}
          </Region>,
        )
      ).rect(),
      room,
    )
  })

  it('takes the greater area of equals, and cuts the room by its other props', async () => {
    const walls = block(at(0, 0, 800, 400)) + block(at(250, 400, 50, 200))
    const site = await showSite(
      walls,
      <Region avoid margin="10%" width="50%" x="right">
        {filling}
      </Region>,
    )
    expectNear(site.rect(), { left: 550, top: 420, width: 200, height: 160 })
  })

  it('gives the breakpoints in it the room’s shape', async () => {
    const site = await showSite(
      '',
      <Region avoid>
        <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
          <At range="tall">{filling}</At>
        </AspectBreakpoints>
      </Region>,
    )
    const drawn = site.drawnAt(COLUMN)
    site.page.innerHTML = CORNER
    await drawn
  })

  it('limits the rooms of a Fit in it', async () => {
    const site = await showSite(
      CORNER,
      <Region width="400px" x="left">
        <Square />
      </Region>,
    )
    expectNear(site.rect(), { left: 100, top: 400, width: 200 })
  })

  it('avoids the text of a card that it tracks, which scrolls along in every frame', async () => {
    const track = createRef()
    const card = `<div id="card" style="background:tan;${at(0, 500, 400, 200)}">${block(at(0, 150, 400, 50))}</div>`
    const site = await showSite(
      `<div id="list" style="${at(0, 0, 800, 600)}overflow:auto">${card}<div style="height:2000px"></div></div>`,
      null,
    )
    track.current = site.$('#card')
    site.update(
      <Region track={track}>
        <Square />
      </Region>,
    )
    await site.rest()
    const offsets = []
    site.onDrawn(() => offsets.push(site.rect().top - track.current.getBoundingClientRect().top))
    for (let step = 0; step < 8; step++) {
      site.$('#list').scrollTop += 50
      await frames(2)
    }
    await site.rest()
    expectNear(site.rect(), { left: 125, top: 100, width: 150 })
    expect(offsets.length).toBeGreaterThan(5)
    expect(Math.max(...offsets.map(Math.abs))).toBeLessThan(0.1)
  })
})

it('avoids what lies over a drei View', async () => {
  const site = await showSite(
    `<div id="view" style="${at(400, 300, 400, 400)}"></div>${block(at(400, 300, 100, 400))}`,
    null,
  )
  const drawn = site.drawnAt({ left: 500, top: 300, width: 300 })
  site.update(
    <View track={{ current: site.$('#view') }}>
      <Square y="top" />
    </View>,
  )
  await drawn
})

describe.each([
  ['a Fit', <Square smoothTime={0.15} />],
  [
    'a FitCamera',
    <FitCamera avoid smoothTime={0.15}>
      <Marker name="model" />
    </FitCamera>,
  ],
  [
    'a FitCamera in a Region',
    <Region avoid>
      <FitCamera smoothTime={0.15}>
        <Marker name="model" />
      </FitCamera>
    </Region>,
  ],
  [
    'a Fit in a Region',
    <Region avoid>
      <Square avoid={false} smoothTime={0.15} />
    </Region>,
  ],
])('smoothTime on %s', (_, scene) => {
  it('eases a change of room, but neither the first layout nor a resize', async () => {
    const site = await showSite(block(LEFT_HALF), scene)
    expectNear(site.rect(), BESIDE)
    await site.rest()
    // However slow the machine, each frame is a sixtieth of a second.
    site.state.clock.getDelta = () => 1 / 60
    const lefts = []
    site.onDrawn(() => lefts.push(site.rect().left))
    site.page.firstChild.style.left = '400px'
    await until(() => expectNear(site.rect(), { left: 0 }, 0.01))
    expect(lefts.filter((left) => left > 20 && left < 380).length).toBeGreaterThan(10)
    expect(lefts).toEqual(lefts.toSorted((a, b) => b - a))

    await site.rest()
    await site.resizeTo(1400, 600)
    expectNear(site.rect(), { left: 800, width: 600 })
  })
})

it('LayoutGuides shows what is avoided and the room that was taken', async () => {
  const site = await showSite(
    CORNER,
    <>
      <Square margin="10px" />
      <Region avoid aspect={4} />
      <LayoutGuides />
    </>,
  )
  const guides = (kind) =>
    [...document.querySelectorAll(`[data-guide=${kind}]`)].map((guide) =>
      guide.getBoundingClientRect(),
    )
  await until(() => expect(guides('room')).toHaveLength(2))
  expectNear(guides('room')[0], ROW)
  expectNear(guides('room')[1], COLUMN)
  expectNear(guides('margin')[0], { left: 510, width: 280 })
  expectNear(guides('avoided')[0], { left: 0, top: 0, width: 500, height: 400 })

  await site.rest()
  site.page.insertAdjacentHTML('beforeend', block(at(10, 10, 20, 20)))
  await until(() => expect(guides('avoided').some(({ width }) => width === 20)).toBe(true))
})

describe('mistakes', () => {
  it.each([
    ['<Fit>', <Square />],
    [
      '<Region>',
      <Region avoid>
        <Square avoid={false} />
      </Region>,
    ],
  ])(
    '%s with no room lays out as without avoid, and names what is in the way',
    async (owner, scene) => {
      const site = await showSite(
        block(at(0, 0, 800, 400), 'id="hero"') + block(at(0, 402, 800, 198), 'class="band dark"'),
        scene,
      )
      expectNear(site.rect(), WHOLE)
      expect(takeWarnings()).toEqual([
        expect.stringMatching(`^${owner} avoid finds no room.*div#hero, div.band.dark`),
      ])
    },
  )

  it('stays clear of more than 500 obstacles, and warns', async () => {
    const dots = Array.from({ length: 3000 }, (_, i) =>
      block(at((i % 50) * 8, Math.floor(i / 50) * 10, 5, 5)),
    )
    const site = await showSite(dots.join(''))
    expect(
      [...site.page.children].some((dot) => overlap(dot.getBoundingClientRect(), site.rect())),
    ).toBe(false)
    expect(site.rect().width).toBeGreaterThan(380)
    expect(takeWarnings()).toEqual([expect.stringMatching(/finds 3000 lines and boxes.*Above 500/)])
  })

  class Boundary extends Component {
    state = {}
    static getDerivedStateFromError = (error) => ({ error })
    componentDidCatch = this.props.onError
    render = () => (this.state.error ? null : this.props.children)
  }

  it.each([
    [<Square avoid="h1 >" />, '<Fit> avoid "h1 >" is not valid: "h1 >" is not a CSS selector.'],
    [
      <Region avoid={['h1', '']} />,
      '<Region> avoid ["h1", ""] is not valid: "" is not a CSS selector.',
    ],
    [
      <Square avoid={3} />,
      '<Fit> avoid 3 is not valid: use true, a selector, a DOM element, a ref to one, or a list of those.',
    ],
  ])('a value that is not valid is an error (%#)', async (scene, message) => {
    const errors = []
    const swallow = (event) => event.preventDefault()
    window.addEventListener('error', swallow)
    await showSite('', <Boundary onError={(error) => errors.push(error.message)}>{scene}</Boundary>)
    window.removeEventListener('error', swallow)
    expect(errors).toEqual([message])
    console.error.mockClear()
  })
})
