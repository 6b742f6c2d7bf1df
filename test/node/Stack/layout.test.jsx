import { AspectBreakpoints, At, Fit, Stack } from 'r3f-responsive'
import { expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { takeWarnings } from '../../support/warnings.js'

/** 100 px per unit, with the origin at (400, 300). */
const flat = (element) => mount(element, 800, 600, { orthographic: true, camera: { zoom: 100 } })
const corners = (scene) => Object.values(scene.layout()).map(({ left, top }) => [left, top])

it.each([
  [
    {},
    [
      [250, 250],
      [350, 200],
    ],
  ],
  [
    { gap: 1 },
    [
      [200, 250],
      [400, 200],
    ],
  ],
  [
    { align: 'start' },
    [
      [250, 200],
      [350, 200],
    ],
  ],
  [
    { align: 'end', reverse: true },
    [
      [450, 300],
      [250, 200],
    ],
  ],
  [
    { direction: 'column' },
    [
      [350, 150],
      [300, 250],
    ],
  ],
  [
    { direction: 'column', align: 'start', gap: -0.5 },
    [
      [300, 175],
      [300, 225],
    ],
  ],
])('lines up by boxes: %j', async (props, expected) => {
  const scene = await flat(
    <Stack {...props}>
      <Square name="a" position={[7, 7, 0]} />
      <Square name="b" scale={2} />
    </Stack>,
  )
  expect(corners(scene)).toEqual(expected)
  expect(scene.find('a').position.toArray()).toEqual([7, 7, 0])
})

it('gives an empty child no room and no gap, and takes a fragment as one item', async () => {
  const scene = await flat(
    <Stack gap={1}>
      {null}
      <group />
      <Square name="a" />
      <Square visible={false} />
      <>
        <Square name="b" />
        <Square name="c" />
      </>
    </Stack>,
  )
  expect(corners(scene)).toEqual([
    [250, 250],
    [450, 250],
    [450, 250],
  ])
  expect(takeWarnings()).toEqual([expect.stringContaining('<Stack> takes a Fragment as one item')])
})

it('keeps its children mounted as they are reordered or joined by others', async () => {
  const ui = (names, extra) => (
    <Stack>
      {extra && <Square />}
      {names.map((name) => (
        <Square key={name} name={name} />
      ))}
    </Stack>
  )
  const scene = await flat(ui(['a', 'b']))
  const a = scene.find('a')
  await scene.update(ui(['b', 'a'], true))
  expect(scene.find('a')).toBe(a)
  expect(corners(scene)).toEqual([
    [450, 250],
    [350, 250],
  ])
})

it('leaves no room where an item was before it moved', async () => {
  const ui = (names) => (
    <Stack>
      {[...names].map((name) => (
        <Square key={name} name={name} />
      ))}
    </Stack>
  )
  const scene = await mount(ui('abc'))
  for (const names of ['bac', 'cab', 'abc']) {
    await scene.update(ui(names))
    await scene.advance(0)
    expect([...names].map((name) => scene.find(name).matrixWorld.elements[12])).toEqual([-1, 0, 1])
  }
})

it('turns and gains an item by range, with a Fit around it right in the same frame', async () => {
  const scene = await flat(
    <AspectBreakpoints values={[1]}>
      <Fit>
        <Stack at={[{ direction: 'column' }]}>
          <Square name="a" />
          <Square name="b" />
          <At range={0}>
            <Square name="c" />
          </At>
        </Stack>
      </Fit>
    </AspectBreakpoints>,
  )
  expect(corners(scene)).toEqual([
    [0, 100],
    [400, 100],
  ])
  await scene.resize(400, 900)
  expect(corners(scene)).toEqual([
    [50, 0],
    [50, 300],
    [50, 600],
  ])
})

it('nests forty deep', async () => {
  let element = <Square name="a" />
  for (let i = 0; i < 40; i++) element = <Stack>{element}</Stack>
  expect(corners(await flat(element))).toEqual([[350, 250]])
})
