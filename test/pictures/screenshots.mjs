// Photographs stories into screenshots/, to be looked at. An argument filters them by id.
import { withStorybook } from './storybook.mjs'

const SHOWCASE_SIZES = [
  [390, 844],
  [844, 390],
  [800, 800],
  [1920, 1080],
  [3840, 1080],
]

/** Shares of the way down at which to photograph a story that scrolls. */
const SCROLLED = {
  'showcase--scrolling-page': [0, 0.5, 1],
  'showcase--scrolling-chapters': [0, 0.5, 1],
}

await withStorybook(async (ids, shoot) => {
  for (const id of ids.filter((id) => id.includes(process.argv[2] ?? ''))) {
    const showcase = id.startsWith('showcase')
    for (const [width, height] of showcase ? SHOWCASE_SIZES : [[1910, 625]]) {
      for (const scrolled of SCROLLED[id] ?? [0]) {
        await shoot({
          id,
          frame: showcase ? 'window' : 'compare',
          width,
          height,
          scrolled,
          path: `screenshots/${id}-${width}x${height}${scrolled ? `-at-${scrolled * 100}` : ''}.png`,
        })
      }
    }
  }
})
