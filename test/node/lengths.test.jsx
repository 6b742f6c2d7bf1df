import fc from 'fast-check'
import { Anchor, Fit, FitCamera, Region } from 'r3f-responsive'
import { Component } from 'react'
import { describe, expect, it } from 'vitest'
import { expression, mistyped } from '../support/expressions.js'
import { mount, Square } from '../support/scene.jsx'
import { expectNear, pixelOf, projectedRect } from '../support/witness.js'

/** The right margin is out of the way, so the anchor stands at its left margin. */
const AtLength = ({ length }) => (
  <Anchor name="it" x="left" margin={{ left: length, right: '-1e6px' }} />
)
const Filling = (props) => (
  <Fit name="it" mode="fill" {...props}>
    <Square />
  </Fit>
)
const nested = (depth) => `${'calc('.repeat(depth)}1px${')'.repeat(depth)}`

async function pixelsOf(length) {
  const scene = await mount(<AtLength length={length} />)
  return pixelOf(scene.find('it'), scene.state)[0]
}

describe('on 800 × 600', () => {
  it.each([
    ['calc(100% - 32px)', 768],
    ['calc(10px + 2 * 5vw - 30vh / 3)', 30],
    ['calc(100px - 30px - 20px)', 50],
    ['calc((1px + 2px) * (3 + 1) / 2 / 3)', 2],
    ['calc(1px - -2px*-3)', -5],
    ['min(100vw - 32px, 40rem)', 640],
    ['calc(9px - max(1rem - 2vh))', 5],
    ['calc(9px - (1% + max(1px, 1vh)) * 1)', -5],
    ['max(1px, 5vmin, 3vmax)', 30],
    ['clamp(1rem, min(10vw, 50px) + 1px, 20vh)', 51],
    ['clamp(50px, 1px, 20px)', 50],
    ['calc(1px * clamp(0, 9, 4))', 4],
    ['calc(1dvh + 1svh + 1lvh)', 18],
    ['calc(1dvw + 1svw + 1lvw)', 24],
    [' CALC(\n1REM\t+\n1Px ) ', 17],
    ['0', 0],
    ['-0.0', 0],
    ['+1.5e1px', 15],
    ['0x10px', 16],
    ['clamp(0, 2vw, 100px)', 16],
    ['clamp(0,0,0)', 0],
    ['calc(clamp(0, -2vw, 100px) + 1px)', 1],
  ])('%j is %d px', async (length, pixels) => {
    expect(await pixelsOf(length)).toBeCloseTo(pixels, 6)
  })

  it('nests 32 deep, with all that can wait at each level', async () => {
    const length = `${'clamp(1px,99px,1px + '.repeat(32)}1px${')'.repeat(32)}`
    expect(await pixelsOf(length)).toBeCloseTo(33, 6)
  })

  it.each([
    ['16px 24px', [16, 24, 16, 24]],
    ['0 10% 1rem', [0, 80, 16, 80]],
    ['1px -2px calc(1px + 2px) min(4px, 1vw)', [1, -2, 3, 4]],
  ])('margin %j runs clockwise from the top', async (margin, [top, right, bottom, left]) => {
    const expected = { top, left, right: 800 - right, bottom: 600 - bottom }
    for (const element of [
      <Filling margin={margin} />,
      <Region margin={margin}>
        <Filling />
      </Region>,
    ]) {
      const scene = await mount(element)
      expectNear(projectedRect(scene.find('it'), scene.state), expected)
    }
  })

  it('FitCamera takes them too', async () => {
    const scene = await mount(
      <FitCamera margin="calc(50vh - 100px) 1rem">
        <Square name="it" />
      </FitCamera>,
    )
    expectNear(projectedRect(scene.find('it'), scene.state), { top: 200, bottom: 400 })
  })
})

describe('a result out of range', () => {
  it('is clamped in a width, until there is room', async () => {
    const scene = await mount(<Filling width="calc(-900px + 100vw)" />)
    expectNear(projectedRect(scene.find('it'), scene.state), { width: 1 })
    await scene.resize(1000, 600)
    expectNear(projectedRect(scene.find('it'), scene.state), { width: 100 })
  })

  it.each(['calc(100vw - 800px)', 'calc(100vw - 850px)'])(
    'leaves a unit of %s too small to see, neither mirrored nor singular',
    async (unit) => {
      const scene = await mount(
        <Anchor name="it" unit={unit} align="inside" x="left">
          <Square />
        </Anchor>,
      )
      expectNear(projectedRect(scene.find('it'), scene.state), { width: 0, left: 0 })
      expect(scene.find('it').matrixWorld.determinant()).toBeGreaterThan(0)
      await scene.resize(900, 600)
      expect(projectedRect(scene.find('it'), scene.state).width).toBeGreaterThan(49.99)
    },
  )

  it.each(['1e308vw', 'calc(1e308vw - 1e308vh)', 'calc(1e308px * -1e308)'])(
    'leaves every matrix finite for %s',
    async (length) => {
      const scene = await mount(
        <>
          <Anchor x="left" margin={length} unit={length} />
          <Filling margin={length} width={length} />
        </>,
      )
      scene.state.scene.traverse(({ matrixWorld }) => {
        expect(matrixWorld.elements.filter((value) => !Number.isFinite(value))).toEqual([])
      })
    },
  )
})

describe('errors', () => {
  it.each([
    ['calc(1px +)', 'put a space and a value on each side of + and -.'],
    ['calc(1px+2px)', 'put a space and a value on each side of + and -.'],
    ['calc(1px -2px)', 'put a space and a value on each side of + and -.'],
    ['calc(1px + )', 'a value is missing before ")".'],
    ['calc()', 'a value is missing before ")".'],
    ['calc(1px 2px)', 'an operator is missing before "2px".'],
    ['calc(1px, 2px)', '")" is missing before ",".'],
    ['min(1px, 2px', '")" is missing at the end.'],
    ['calc(2px * 3px)', 'multiply and divide by numbers, not by lengths.'],
    ['calc(2 / 3px)', 'multiply and divide by numbers, not by lengths.'],
    ['calc(1px / 0)', 'it divides by zero.'],
    ['calc(1px / (2 - 2))', 'it divides by zero.'],
    ['calc(100vw - 32)', 'give 32 a unit, such as px.'],
    ['max(0, 1vw)', 'give 0 a unit, such as px.'],
    ['calc(2 * 3)', 'give 6 a unit, such as px.'],
    ['100vw - 32px', 'put arithmetic inside calc().'],
    ['(1px)', 'put arithmetic inside calc().'],
    ['clamp(1px, 2px)', 'give clamp() a minimum, a value and a maximum.'],
    ['1e999px', 'a number in it is too large.'],
    ['1px 2px', 'use one length.'],
    ['', 'use a number of world units or a string such as "16px"'],
  ])('width %j: %s', async (width, cause) => {
    await expect(mount(<Fit width={width} />)).rejects.toThrow(
      `<Fit> width "${width}" is not valid: ${cause}`,
    )
  })

  it.each([
    [{ margin: 'calc(1px + 2em)' }, /^<Anchor> margin .* in px, rem, .*, not "2em"\.$/],
    [{ margin: 'var(--gap)' }, /^<Anchor> margin .*, not "var\("\.$/],
    [{ margin: '1px 2px 3px 4px 5px' }, /^<Anchor> margin .* use one to four lengths\.$/],
    [{ margin: { x: '1px 2px' } }, /has x "1px 2px", which is not valid: use one length\.$/],
    [{ margin: nested(33) }, /^<Anchor> margin .* nest at most 32 brackets\.$/],
    [{ margin: nested(1e5) }, /^<Anchor> margin .{121} is not valid: use at most 1000 characters/],
    [{ unit: 'calc(1px + min(2px, 5%))' }, /^<Anchor> unit .* in place of %\.$/],
    [{ unit: 'calc(0px)' }, /^<Anchor> unit .* use a length above 0/],
  ])('case %# names its cause', async (props, message) => {
    await expect(mount(<Anchor {...props} />)).rejects.toThrow(message)
  })
})

it('any text gives a finite layout, or an error that names component, prop and cause', async () => {
  const soup = fc.string({ unit: fc.constantFrom(...'()+-*/, 01.e%', 'px', 'calc(', 'clamp(') })
  const texts = fc.sample(fc.oneof(expression, mistyped, soup, fc.string({ unit: 'binary' })), {
    seed: 12,
    numRuns: 3000,
  })
  const errors = []
  class Boundary extends Component {
    state = {}
    static getDerivedStateFromError = (error) => ({ error })
    componentDidCatch = (error) => errors.push(error.message)
    render = () => (this.state.error ? null : this.props.children)
  }
  const scene = await mount(
    <group name="all">
      {texts.map((text, i) => (
        <Boundary key={i}>
          <Anchor x="left" y="bottom" margin={text} />
        </Boundary>
      ))}
    </group>,
  )
  console.error.mockClear()

  const placed = scene.find('all').children
  expect(placed.length).toBeGreaterThan(700)
  expect(errors.length).toBeGreaterThan(1500)
  expect(placed.length + errors.length).toBe(texts.length)
  expect(placed.filter((node) => !node.matrixWorld.elements.every(Number.isFinite))).toEqual([])
  expect(errors.filter((text) => !/^<Anchor> margin ".* is not valid: .+\.$/s.test(text))).toEqual(
    [],
  )
})

it('the same text asks for no frame, however many other lengths were read since', async () => {
  const app = (unit = 'calc(1rem + 1vw)') => <Anchor unit={unit} margin="min(1px, 2vw) 3px" />
  const scene = await mount(app())
  const others = Array.from({ length: 300 }, (_, i) => <Anchor key={i} margin={`${i}px`} />)
  await mount(<>{others}</>)
  let asked = 0
  scene.store.setState({ invalidate: () => asked++ })
  await scene.update(app())
  expect(asked).toBe(0)
  await scene.update(app('calc(1rem + 2vw)'))
  expect(asked).toBeGreaterThan(0)
})
