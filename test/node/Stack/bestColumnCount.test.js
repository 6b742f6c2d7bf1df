// Grids too large to mount at every count, so this file reaches past the package's exports.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { bestColumnCount } from '../../../src/math/grid/bestColumnCount.ts'

const COUNT = 700
const noise = fc
  .sample(fc.noBias(fc.nat(1000)), { seed: 7, numRuns: 2 * COUNT })
  .map((n) => n / 1000)

/** Each gives an item's size from its index and a random number between 0 and 1. */
const SIZES = {
  unequal: (_, random) => 0.2 + random,
  equal: () => 1,
  'one huge': (i, random) => (i === 77 ? 150 : 0.2 + random),
  'a few large': (_, random) => (random < 0.02 ? 1 : random / 1000),
  periodic: (i) => 1 + (i % 12),
  growing: (i) => i / 100,
}

function extentOf(sizes, trackOf, gap) {
  const tracks = []
  sizes.forEach((size, i) => (tracks[trackOf(i)] = Math.max(tracks[trackOf(i)] ?? 0, size)))
  let start = 0
  const edges = tracks.flatMap((size) => [start, (start += size + gap) - gap])
  return Math.max(...edges) - Math.min(...edges)
}

it.each(Object.keys(SIZES))('chooses as trying every count does, for %s items', (name) => {
  const [widths, heights] = [noise.slice(0, COUNT), noise.slice(COUNT)].map((list) =>
    list.map((random, i) => SIZES[name](i, random)),
  )
  for (const gap of [0.3, 0, -0.3, -1, -20]) {
    const grids = widths.map((_, index) => [
      extentOf(widths, (i) => i % (index + 1), gap),
      extentOf(heights, (i) => Math.floor(i / (index + 1)), gap),
    ])
    for (const width of [1280, 30, 90_000, 390, Infinity, 1, 2500]) {
      const scales = grids.map(([x, y]) => Math.min(width / x, 720 / y))
      const best = Math.max(...scales)
      const lowest = 1 + scales.findIndex((scale) => scale * (1 + 1e-6) >= best)
      expect(
        bestColumnCount(widths, heights, gap, { width, height: 720 }),
        `gap ${gap}, width ${width}`,
      ).toBe(lowest)
    }
  }
})
