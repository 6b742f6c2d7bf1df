import { Anchor, Fit, Stack } from 'r3f-responsive'
import { bestColumnCount } from '../../src/math/grid/bestColumnCount.ts'
import { cube } from './contenders.jsx'
import { createStage, race, report } from './harness.jsx'

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i))
const anchors = (margin) => times(100, (i) => <Anchor key={i} x="left" margin={margin(i)} />)

/** Sizes from 0.2 to 1.2 with no pattern, the same in every run. */
const size = (i, axis) => 0.2 + (Math.abs(Math.sin(i * 12.9898 + axis) * 43758.5453) % 1)

/** Each gives an item's size on an axis, and the gap. */
const ITEMS = {
  unequal: [size, 0.1],
  'equal, no gap': [() => 1, 0],
  'unequal, overlapping': [size, -0.3],
  'one huge item': [(i, axis) => (i === 77 ? 500 : size(i, axis)), 0],
  'unequal, in a pile': [size, -0.7],
}

/** One stage per job, raced. A job gets its stage. */
async function raceStages(jobs, options) {
  const stages = await Promise.all(Object.keys(jobs).map(createStage))
  const bound = Object.entries(jobs).map(([name, job], i) => [name, job(stages[i])])
  const results = await race(Object.fromEntries(bound), options)
  for (const stage of stages) stage.close()
  return results
}

export async function lengths({ sampleGarbage }) {
  const animate = (margin) => (stage) => () => {
    stage.render(anchors((i) => margin(stage.time + i / 100)))
    stage.frame()
  }
  const jobs = {
    'a number': animate((value) => value / 1e4),
    px: animate((value) => `${value / 10}px`),
    'calc() with min()': animate((value) => `calc(min(10vw, 4rem) + ${value / 10}px)`),
  }
  report(
    'render and draw 100 anchors, each with a new margin',
    await raceStages(jobs, { rounds: 31, calls: 10 }),
  )

  // A margin in world units makes a dolly solve each node again, and so evaluate its other lengths.
  const scenes = {
    '100 anchors with calc(), dollying': anchors(() => ({
      left: 0.1,
      y: 'calc(clamp(1rem, 3.3vw, 4rem) / 3 + 1.5px)',
    })),
    'columns="auto", dollying': (
      <Fit margin="1.3vw">
        <Stack columns="auto">
          {times(6, (i) => (
            <mesh key={i} geometry={cube} />
          ))}
        </Stack>
      </Fit>
    ),
  }
  const bytes = {}
  for (const [name, scene] of Object.entries(scenes)) {
    const stage = await createStage()
    stage.render(scene)
    const dolly = (frames) => times(frames, () => stage.orbit(5 + (stage.time % 50) / 50))
    dolly(20_000)
    // Code that the engine compiles meanwhile is sampled too, but only once.
    const samples = []
    for (let i = 0; i < 3; i++) samples.push(await sampleGarbage(() => dolly(500)))
    bytes[name] = samples.sort((a, b) => a - b)[1] / 500
    stage.close()
  }
  report('garbage from the library per frame', bytes, 'bytes')
}

export async function columns() {
  for (const [name, [sizeOf, gap]] of Object.entries(ITEMS)) {
    const choose = (count) => {
      const [widths, heights] = [0, 1].map((axis) => times(count, (i) => sizeOf(i, axis)))
      return () => bestColumnCount(widths, heights, gap, { width: 1280, height: 720 })
    }
    const jobs = { '1000 items': choose(1000), '10000 items': choose(10_000) }
    report(`choosing a count: ${name}`, await race(jobs, { rounds: 11, calls: 1 }))
  }

  const items = times(10_000, (i) => (
    <mesh key={i} geometry={cube} scale={[size(i, 0), size(i, 1), 1]} />
  ))
  const grid = (columns) => (
    <Fit>
      <Stack columns={columns}>{items}</Stack>
    </Fit>
  )
  const works = {
    'mount, draw and unmount': (columns) => (stage) => () => (
      stage.render(grid(columns)),
      stage.frame(),
      stage.render(null)
    ),
    resize: (columns) => (stage) => (stage.render(grid(columns)), stage.resize),
  }
  for (const [name, work] of Object.entries(works)) {
    const jobs = { 'columns={134}': work(134), 'columns="auto"': work('auto') }
    report(
      `${name} a Stack of 10000`,
      await raceStages(jobs, { rounds: 5, calls: name === 'resize' ? 10 : 1 }),
    )
  }
}
