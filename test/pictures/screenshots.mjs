// Photographs stories into screenshots/, to be looked at. An argument filters them by id.
import { withStorybook } from './storybook.mjs'

const SHOWCASE_SIZES = [
  [390, 844],
  [844, 390],
  [800, 800],
  [1920, 1080],
  [3840, 1080],
]

await withStorybook(async (ids, shoot) => {
  for (const id of ids.filter((id) => id.includes(process.argv[2] ?? ''))) {
    const showcase = id.startsWith('showcase')
    for (const [width, height] of showcase ? SHOWCASE_SIZES : [[1910, 625]]) {
      await shoot({
        id,
        frame: showcase ? 'window' : 'compare',
        width,
        height,
        path: `screenshots/${id}-${width}x${height}.png`,
      })
    }
  }
})
