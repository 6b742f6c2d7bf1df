import fc from 'fast-check'
import { Anchor, Fit } from 'r3f-responsive'
import { describe, it } from 'vitest'
import { CAMERAS, forAll, makeCamera } from '../../support/cameras.js'
import { mount } from '../../support/scene.jsx'
import { EXACT, expectNear } from '../../support/witness.js'
import { draw, expectInCorner, inCorner, rectIn, setting, SHAPES } from '../content/shapes.jsx'

describe('align', () => {
  it('inside: the silhouette is on its margin, or centred', async () => {
    const scene = await mount(null)
    await forAll(300, { ...setting, unit: fc.constantFrom(undefined, '90px') }, async (given) => {
      const { rect, placed } = await draw(scene, given, (mesh, props) => (
        <Anchor {...props} align="inside" billboard={given.billboard} unit={given.unit}>
          {mesh}
        </Anchor>
      ))
      expectNear(rect, placed, EXACT)
    })
  })

  it('outside: just beyond the named edge, and centred along it', async () => {
    const scene = await mount(
      <Anchor name="a" x="right" align="outside">
        <mesh geometry={SHAPES['deep box']} />
      </Anchor>,
    )
    const rect = rectIn(scene)
    expectNear([rect.left, rect.top + rect.height / 2], [800, 300])
  })

  it.each(CAMERAS)('inside and Fit are exact for a box: %s', async (name) => {
    const box = <mesh geometry={SHAPES['deep box']} rotation={[0.4, 0.3, 0]} />
    const scene = await mount(
      <group rotation={[1, 2, 3]} scale={[-1, 0.5, 1]}>
        {inCorner(box)}
        <Fit name="fit" mode="fill" margin="50px" billboard={false}>
          {box}
        </Fit>
      </group>,
      800,
      600,
      { camera: makeCamera(name, 800, 600) },
    )
    expectInCorner(scene)
    expectNear(rectIn(scene, 'fit'), { left: 50, top: 50, right: 750, bottom: 550 })
  })

  it('stays on its margin while the camera dollies', async () => {
    const scene = await mount(inCorner(<mesh geometry={SHAPES['deep box']} />))
    scene.camera.position.z = 11
    await scene.advance(0)
    expectInCorner(scene)
  })
})
