import { Anchor, Fit } from 'r3f-responsive'
import { auditLayout, renderScene } from 'r3f-responsive/testing'
import * as THREE from 'three'
import { configureTextBuilder } from 'troika-three-text'
import { afterEach, expect, it, vi } from 'vitest'
import { serveDraco } from '../support/assets.js'
import { Marker, show, until } from '../support/browser.jsx'
import { SHOWCASES } from '../support/showcases.jsx'
import { expectNear } from '../support/witness.js'

serveDraco()
// Without a worker, a text whose font has loaded is laid out before the audit's first frame.
configureTextBuilder({ useWorker: false })

// test-renderer swaps in its mock WebGL for the whole page.
const { getContext } = HTMLCanvasElement.prototype
afterEach(() => void (HTMLCanvasElement.prototype.getContext = getContext))

async function useTestRenderer(canvas) {
  canvas.update(null)
  await until(() => expect(canvas.state.scene.children).toEqual([]))
  await canvas.idle()
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', true)
}

it.each([
  [390, 844],
  [1920, 540],
])('rectOf agrees with the drawn pixels at %i × %i', async (width, height) => {
  const ui = (
    <>
      <Anchor x="right" y="top" margin="5%" align="inside" billboard={false}>
        <Marker name="red" geometry={new THREE.TorusKnotGeometry(0.5, 0.1, 200, 16)} />
      </Anchor>
      <Fit width="40%" height="40%" x="left" y="bottom">
        <Marker name="blue" color="blue" geometry={new THREE.SphereGeometry(1, 80, 40)} />
      </Fit>
      <sprite name="lime">
        <spriteMaterial color="lime" rotation={0.5} />
      </sprite>
    </>
  )
  const camera = { position: [2, 3, 5] }
  const canvas = await show(ui, width, height, { camera, frameloop: 'demand' })
  const picture = await canvas.picture()
  await useTestRenderer(canvas)
  const scene = await renderScene(ui, { width, height, camera })
  for (const name of ['red', 'blue', 'lime']) {
    const { left, top, right, bottom } = picture.find(name)
    expectNear(scene.rectOf(name), { left, top, right, bottom }, 1)
  }
  await scene.unmount()
})

it.each(SHOWCASES)('the %s showcase passes the audit', async (_, ui, options) => {
  // A real canvas first, to load the models, fonts and glyphs.
  const canvas = await show(ui, 400, 300, { frameloop: 'demand' })
  const [name] = options.inView
  await until(() => expect(canvas.state.scene.getObjectByName(name).visible).toBe(true))
  await until(() =>
    canvas.state.scene.traverse(
      (object) => object.sync && expect(object.textRenderInfo).toBeTruthy(),
    ),
  )
  await useTestRenderer(canvas)
  expect(await auditLayout(ui, options)).toEqual([])
})
