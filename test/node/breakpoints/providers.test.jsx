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
import { StrictMode, Suspense, useState } from 'react'
import * as THREE from 'three'
import { describe, expect, it, vi } from 'vitest'
import { act, mount, Square } from '../../support/scene.jsx'
import { graphOf, use } from '../../support/versions.js'
import { expectNear, pixelOf } from '../../support/witness.js'

const NAMES = ['tall', 'portrait', 'wide']
const SIZES = [
  [390, 844],
  [600, 800],
  [1920, 1080],
]
const Three = (props) => <AspectBreakpoints useMin values={[0.5, 1]} names={NAMES} {...props} />
const shown = (scene) => Object.keys(scene.layout())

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

describe('At', () => {
  it.each([
    [{ range: 1 }, [1]],
    [{ range: 'wide' }, [2]],
    [{ range: [0, 'wide'] }, [0, 2]],
    [{ range: [] }, []],
    [{ from: 1 }, [1, 2]],
    [{ to: 'portrait' }, [0, 1]],
    [{ from: 'portrait', to: 1 }, [1]],
  ])('%j', async (props, expected) => {
    const scene = await mount(
      <Three>
        <At {...props}>
          <Square name="a" />
        </At>
      </Three>,
    )
    const ranges = []
    for (const [index, size] of SIZES.entries())
      if ((await scene.resize(...size), scene.find('a'))) ranges.push(index)
    expect(ranges).toEqual(expected)
  })

  it('gives these graphs and positions', async () => {
    const scene = await mount(
      <Three>
        <Anchor x="left" y="top" margin="16px" align="inside" unit="48px">
          <Square name="logo" />
        </Anchor>
        <Fit height="50%" y="top" at={{ wide: { width: '50%', height: '100%', x: 'right' } }}>
          <Square name="product" />
        </Fit>
        <At range={0}>
          <Anchor y="bottom" align="inside" unit="10vw">
            <Square name="tabs" size={[10, 1]} />
          </Anchor>
        </At>
        <At range={2}>
          <Anchor x="left" align="inside" unit="100px">
            <Square name="sidebar" size={[1, 4]} />
          </Anchor>
        </At>
      </Three>,
    )
    for (const [index, size] of SIZES.entries()) {
      await scene.resize(...size)
      expect({ graph: graphOf(scene.renderer), layout: scene.layout() }).toMatchSnapshot(
        NAMES[index],
      )
    }
  })

  it('shows the new range in a frame drawn straight after the resize', async () => {
    const scene = await mount(
      <Three>
        <At range={0}>
          <Square name="tall" />
        </At>
        <At range={2}>
          <Square name="wide" />
        </At>
      </Three>,
    )
    vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
    const drawn = []
    scene.state.scene.onBeforeRender = () =>
      drawn.push(scene.state.scene.children.map(({ name }) => name))
    scene.state.setSize(390, 844)
    scene.state.advance(1)
    expect(drawn).toEqual([['tall']])
  })

  it('moves one cached object between branches 100 times, and never disposes it', async () => {
    const mesh = new THREE.Mesh(new THREE.BoxGeometry())
    const model = Object.assign(new THREE.Group().add(mesh), { name: 'model' })
    const disposed = vi.fn()
    for (const target of [model, mesh, mesh.geometry, mesh.material])
      target.addEventListener('dispose', disposed)
    const scene = await mount(
      <Three>
        <At range={0}>
          <primitive object={model} onClick={() => {}} />
        </At>
        <At range={2}>
          <primitive object={model} onClick={() => {}} />
        </At>
      </Three>,
    )
    for (let i = 0; i < 100; i++) {
      await scene.resize(...SIZES[i % 2 ? 2 : 0])
      expect(shown(scene)).toEqual(['model'])
      expect(scene.state.internal.interaction).toEqual([model])
    }
    expect(disposed).not.toHaveBeenCalled()
  })

  it('lets a branch that suspends on a crossing wait without hiding the rest', async () => {
    let finish
    const loading = new Promise((resolve) => (finish = resolve))
    const Late = () => (use(loading), (<Square name="late" />))
    const scene = await mount(
      <Suspense>
        <Three>
          <Square name="always" />
          <At range={0}>
            <Late />
          </At>
          <At range={2}>
            <Square name="wide" />
          </At>
        </Three>
      </Suspense>,
    )
    await scene.resize(390, 844)
    expect(shown(scene)).toEqual(['always'])
    await scene.resize(900, 600)
    expect(shown(scene)).toEqual(['always', 'wide'])
    await scene.resize(390, 844)
    await act(async () => finish())
    expect(shown(scene)).toEqual(['always', 'late'])
  })

  it('leaves a branch that is there from the start to the boundary around it', async () => {
    const never = new Promise(() => {})
    const Late = () => use(never)
    const scene = await mount(
      <Suspense fallback={<Square name="spinner" />}>
        <Three>
          <At range={2}>
            <Late />
          </At>
        </Three>
      </Suspense>,
    )
    expect(shown(scene)).toEqual(['spinner'])
  })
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

it('keeps children that are in range mounted when keepMounted changes', async () => {
  const ui = (keepMounted) => (
    <Three>
      <At range="wide" keepMounted={keepMounted}>
        <Square name="a" />
      </At>
    </Three>
  )
  const scene = await mount(ui(false))
  const mesh = scene.find('a')
  await scene.update(ui(true))
  expect(scene.find('a')).toBe(mesh)
})
