import { Text } from '@react-three/drei'
import { Anchor, Fit } from 'r3f-responsive'
import { Suspense } from 'react'
import { describe, expect, it } from 'vitest'
import { font, serveDraco, suzi } from '../../support/assets.js'
import { show, until } from '../../support/browser.jsx'
import { expectNear } from '../../support/witness.js'
import { oblique, SHAPES, Suzi } from './models.jsx'

serveDraco()

const CORNERS = {
  red: ['left', 'top'],
  lime: ['right', 'top'],
  blue: ['left', 'bottom'],
  yellow: ['right', 'bottom'],
}

describe.each(Object.entries(SHAPES))('a %s', (_, Shape) => {
  it.each([
    [360, 840],
    [1920, 540],
  ])('is drawn 16 px from the edges at %i × %i, and fits', async (width, height) => {
    const canvas = await show(null, width, height, oblique)
    const edges = { left: 16, top: 16, right: width - 16, bottom: height - 16 }
    for (const billboard of [true, false]) {
      canvas.update(
        Object.entries(CORNERS).map(([color, [x, y]]) => (
          <Anchor
            key={color}
            name="corner"
            x={x}
            y={y}
            margin="16px"
            align="inside"
            billboard={billboard}
          >
            <Shape color={color} />
          </Anchor>
        )),
      )
      await until(() => expect(canvas.state.scene.getObjectByName('corner').visible).toBe(true))
      let picture = await canvas.picture()
      for (const [color, [x, y]] of Object.entries(CORNERS)) {
        const rect = picture.find(color)
        expectNear(rect, { [x]: edges[x], [y]: edges[y] }, 1)
      }

      canvas.update(
        <Fit name="fit" x="right" y="top" margin="16px" billboard={billboard}>
          <Shape />
        </Fit>,
      )
      await until(() => expect(canvas.state.scene.getObjectByName('fit')).toBeDefined())
      picture = await canvas.picture()
      const rect = picture.find('red')
      expectNear(
        rect,
        {
          right: edges.right,
          top: 16,
          ...(width < height ? { left: 16 } : { bottom: edges.bottom }),
        },
        1,
      )
      expect(
        Math.min(rect.left, rect.top, width - rect.right, height - rect.bottom),
      ).toBeGreaterThanOrEqual(16)
    }
  })
})

describe('late content, on demand, is right in the first frame that shows it', () => {
  async function record(ui) {
    const canvas = await show(null, 600, 400, oblique)
    const rects = []
    canvas.onDrawn((picture) => rects.push(picture.find('red')))
    canvas.update(ui)
    await until(() => expect(rects.at(-1)).toBeTruthy())
    return [canvas, rects]
  }

  it('a glTF model under Suspense', async () => {
    const url = URL.createObjectURL(await (await fetch(suzi)).blob())
    const [, rects] = await record(
      <Anchor x="right" y="bottom" margin="16px" align="inside">
        <Suspense>
          <Suzi url={url} />
        </Suspense>
      </Anchor>,
    )
    expect(rects[0]).toBeNull()
    for (const rect of rects.filter(Boolean)) expectNear(rect, { right: 584, bottom: 384 }, 1)
  })

  it('a Text whose string changes', async () => {
    const ui = (text) => (
      <Anchor x="right" margin="16px" align="inside" unit="24px">
        <Suspense>
          <Text font={font} color="red">
            {text}
          </Text>
        </Suspense>
      </Anchor>
    )
    const [canvas, rects] = await record(ui('HH'))
    canvas.update(ui('HHHHHHHHHHHH'))
    await until(() => expect(rects.at(-1).width).toBeGreaterThan(150))
    // The box of a text includes the space that the font leaves beside its last letter.
    for (const rect of rects.filter(Boolean)) expectNear(rect, { right: 583 }, 1)
  })
})
