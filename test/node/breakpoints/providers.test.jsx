import { useFrame } from '@react-three/fiber'
import {
  Anchor,
  AspectBreakpoints,
  At,
  Fit,
  Region,
  useRange,
  useResponsive,
  WidthBreakpoints,
} from 'r3f-responsive'
import { StrictMode, useState } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf } from '../../support/witness.js'
import { shown, SIZES, Three } from './threeRanges.jsx'

async function watchRange(wrap, ...size) {
  const seen = []
  const Probe = () => void seen.push(useRange())
  const scene = await mount(wrap(<Probe />), ...size)
  const indexAt = async (width, height) => (await scene.resize(width, height), seen.at(-1).index)
  return { scene, seen, indexAt }
}

describe('providers', () => {
  it.each([
    [true, [0, 1, 1, 1, 2, 2]],
    [false, [0, 0, 1, 1, 1, 2]],
  ])('useMin %s agrees with the table at the boundaries', async (useMin, expected) => {
    const { indexAt } = await watchRange((probe) => <Three useMin={useMin}>{probe}</Three>)
    const indices = []
    for (const width of [499, 500, 501, 999, 1000, 1001]) indices.push(await indexAt(width, 1000))
    expect(indices).toEqual(expected)
  })

  it('reads ratios, and describes the range', async () => {
    const { seen } = await watchRange(
      (probe) => <Three values={['4:3', '16/9']}>{probe}</Three>,
      1920,
      1080,
    )
    expect(seen).toEqual([{ index: 2, name: 'wide', min: 16 / 9, max: Infinity }])
  })

  it.each([true, false])(
    'never flickers in a region cut to a boundary, useMin %s',
    async (useMin) => {
      const { indexAt } = await watchRange((probe) => (
        <Region aspect="16/9">
          <AspectBreakpoints useMin={useMin} values={['16/9']}>
            {probe}
          </AspectBreakpoints>
        </Region>
      ))
      for (let side = 301; side < 340; side++)
        expect(await indexAt(side, side)).toBe(useMin ? 1 : 0)
    },
  )

  it('keeps its range at zero size, and starts in range 0', async () => {
    const { seen, indexAt } = await watchRange((probe) => <Three>{probe}</Three>, 0, 0)
    expect([
      seen[0].index,
      await indexAt(900, 300),
      await indexAt(0, 0),
      await indexAt(0, 300),
    ]).toEqual([0, 2, 2, 2])
  })

  it('does not cross for a URL bar that hysteresis covers', async () => {
    const onChange = vi.fn()
    const { indexAt } = await watchRange(
      (probe) => (
        <Three hysteresis={0.03} onChange={onChange}>
          {probe}
        </Three>
      ),
      390,
      810,
    )
    for (let i = 0; i < 6; i++) expect(await indexAt(390, i % 2 ? 810 : 750)).toBe(0)
    expect(onChange).not.toHaveBeenCalled()
    expect([await indexAt(390, 700), await indexAt(390, 810), await indexAt(390, 844)]).toEqual([
      1, 1, 0,
    ])
  })

  it.each([
    [false, [1, 0, 0, 1]],
    [true, [1, 1, 1, 1]],
  ])(
    'has a boundary that hysteresis has moved where decimals put it: useMin %s',
    async (useMin, expected) => {
      const { indexAt } = await watchRange(
        (probe) => (
          <AspectBreakpoints values={[1.4]} hysteresis={0.05} useMin={useMin}>
            {probe}
          </AspectBreakpoints>
        ),
        480,
        240,
      )
      // 324 / 240 is exactly 1.35, and 348 / 240 is exactly 1.45.
      const indices = []
      for (const width of [325, 324, 348, 349]) indices.push(await indexAt(width, 240))
      expect(indices).toEqual(expected)
    },
  )

  it('calls onChange once after a crossing, and not on mount', async () => {
    const onChange = vi.fn()
    const scene = await mount(
      <StrictMode>
        <Three onChange={onChange} />
      </StrictMode>,
      390,
      844,
    )
    await scene.resize(380, 844)
    await scene.resize(1920, 1080)
    expect(onChange.mock.calls).toEqual([
      [
        { index: 2, name: 'wide', min: 1, max: Infinity },
        { index: 0, name: 'tall', min: 0, max: 0.5 },
      ],
    ])
  })

  it('renders no reader for inline arrays, and follows new values', async () => {
    const seen = []
    const Probe = () => void seen.push(useRange().index)
    const probe = <Probe />
    const scene = await mount(<AspectBreakpoints values={[0.5, 1]}>{probe}</AspectBreakpoints>)
    await scene.update(<AspectBreakpoints values={[0.5, 1]}>{probe}</AspectBreakpoints>)
    await scene.update(<AspectBreakpoints values={[]}>{probe}</AspectBreakpoints>)
    expect(seen).toEqual([2, 0])
  })

  it('nests: an index is the nearest provider’s, a name that of the nearest that has it', async () => {
    const scene = await mount(
      <Three>
        <WidthBreakpoints useMin values={[600]} names={['small', 'large']}>
          <At range={0}>
            <Square name="small" />
          </At>
          <At range="wide">
            <Square name="wide" />
          </At>
          <Anchor name="a" at={{ wide: { x: 'left', y: 'top' }, small: { x: 'right' } }} />
        </WidthBreakpoints>
      </Three>,
      599,
      300,
    )
    expect(shown(scene)).toEqual(['small', 'wide'])
    expectNear(pixelOf(scene.find('a'), scene.state), [599, 0])
    await scene.resize(600, 900)
    expect(shown(scene)).toEqual([])
    expectNear(pixelOf(scene.find('a'), scene.state), [300, 450])
  })

  it('takes ten thousand breakpoints', async () => {
    const values = Array.from({ length: 10_000 }, (_, i) => i + 0.5)
    const { indexAt } = await watchRange((probe) => (
      <WidthBreakpoints values={values}>{probe}</WidthBreakpoints>
    ))
    expect(await indexAt(4321, 100)).toBe(4321)
  })
})

it('useResponsive picks by index, by name or the default', async () => {
  let picked
  const Probe = () =>
    void (picked = [
      useResponsive(['a', 'b', 'c']),
      useResponsive({ wide: 0, 1: null, default: 9 }),
      useResponsive({ tall: 1 }),
    ])
  const scene = await mount(
    <Three>
      <Probe />
    </Three>,
  )
  const all = []
  for (const size of SIZES) all.push((await scene.resize(...size), picked))
  expect(all).toEqual([
    ['a', 9, 1],
    ['b', null, undefined],
    ['c', 0, undefined],
  ])
})

describe('state across a crossing', () => {
  function counter() {
    const stats = { mounts: 0, frames: 0 }
    function Counter() {
      useState(() => stats.mounts++)
      useFrame(() => stats.frames++)
      return <Square name="counter" size={[4, 1]} />
    }
    return [<Counter key="counter" />, stats]
  }

  it('survives under at, where nothing cascades', async () => {
    const [child, stats] = counter()
    const scene = await mount(
      <Three>
        <Anchor name="a" y="top" at={[{ x: 'left' }, null, { y: 'bottom' }]}>
          {child}
        </Anchor>
      </Three>,
    )
    for (const [index, expected] of [
      [0, 0],
      [300, 0],
      [960, 1080],
    ].entries()) {
      await scene.resize(...SIZES[index])
      expectNear(pixelOf(scene.find('a'), scene.state), expected)
    }
    expect(stats.mounts).toBe(1)
  })

  it('survives under keepMounted, undrawn, still and out of the content', async () => {
    const [child, stats] = counter()
    const scene = await mount(
      <Three>
        <Fit>
          <Square name="rest" />
          <At range={2} keepMounted>
            {child}
          </At>
        </Fit>
      </Three>,
    )
    const mesh = scene.find('counter')
    const disposed = vi.spyOn(mesh.geometry, 'dispose')
    await scene.resize(400, 900)
    const { frames } = stats
    await scene.advance(0.1)
    expect([shown(scene), stats.frames]).toEqual([['rest'], frames])
    expectNear(scene.rectOf('rest'), { width: 400 })
    await scene.resize(800, 600)
    expectNear(scene.rectOf('counter'), { width: 800 })
    expect([scene.find('counter'), stats.mounts]).toEqual([mesh, 1])
    expect(disposed).not.toHaveBeenCalled()
  })
})
