import fc from 'fast-check'
import { Anchor, AspectBreakpoints, Fit, FitCamera, Region, Stack } from 'r3f-responsive'
import { Profiler, useEffect } from 'react'
import { Box3, Vector3 } from 'three'
import { describe, expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, projectedRect } from '../../support/witness.js'

const tiles = (sizes) => sizes.map((size, i) => <Square key={i} name={`${i}`} size={size} />)
const equal = (count) => Array.from({ length: count }, () => [1, 1])
const UNEQUAL = [
  [1, 1],
  [3, 1],
  [2, 2],
  [1, 3],
  [1, 1],
]

/** Each tile's left and top in the world. */
const cornersOf = (scene, count) =>
  Array.from({ length: count }, (_, i) => {
    const { min, max } = new Box3().setFromObject(scene.find(`${i}`))
    return [+min.x.toFixed(6) + 0, +max.y.toFixed(6) + 0]
  })

/** For equal tiles: how many are level with the first. */
const columnsOf = (scene, count) =>
  cornersOf(scene, count).filter(([, top], _, all) => top === all[0][1]).length

describe('a number of columns', () => {
  // Columns of 2 and 3, and rows of 1, 3 and 1: with gaps of 1, that is 6 × 7.
  it.each([
    [
      'start',
      [
        [-3, 3.5],
        [0, 3.5],
        [-3, 1.5],
        [0, 1.5],
        [-3, -2.5],
      ],
    ],
    [
      'center',
      [
        [-2.5, 3.5],
        [0, 3.5],
        [-3, 1],
        [1, 1.5],
        [-2.5, -2.5],
      ],
    ],
    [
      'end',
      [
        [-2, 3.5],
        [0, 3.5],
        [-3, 0.5],
        [2, 1.5],
        [-2, -2.5],
      ],
    ],
  ])(
    'fills rows from the top left, with items at the %s of their cells',
    async (align, corners) => {
      const scene = await mount(
        <Stack columns={2} gap={1} align={align} direction="column">
          {tiles(UNEQUAL)}
        </Stack>,
      )
      expect(cornersOf(scene, 5)).toEqual(corners)
    },
  )

  it('keeps no room for columns that have no item', async () => {
    const scene = await mount(
      <Stack columns={1e9} gap={1}>
        {tiles(equal(2))}
      </Stack>,
    )
    expect(cornersOf(scene, 2)).toEqual([
      [-1.5, 0.5],
      [0.5, 0.5],
    ])
  })

  it('puts the last child at the top left when reversed, and gives an empty item no cell', async () => {
    const [a, b, c] = tiles(equal(3))
    const scene = await mount(
      <Stack columns={2} reverse>
        {a}
        {b}
        <group />
        {c}
      </Stack>,
    )
    expect(cornersOf(scene, 3)).toEqual([
      [-1, 0],
      [0, 1],
      [-1, 1],
    ])
  })

  it.each([2, 'auto'])('%s with no items lays out those that come later', async (columns) => {
    const scene = await mount(<Stack columns={columns} />)
    await scene.update(<Stack columns={columns}>{tiles(equal(4))}</Stack>)
    await scene.advance(0)
    expect(columnsOf(scene, 4)).toBe(2)
  })

  it.each([0, -1, 2.5, NaN, Infinity, '3', null])('%j is refused', async (columns) => {
    await expect(mount(<Stack columns={columns} />)).rejects.toThrow(
      /^<Stack> columns \S+ is not valid: use a whole number from 1 up, such as \{3\}, or "auto"\.$/,
    )
  })
})

describe.each([
  ['by range', { columns: 3, at: { tall: { columns: 2 } } }],
  ['by "auto"', { columns: 'auto' }],
])('six tiles go from three columns to two %s', (_, props) => {
  async function open(smoothTime) {
    const counts = { mounts: 0 }
    function Tile({ name }) {
      useEffect(() => void counts.mounts++, [])
      return <Square name={name} />
    }
    const scene = await mount(
      <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
        <Fit margin="10px">
          <Stack name="stack" smoothTime={smoothTime} {...props}>
            {equal(6).map((_, i) => (
              <Tile key={i} name={`${i}`} />
            ))}
          </Stack>
        </Fit>
      </AspectBreakpoints>,
    )
    await scene.advance(0.1)
    const third = () =>
      scene.find('stack').worldToLocal(scene.find('2').getWorldPosition(new Vector3()))
    return { scene, counts, third }
  }

  it('at once, with no remount', async () => {
    const { scene, counts } = await open(0)
    expect(columnsOf(scene, 6)).toBe(3)
    await scene.resize(420, 620)
    expect(columnsOf(scene, 6)).toBe(2)
    expectNear(projectedRect(scene.find('stack'), scene.state), { width: 400, height: 600 })
    expect(counts.mounts).toBe(6)
  })

  it('eased under smoothTime, inside the Fit all the way', async () => {
    const { scene, third } = await open(0.2)
    expectNear(third(), { x: 1, y: 0.5 })
    await scene.resize(420, 620)
    let last = 1
    for (let frame = 0; frame < 80; frame++) {
      const { x } = third()
      expect(last - x).toBeGreaterThanOrEqual(-1e-9)
      expect(last - x).toBeLessThan(0.12)
      last = x
      const { width, height } = projectedRect(scene.find('stack'), scene.state)
      expect(Math.max(width - 400, height - 600)).toBeCloseTo(0, 1)
      await scene.advance(1 / 60)
    }
    expectNear(third(), { x: -0.5, y: 0 }, 1e-9)
  })
})

describe('columns="auto"', () => {
  const twelve = <Stack columns="auto">{tiles(equal(12))}</Stack>

  it.each([
    ['the canvas', twelve, 4],
    ['the canvas, under FitCamera', <FitCamera>{twelve}</FitCamera>, 4],
    ['a region', <Region width="200px">{twelve}</Region>, 2],
    [
      'a Fit’s width',
      <Fit width="25%">
        <group>{twelve}</group>
      </Fit>,
      2,
    ],
    ['a Fit’s height', <Fit height="250px">{twelve}</Fit>, 6],
    ['a Fit’s margin', <Fit margin="0 175px">{twelve}</Fit>, 3],
    ['a Fit’s margin in world units', <Fit margin={{ y: 3.5 }}>{twelve}</Fit>, 12],
    ['a Fit that matches its width', <Fit mode="width">{twelve}</Fit>, 1],
    ['a Fit that matches its height', <Fit mode="height">{twelve}</Fit>, 12],
    ['a Fit that covers', <Fit mode="cover">{twelve}</Fit>, 4],
    [
      'a Fit beyond another Stack',
      <Fit width="25%">
        <Stack>{twelve}</Stack>
      </Fit>,
      2,
    ],
    [
      'the canvas, where an Anchor leaves the Fit',
      <Fit width="25%">
        <Anchor>{twelve}</Anchor>
      </Fit>,
      4,
    ],
  ])('suits %s', async (_, element, columns) => {
    expect(columnsOf(await mount(element), 12)).toBe(columns)
  })

  it('takes the fewest columns that draw as large, whatever the rounding in a model', async () => {
    const sizes = equal(6).map((_, i) => [1, i % 3 ? 1 : 1.0000002])
    const scene = await mount(
      <Stack columns="auto" align="start">
        {tiles(sizes)}
      </Stack>,
      1000,
      350,
    )
    expect(columnsOf(scene, 6)).toBe(3)
  })

  it('follows a resize with no render, and changes its count once at each threshold', async () => {
    let renders = 0
    const scene = await mount(
      <Profiler id="" onRender={() => renders++}>
        <Fit>{twelve}</Fit>
      </Profiler>,
      40,
      600,
    )
    renders = 0
    const seen = []
    for (let width = 40; width < 4000; width *= 1.05) {
      await scene.resize(width, 600)
      const columns = columnsOf(scene, 12)
      await scene.advance(3 / 60)
      expect(columnsOf(scene, 12)).toBe(columns)
      if (seen.at(-1) !== columns) seen.push(columns)
    }
    expect(seen).toEqual([1, 2, 3, 4, 6, 12])
    expect(renders).toBe(0)
  })

  it('follows a new box, and new items', async () => {
    const scene = await mount(<Fit>{twelve}</Fit>)
    await scene.update(<Fit width="25%">{twelve}</Fit>)
    await scene.advance(0)
    expect(columnsOf(scene, 12)).toBe(2)
    await scene.update(
      <Fit width="25%">
        <Stack columns="auto">{tiles(equal(3))}</Stack>
      </Fit>,
    )
    await scene.advance(0)
    expect(columnsOf(scene, 3)).toBe(1)
  })

  it('draws as large as the best of all counts, for items of any size', async () => {
    const side = fc.oneof(
      fc.constantFrom(1, 1, 1, 1, 1, 30),
      fc.integer({ min: 1, max: 40 }).map((n) => n / 8),
    )
    const cases = fc.sample(
      fc.record({
        sizes: fc.array(fc.tuple(side, side), { minLength: 1, maxLength: 24, size: 'max' }),
        gap: fc.constantFrom(0, 0.25, 2, -0.25, -1, -2.5, -8),
        reverse: fc.boolean(),
        align: fc.constantFrom('start', 'center', 'end'),
        width: fc.integer({ min: 5, max: 80 }).map((n) => `${n * 10}px`),
        height: fc.integer({ min: 5, max: 60 }).map((n) => `${n * 10}px`),
      }),
      { seed: 5, numRuns: 120 },
    )
    const scene = await mount(null)
    for (const { sizes, width, height, ...props } of cases) {
      const scaleAt = async (columns) => {
        await scene.update(
          <Fit name="fit" width={width} height={height}>
            <Stack columns={columns} {...props}>
              {tiles(sizes)}
            </Stack>
          </Fit>,
        )
        await scene.advance(0)
        return scene.find('fit').scale.x
      }
      const auto = await scaleAt('auto')
      let best = 0
      for (let count = 1; count <= sizes.length; count++)
        best = Math.max(best, await scaleAt(count))
      expect(auto / best, JSON.stringify({ sizes, width, height, props })).toBeCloseTo(1, 5)
    }
  })
})
