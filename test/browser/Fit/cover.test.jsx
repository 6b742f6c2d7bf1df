import { Fit } from 'r3f-responsive'
import { expect, it } from 'vitest'
import { serveDraco } from '../../support/assets.js'
import { Marker, show } from '../../support/browser.jsx'
import { oblique } from '../content/models.jsx'

serveDraco()

it.each([
  [360, 840],
  [1920, 540],
])('cover leaves no pixel uncovered at %i × %i', async (width, height) => {
  const canvas = await show(
    <Fit mode="cover" z={-3}>
      <Marker scale={[4, 3, 1]} />
    </Fit>,
    width,
    height,
    oblique,
  )
  expect((await canvas.picture()).find('red').count).toBe(width * height)
})
