// The beginnings of the first episodes of `npm run soak`, on React's development build.
import { create } from '@react-three/test-renderer'
import { createElement } from 'react'
import { expect, it, vi } from 'vitest'
import { takeWarnings } from '../support/warnings.js'
import { Episode } from './Episode.js'
import { EDITS } from './model.js'
import { createTally, soak } from './soak.js'

const SEEDS = 100
const STEPS = 20

/** Well under what these seeds give, so that the soak cannot pass by checking nothing. */
const LEAST_CHECKS = {
  Anchor: 150,
  Fit: 110,
  Tether: 85,
  'hidden Tether': 20,
  Stack: 20,
  ResponsiveGroup: 20,
  Section: 100,
  FitCamera: 30,
  'near and far': 30,
  depth: 130,
  camera: 640,
  'camera moved by the user': 60,
  'camera moved by both the user and a component': 60,
  'a fresh mount': 1500,
  'camera against a fresh mount': 480,
  'the frame before': 350,
  'what useFrame saw': 25,
}

/** Early fiber 9 leaves a child that it moves in its old place too, whatever the components. */
async function fiberCanReorder() {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)
  const groups = (keys) => [...keys].map((key) => createElement('group', { key }))
  const renderer = await create(groups('abc'))
  await renderer.update(groups('bac'))
  const { length } = renderer.scene.instance.children
  await renderer.unmount()
  vi.unstubAllGlobals()
  return length === 3
}

it('keeps random scenes where three projects them, and as a fresh mount has them', async () => {
  if (!(await fiberCanReorder())) EDITS.reorder = EDITS.rerender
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

it('has the witness agree with layout on an aspect of exactly 1.4 less its hysteresis', async () => {
  const props = { at: { square: { unit: 0.5 } } }
  const start = {
    size: [1198, 240],
    camera: { position: [0, 0, 8], target: [0, 0, 0], fov: 62 },
    elements: [],
    hysteresis: true,
    root: {
      name: 'root',
      kind: 'root',
      props: {},
      children: [{ name: 'n', kind: 'Anchor', props, children: [] }],
    },
  }
  const tally = createTally()
  const steps = [[{ type: 'resize', size: [324, 240] }]]
  expect(await Episode.play({ start, steps }, tally)).toBeUndefined()
  expect(tally.checked.Anchor).toBe(2)
})
