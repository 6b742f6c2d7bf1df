// Among things that render the scene again or read matrices early.
import {
  ContactShadows,
  Detailed,
  MeshPortalMaterial,
  MeshTransmissionMaterial,
  OrbitControls,
} from '@react-three/drei'
import { Anchor, Fit, FitCamera } from 'r3f-responsive'
import * as THREE from 'three'
import { Reflector } from 'three/addons/objects/Reflector.js'
import { expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { drag, frames, Marker, show } from '../../support/browser.jsx'
import { expectNear } from '../../support/witness.js'

const ball = new THREE.SphereGeometry(1, 32, 16)

it.each([
  ['contact shadows', <ContactShadows position-y={-1} resolution={32} />],
  [
    'glass',
    <mesh geometry={ball} scale={0.5} position-x={2}>
      <MeshTransmissionMaterial resolution={32} samples={1} />
    </mesh>,
  ],
  [
    'levels of detail',
    <Detailed distances={[0, 3.2]} position-x={1}>
      <Marker geometry={ball} scale={0.5} />
      <Marker scale={0.3} />
    </Detailed>,
  ],
])('the wheel dollies under FitCamera, and the canvas then sleeps, with %s', async (_, extra) => {
  const canvas = await show(
    <>
      <OrbitControls makeDefault enableDamping={false} />
      <FitCamera>
        <Marker geometry={ball} />
        {extra}
      </FitCamera>
    </>,
    300,
    200,
    { frameloop: 'demand' },
  )
  await canvas.idle()
  const distance = () => canvas.state.controls.getDistance()
  const before = distance()
  await commands.mouse('move', 150, 100)
  for (let i = 0; i < 16; i++) await commands.mouse('wheel', 0, 100)
  await canvas.idle()
  expect(distance()).toBeGreaterThan(2 * before)
})

it('a Reflector inside Fit does not change the layout in the middle of a draw', async () => {
  const mirror = new Reflector(new THREE.PlaneGeometry(4, 2), {
    textureWidth: 32,
    textureHeight: 32,
  })
  const canvas = await show(
    <Fit>
      <primitive object={mirror} position-z={-0.01} />
      <Marker renderOrder={1} />
    </Fit>,
    400,
    200,
  )
  await frames(3)
  expectNear((await canvas.picture()).find('red'), { left: 150, top: 50, width: 100 }, 1)
})

it('a portal material in an Anchor shows its content in place in every frame of a drag', async () => {
  const canvas = await show(
    <>
      <Anchor x="left" y="top" align="inside" unit="100px">
        <mesh>
          <planeGeometry />
          <MeshPortalMaterial>
            <Marker scale={0.4} />
          </MeshPortalMaterial>
        </mesh>
      </Anchor>
      <OrbitControls makeDefault enableDamping={false} />
    </>,
    400,
    300,
    { frameloop: 'demand' },
  )
  await canvas.idle()
  const rects = []
  canvas.onDrawn((picture) => rects.push(picture.find('red')))
  await drag([200, 200], [260, 220])
  await canvas.idle()
  expect(canvas.state.camera.position.x).toBeLessThan(-2)
  for (const rect of rects) expectNear(rect, { left: 30, top: 30, width: 40, height: 40 }, 1)
})
