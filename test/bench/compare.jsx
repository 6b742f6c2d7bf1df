import { createStage, pause, race, report } from './harness.jsx'

export const WORK = {
  'orbiting camera': (stage) => stage.orbit(),
  'orbiting and dollying': (stage) => stage.orbit(5 + (stage.time % 50) / 50),
  'still camera': (stage) => stage.frame(),
  resize: (stage) => stage.resize(),
}

export async function withStages(elements, work) {
  // The first objects of a kind are scattered over the heap until the engine learns that they live
  // long, which made the first contender slower than another doing the same work. So mount twice.
  const stages = {}
  for (const [name, element] of Object.entries(elements)) {
    stages[name] = await createStage()
    stages[name].render(element)
  }
  for (const [name, element] of Object.entries(elements)) {
    stages[name].frame()
    stages[name].render(null)
    stages[name].render(element)
  }
  await pause()
  globalThis.gc()
  await work(stages)
  for (const stage of Object.values(stages)) stage.close()
  await pause()
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]))

/**
 * Where a scene's objects fall in the heap changes its time by up to a half. So each contender runs
 * twice, the second time in the opposite order, and the faster one counts.
 */
export const withTwins = (entries) => ({
  ...entries,
  ...Object.fromEntries(
    Object.entries(entries)
      .map(([name, value]) => [`${name} again`, value])
      .reverse(),
  ),
})
export const fasterTwins = (entries, times) =>
  mapValues(entries, (_, name) => Math.min(times[name], times[`${name} again`]))

export function compare(title, elements, works, calls) {
  return withStages(withTwins(elements), async (stages) => {
    for (const work of works) {
      const options =
        work === 'resize' ? { rounds: 15, calls: Math.ceil(calls / 10) } : { rounds: 31, calls }
      const jobs = mapValues(stages, (stage) => () => WORK[work](stage))
      report(`${title}, ${work}`, fasterTwins(elements, await race(jobs, options)))
    }
  })
}

export function compareGarbage(title, elements, works, sampleGarbage) {
  return withStages(elements, async (stages) => {
    for (const work of works) {
      const bytes = {}
      for (const [name, stage] of Object.entries(stages)) {
        const run = (frames) => {
          for (let i = 0; i < frames; i++) WORK[work](stage)
        }
        run(2000)
        // Code that the engine compiles meanwhile is sampled too, but only once.
        const samples = []
        for (let i = 0; i < 3; i++) samples.push(await sampleGarbage(() => run(500)))
        bytes[name] = samples.sort((a, b) => a - b)[1] / 500
      }
      report(`${title}, ${work}`, bytes, 'bytes')
    }
  })
}
