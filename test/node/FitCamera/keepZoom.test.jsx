import { FitCamera } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, it } from 'vitest'
import { mount, Square } from '../../support/scene.jsx'
import { expectNear, pixelOf, rectIn } from '../../support/witness.js'
import { controls, pixelAt, stateOf } from '../cameras/moves.jsx'

describe.each([
  ['perspective', {}],
  ['orthographic', { orthographic: true }],
])('FitCamera keepZoom with a %s camera', (_, options) => {
  const ui = ({ size = 1, ...props } = {}, company = controls()) => [
    <FitCamera key="fit" keepZoom margin="20px" {...props}>
      <Square name="m" size={[4 * size, 2 * size]} />
      <Square name="part" size={[size, size / 2]} position-x={size} />
    </FitCamera>,
    company,
  ]
  /** Zooms in to twice the size, and pans one unit to the right. */
  async function zoomAndPan(scene, byLens = options.orthographic) {
    const { camera, state } = scene
    if (byLens) Object.assign(camera, { zoom: 2 * camera.zoom }).updateProjectionMatrix()
    else camera.position.z /= 2
    camera.position.x += 1
    if (state.controls) state.controls.target.x += 1
    await scene.advance(0)
  }
  const expectKept = (scene, width) => {
    expectNear(rectIn(scene), { width: 2 * (width - 40) })
    expectNear(pixelOf(scene.find('part'), scene.state), [width / 2, scene.state.size.height / 2])
  }

  it.each([
    ['with controls', controls(), undefined],
    ['without', null, undefined],
    ['zoomed by the lens', controls(), true],
  ])('keeps a zoom and a pan through new sizes and new content: %s', async (_, company, byLens) => {
    const scene = await mount(ui({}, company), 390, 844, options)
    await zoomAndPan(scene, byLens)
    for (const [width, height] of [
      [390, 780],
      [390, 844],
      [600, 844],
    ]) {
      await scene.resize(width, height)
      expectKept(scene, width)
    }
    await scene.update(ui({ size: 3 }, company))
    await scene.advance(0)
    expectKept(scene, 600)
  })

  it('frames as without it while the user has done nothing', async () => {
    const scenes = [
      await mount(ui(), 390, 844, options),
      await mount(ui({ keepZoom: false }), 390, 844, options),
    ]
    for (const scene of scenes) await scene.resize(900, 300)
    expectNear(...scenes.map(stateOf), 1e-9)
  })

  it('does not jump after an orbit when a URL bar comes', async () => {
    const scene = await mount(ui(), 390, 844, options)
    scene.camera.position.applyAxisAngle(new THREE.Vector3(0, 1, 0), 1.2)
    await scene.advance(0)
    const pixelsPerUnit = () => pixelAt(scene, [0, 0, 0])[1] - pixelAt(scene, [0, 1, 0])[1]
    const before = pixelsPerUnit()
    await scene.resize(390, 790)
    expectNear([pixelsPerUnit()], [before])
  })

  it('frames a new subject afresh, and then keeps again', async () => {
    const scene = await mount(ui(), 390, 844, options)
    await zoomAndPan(scene)
    await scene.update(ui({ subject: 'part', smoothTime: 0.1 }))
    await scene.advance(0.1)
    await scene.resize(400, 844)
    await scene.advance(1)
    expectNear(rectIn(scene, 'part'), { left: 20, right: 380 })
    await zoomAndPan(scene)
    await scene.resize(390, 844)
    expectNear(rectIn(scene, 'part'), { width: 700 })
  })
})
