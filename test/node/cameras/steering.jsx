// drei's two kinds of controls, and what a user's hand does to each.
import { CameraControls, OrbitControls } from '@react-three/drei'
import { MathUtils, Vector3 } from 'three'

// What camera-controls needs of a page.
globalThis.DOMRect ??= class {}
const ELEMENT = { setAttribute() {}, removeAttribute() {}, getBoundingClientRect: () => ({}) }
const beforeReturn = (canvas) => Object.assign(canvas, ELEMENT)

const CONTROLS = {
  OrbitControls: (props) => (
    <OrbitControls key="controls" makeDefault enableDamping={false} {...props} />
  ),
  CameraControls: (props) => (
    <CameraControls key="controls" makeDefault smoothTime={0.02} {...props} />
  ),
}

/** Each kind of controls with each kind of camera, as `[name, controls, options]`. */
export const PAIRS = Object.entries(CONTROLS).flatMap(([name, controls]) => [
  [`${name}, perspective`, controls, { beforeReturn }],
  [`${name}, orthographic`, controls, { beforeReturn, orthographic: true }],
])

export function orbit({ state: { controls } }, degrees) {
  const angle = MathUtils.degToRad(degrees)
  if (controls.rotate) return void controls.rotate(angle, 0, true)
  controls.update()
  controls.setAzimuthalAngle(controls.getAzimuthalAngle() + angle)
}

export function zoomIn({ camera, state: { controls } }, times) {
  if (camera.isPerspectiveCamera) {
    if (controls.dollyTo) controls.dollyTo(controls.distance / times, true)
    else camera.position.lerp(controls.target, 1 - 1 / times)
  } else if (controls.zoomTo) controls.zoomTo(camera.zoom * times, true)
  else Object.assign(camera, { zoom: camera.zoom * times }).updateProjectionMatrix()
}

export function pan({ camera, state: { controls } }, offset) {
  const target = pivotOf(controls).add(new Vector3(...offset))
  if (controls.moveTo) return void controls.moveTo(...target, true)
  camera.position.add(new Vector3(...offset))
  controls.target.copy(target)
}

export const pivotOf = (controls) => controls.getTarget?.(new Vector3()) ?? controls.target.clone()

/** By how many degrees the last picture was not taken from the direction of `side`. */
export function degreesFrom({ camera }, side) {
  const behind = new Vector3().setFromMatrixColumn(camera.matrixWorld, 2)
  return MathUtils.radToDeg(behind.angleTo(new Vector3(...side)))
}

/** All that decides the picture. */
export const pictureOf = ({ camera }) => [
  ...camera.matrixWorld.elements,
  ...camera.projectionMatrix.elements,
]
