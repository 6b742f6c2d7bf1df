import { Episode } from './Episode.js'
import { generate } from './generate.js'
import { describe, shrink } from './shrink.js'

export const createTally = () => ({ steps: 0, checked: {}, skipped: {} })

/** Plays the episode of one seed. If it fails, this gives a report with a small reproduction. */
export async function soak(seed, tally, steps = 50) {
  const full = generate(seed, steps)
  const found = await Episode.play(full, tally)
  if (!found) return undefined
  const { episode, failure } = await shrink(full, found)
  const { kind, message, stack } = failure.error
  return [
    `Seed ${seed} fails at step ${found.taken}. To repeat it: npm run soak -- --seed ${seed} --steps 1`,
    describe(episode),
    `Then: ${kind ? message : stack}`,
  ].join('\n')
}
