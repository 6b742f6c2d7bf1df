import { OrbitControls } from '@react-three/drei'
import { Fit, FitCamera, Stack } from 'r3f-responsive'
import { expect, it } from 'vitest'
import { Marker, show, until } from '../../support/browser.jsx'
import { expectNear } from '../../support/witness.js'

it.each([
  ['Fit', Fit],
  ['FitCamera', FitCamera],
])(
  'columns="auto" in %s eases to a new count on a demand canvas, then sleeps',
  async (_, Frame) => {
    const view = await show(
      <>
        <OrbitControls makeDefault />
        <Frame>
          <Stack columns="auto" smoothTime={0.1}>
            {['red', 'red', 'red', 'red', 'red', 'blue'].map((color, i) => (
              <Marker key={i} color={color} />
            ))}
          </Stack>
        </Frame>
      </>,
      300,
      200,
      { frameloop: 'demand' },
    )
    await view.idle()
    expectNear((await view.picture()).find('blue'), { left: 200, top: 100, width: 100 }, 1)

    const seen = []
    view.onDrawn((picture) => seen.push(picture.find('blue')))
    view.resize(200, 300)
    await until(() => expectNear(seen.at(-1), { left: 100, top: 200, width: 100 }, 1))
    await view.idle()
    expect(new Set(seen.map(({ top }) => top)).size).toBeGreaterThan(3)
  },
)
