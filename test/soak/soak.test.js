// The beginnings of the first episodes of `npm run soak`, on React's development build.
import { expect, it } from 'vitest'
import { takeWarnings } from '../support/warnings.js'
import { createTally, soak } from './soak.js'

const SEEDS = 70
const STEPS = 20

/** About half of what these seeds give, so that the soak cannot pass by checking nothing. */
const LEAST_CHECKS = {
  Anchor: 150,
  Fit: 110,
  Tether: 85,
  'hidden Tether': 20,
  Stack: 20,
  ResponsiveGroup: 20,
  Section: 100,
  FitCamera: 30,
  depth: 130,
  camera: 640,
  'camera moved by the user': 60,
  'a fresh mount': 1500,
  'camera against a fresh mount': 480,
  'the frame before': 350,
  'what useFrame saw': 25,
}

it('keeps random scenes where three projects them, and as a fresh mount has them', async () => {
  const tally = createTally()
  for (let seed = 1; seed <= SEEDS; seed++) {
    const report = await soak(seed, tally, STEPS)
    if (report) expect.fail(report)
  }
  // Random props earn warnings, such as that of a plane behind the camera.
  takeWarnings()
  for (const [what, least] of Object.entries(LEAST_CHECKS))
    expect(tally.checked[what], what).toBeGreaterThanOrEqual(least)
})
