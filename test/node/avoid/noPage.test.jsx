import { Fit, FitCamera, Region } from 'r3f-responsive'
import { expect, it } from 'vitest'
import { mount, square } from '../../support/scene.jsx'
import { rectIn } from '../../support/witness.js'

it.each([
  ['Fit', Fit],
  ['FitCamera', FitCamera],
  [
    'Region',
    (props) => (
      <Region {...props}>
        <Fit>{square}</Fit>
      </Region>
    ),
  ],
])('with no DOM, avoid does nothing on %s', async (_, Component) => {
  const rectWith = async (avoid) =>
    rectIn(
      await mount(
        <Component avoid={avoid} margin="10%">
          {square}
        </Component>,
      ),
    )
  const plain = await rectWith(false)
  expect(plain.height).toBeCloseTo(480)
  for (const avoid of [true, 'h1', [{ current: null }, 'nav']])
    expect(await rectWith(avoid)).toEqual(plain)
})
