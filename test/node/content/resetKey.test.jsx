import { Anchor, Fit, Stack } from 'r3f-responsive'
import { describe, expect, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, rectIn } from '../../support/witness.js'

describe.each([
  ['Fit', (props) => <Fit x="left" margin="16px" {...props} />],
  ['Anchor', (props) => <Anchor x="left" margin="16px" align="inside" {...props} />],
  ['Stack', Stack],
])('%s', (_, Layout) => {
  const ui = (x, props) => (
    <Layout {...props}>
      <Square name="square" position-x={x} />
    </Layout>
  )
  const leftIn = (scene) => rectIn(scene, 'square').left

  async function settled(props) {
    const scene = await mount(ui(0, props), 400, 300)
    await scene.advance(0.5)
    return [scene, leftIn(scene)]
  }

  it('measures content as it stands when resetKey changes, and keeps it mounted', async () => {
    const [scene, left] = await settled({ resetKey: 0 })
    const square = scene.find('square')
    await scene.update(ui(1, { resetKey: 0 }))
    await scene.advance(0.2)
    expect(leftIn(scene)).toBeGreaterThan(left + 30)
    await scene.update(ui(1, { resetKey: 1 }))
    await scene.advance(0)
    expectNear([leftIn(scene)], [left])
    expect(scene.find('square')).toBe(square)
  })

  it.each([[NaN], [['a', 1]]])('takes an equal %s for no change', async (key) => {
    const [scene, left] = await settled({ resetKey: structuredClone(key) })
    await scene.update(ui(1, { resetKey: structuredClone(key), smoothTime: 0.01 }))
    await scene.advance(0.2)
    expect(leftIn(scene)).toBeGreaterThan(left + 30)
  })
})

it('is eased by smoothTime', async () => {
  const ui = (scale) => (
    <Fit resetKey={scale} smoothTime={0.2}>
      <Square name="square" scale={scale} />
    </Fit>
  )
  const scene = await mount(ui(2), 400, 300)
  await scene.advance(0.5)
  await scene.update(ui(1))
  await scene.advance(0.2)
  const { height } = rectIn(scene, 'square')
  expect(height).toBeGreaterThan(200)
  expect(height).toBeLessThan(280)
  await scene.advance(1.5)
  expectNear(rectIn(scene, 'square'), { height: 300 })
})
