import { withStorybook } from './storybook.mjs'

await withStorybook((_, shoot) =>
  shoot({
    id: 'showcase--landing-hero',
    frame: 'compare',
    width: 1910,
    height: 625,
    path: 'docs/hero.png',
  }),
)
