import { useFrame } from '@react-three/fiber'
import {
  Anchor,
  AspectBreakpoints,
  At,
  Fit,
  LayoutGuides,
  Region,
  WidthBreakpoints,
} from 'r3f-responsive'
import { auditLayout, renderScene } from 'r3f-responsive/testing'
import { describe, expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'

const Label = ({ name, width, ...props }) => (
  <Anchor align="inside" unit="1px" {...props}>
    <Square name={name} size={[width, 40]} />
  </Anchor>
)

describe('renderScene', () => {
  it('gives whole pixels of named visible objects, by name', async () => {
    const scene = await mount(
      <>
        <Label name="b" width={100.4} x="left" y="top" />
        <Label name="a" width={10} x="right" y="bottom" />
        <Square name="hidden" visible={false} />
        <group name="empty" />
        <LayoutGuides />
      </>,
    )
    expect(JSON.stringify(scene.layout())).toBe(
      '{"a":{"left":790,"top":560,"width":10,"height":40},"b":{"left":0,"top":0,"width":100,"height":40}}',
    )
    expect(scene.layout().b.left).toBe(0)
  })

  it('advances real frames', async () => {
    const deltas = []
    const Probe = () => useFrame((_, delta) => deltas.push(delta))
    await (await mount(<Probe />)).advance(0.51)
    expect(deltas).toHaveLength(32)
    expect(deltas.reduce((a, b) => a + b)).toBeCloseTo(0.51, 9)
  })

  it('tells a name that a range leaves out from one that is misspelt', async () => {
    const scene = await mount(
      <AspectBreakpoints values={[1]}>
        <At range={1}>
          <Square name="logo" />
        </At>
      </AspectBreakpoints>,
    )
    await scene.resize(300, 600)
    expect(scene.rectOf('logo')).toBeNull()
    expect(() => scene.rectOf('lgoo')).toThrow(
      'rectOf() name "lgoo" is on no object: the names are ["logo"].',
    )
  })

  it('reports two objects with one name', async () => {
    const twins = (
      <>
        <Square name="a" />
        <Square name="a" />
      </>
    )
    const scene = await mount(twins)
    expect(() => scene.rectOf('a')).toThrow('2 visible objects are named "a"')
    expect(() => scene.layout()).toThrow('2 visible objects are named "a"')
    await expect(auditLayout(twins, { inView: ['a'] })).rejects.toThrow(
      '2 visible objects are named "a"',
    )
  })

  it('lets errors of a frame and of a crossing reach the test', async () => {
    const fail = () => {
      throw new Error('boom')
    }
    const Late = () => useFrame((_, delta) => delta && fail())
    await expect((await mount(<Late />)).advance(0.1)).rejects.toThrow('boom')
    const Broken = fail
    const phoneOnly = (
      <AspectBreakpoints values={[1]}>
        <At range={0}>
          <Broken />
        </At>
      </AspectBreakpoints>
    )
    await expect((await mount(phoneOnly)).resize(300, 600)).rejects.toThrow('boom')
    await expect(auditLayout(phoneOnly, { inView: ['a'] })).rejects.toThrow('boom')
  })

  it('refuses bad sizes and times', async () => {
    await expect(renderScene(null, { width: NaN })).rejects.toThrow('renderScene() size [NaN, 0]')
    await expect((await mount(null)).resize(100)).rejects.toThrow('resize() size [100, undefined]')
    await expect((await mount(null)).advance(-1)).rejects.toThrow('advance() seconds -1')
  })
})

describe('auditLayout', () => {
  const model = <Square name="model" size={[4, 1]} />

  it('finds a model cropped only on phones, and passes the repaired scene', async () => {
    const problems = await auditLayout(model, { inView: ['model'] })
    expect(problems).toContainEqual({
      kind: 'clipped',
      names: ['model'],
      width: 390,
      height: 844,
      pixels: 25,
    })
    expect(problems.every(({ width }) => width < 500)).toBe(true)
    expect(await auditLayout(<Fit>{model}</Fit>, { inView: ['model'] })).toEqual([])
  })

  const labels = (Provider, props, wrap = (ui) => ui) =>
    wrap(
      <Provider useMin {...props}>
        <Label name="a" width={260} x="left" y="top" />
        <Label name="b" width={260} x="right" y="top" smoothTime={1} at={[{ y: 'bottom' }]} />
      </Provider>,
    )
  const apart = [['a', 'b']]

  it.each([
    ['a width breakpoint', labels(WidthBreakpoints, { values: [510] }), 510],
    [
      'a breakpoint in a region',
      labels(WidthBreakpoints, { values: [510] }, (ui) => <Region width="50%">{ui}</Region>),
      1020,
    ],
    [
      'a breakpoint with hysteresis',
      labels(WidthBreakpoints, { values: [530], hysteresis: 20 }),
      510,
    ],
  ])('finds an overlap in the narrow band next to %s', async (_, scene, width) => {
    expect(await auditLayout(scene, { apart })).toContainEqual({
      kind: 'overlap',
      names: ['a', 'b'],
      width,
      height: 800,
      pixels: 10,
    })
  })

  it('passes labels that only touch', async () => {
    expect(await auditLayout(labels(WidthBreakpoints, { values: [520] }), { apart })).toEqual([])
  })

  it('reports a misspelt name, and not one that some ranges leave out', async () => {
    const scene = (
      <AspectBreakpoints values={[5]}>
        <At range={1}>
          <Square name="logo" />
        </At>
      </AspectBreakpoints>
    )
    expect(await auditLayout(scene, { inView: ['logo', 'lgoo'] })).toEqual([
      { kind: 'missing', names: ['lgoo'], width: 1280, height: 800, pixels: 0 },
    ])
  })

  it('takes a list of one name in apart, and still looks for that name', async () => {
    const options = { apart: [['a'], ['b']], sizes: [[300, 200]] }
    expect(await auditLayout(<Square name="a" />, options)).toEqual([
      { kind: 'missing', names: ['b'], width: 300, height: 200, pixels: 0 },
    ])
  })

  it('checks the given sizes only, and counts what is behind the camera as clipped', async () => {
    expect(
      await auditLayout(<Square name="a" position-z={9} />, { inView: ['a'], sizes: [[300, 200]] }),
    ).toEqual([{ kind: 'clipped', names: ['a'], width: 300, height: 200, pixels: 300 }])
  })

  it.each([
    [{}, 'leaves nothing to check'],
    [{ inView: ['a'], appart: [['a', 'b']] }, 'option "appart" does not exist'],
    [{ inView: 'a' }, 'inView "a" is not valid'],
    [{ apart: ['a', 'b'] }, 'apart ["a", "b"] is not valid'],
    [{ inView: ['a'], sizes: [] }, 'sizes [] is not valid'],
    [{ inView: ['a'], sizes: [390, 844] }, 'size 390 is not valid'],
  ])('refuses %j', async (options, message) => {
    await expect(auditLayout(model, options)).rejects.toThrow(message)
  })
})

it.each(['demand', 'always'])(
  'runs the frames itself though frameloop is %s',
  async (frameloop) => {
    let seconds = 0
    const Timer = () => useFrame((_, delta) => (seconds += delta))
    const scene = await mount(<Timer />, 800, 600, { frameloop })
    await scene.advance(0.5)
    expect(seconds).toBeCloseTo(0.5, 9)
  },
)

it('audits an object beyond the far plane as clipped', async () => {
  expect(
    await auditLayout(<Square name="a" position-z={-5000} />, {
      inView: ['a'],
      sizes: [[400, 300]],
    }),
  ).toEqual([{ kind: 'clipped', names: ['a'], width: 400, height: 300, pixels: 400 }])
})
