import fc from 'fast-check'
import { Anchor } from 'r3f-responsive'
import * as THREE from 'three'
import { between, triple } from '../../support/cameras.js'
import { expectNear, projectedRect } from '../../support/witness.js'

export const SHAPES = {
  sphere: new THREE.SphereGeometry(0.8, 96, 48),
  knot: new THREE.TorusKnotGeometry(0.5, 0.15, 200, 24),
  'deep box': new THREE.BoxGeometry(0.8, 0.5, 3).translate(0.7, -0.3, 0.2),
}
export const setting = {
  shape: fc.constantFrom(...Object.keys(SHAPES)),
  aspect: fc.oneof(fc.constantFrom(9 / 21, 32 / 9), between(0.43, 3.55)),
  turn: triple(between(-3, 3)),
  billboard: fc.boolean(),
  x: fc.constantFrom(0, 50, 100, 30),
  y: fc.constantFrom(0, 50, 100, 80),
}

/** Draws one case at fov 75, and gives the content's rectangle and the room around it. */
export async function draw(scene, { shape, aspect, turn, x, y }, wrap) {
  const [width, height] = [Math.round(900 * aspect), 900]
  scene.camera.rotation.set(...turn)
  scene.camera.position.set(0, 0, 0)
  scene.camera.translateZ(8)
  await scene.update(
    wrap(<mesh name="m" geometry={SHAPES[shape]} dispose={null} />, {
      x: `${x}%`,
      y: `${y}%`,
      margin: '16px',
    }),
  )
  await scene.resize(width, height)
  const rect = projectedRect(scene.find('m'), scene.state)
  const room = { x: width - 32 - rect.width, y: height - 32 - rect.height }
  return { rect, room, placed: { left: 16 + (room.x * x) / 100, top: 16 + (room.y * y) / 100 } }
}

export const rectIn = (scene, name = 'a') => projectedRect(scene.find(name), scene.state)
export const inCorner = (children, props) => (
  <Anchor name="a" x="left" y="top" margin="16px" align="inside" {...props}>
    {children}
  </Anchor>
)
export const expectInCorner = (scene, tolerance) =>
  expectNear(rectIn(scene), { left: 16, top: 16 }, tolerance)
