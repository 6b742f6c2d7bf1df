import fc from 'fast-check'
import {
  Group,
  Matrix4,
  OrthographicCamera,
  PerspectiveCamera,
  WebGPUCoordinateSystem,
} from 'three'

function perspective(width, height, change = () => {}) {
  const camera = new PerspectiveCamera(50, width / height, 0.1, 200)
  camera.position.z = 10
  change(camera)
  camera.updateProjectionMatrix()
  return camera
}

function orthographic(bounds, change = () => {}) {
  const camera = new OrthographicCamera(...bounds, 0.1, 200)
  camera.position.z = 10
  change(camera)
  camera.updateProjectionMatrix()
  return camera
}

function byHand(camera, change) {
  change(camera.projectionMatrix)
  camera.projectionMatrixInverse.copy(camera.projectionMatrix).invert()
  return camera
}

function inRig(camera, scale) {
  const rig = new Group().add(camera)
  rig.position.set(1, -2, 3)
  rig.rotation.set(0.2, 0.4, -0.1)
  rig.scale.setScalar(scale)
  return camera
}

const pixels = (w, h) => [-w / 2, w / 2, h / 2, -h / 2]

const SETUPS = {
  plain: (w, h) => perspective(w, h),
  panned: (w, h) => perspective(w, h, (c) => c.position.set(5, 0, 5)),
  turned: (w, h) => perspective(w, h, (c) => (c.position.set(6, 4, -7), c.lookAt(0, 0, 0))),
  rolled: (w, h) => perspective(w, h, (c) => c.rotateZ(0.7)),
  'in a rig': (w, h) => inRig(perspective(w, h), 1),
  'in a scaled rig': (w, h) => inRig(perspective(w, h), 2),
  zoomed: (w, h) => perspective(w, h, (c) => (c.zoom = 2.5)),
  'view offset': (w, h) => perspective(w, h, (c) => c.setViewOffset(2 * w, 2 * h, w / 3, h, w, h)),
  'film offset': (w, h) => perspective(w, h, (c) => (c.filmOffset = 9)),
  'reversed depth': (w, h) => perspective(w, h, (c) => (c._reversedDepth = true)),
  'WebGPU depth': (w, h) => perspective(w, h, (c) => (c.coordinateSystem = WebGPUCoordinateSystem)),
  'off-axis matrix': (w, h) =>
    byHand(perspective(w, h), (m) => m.makePerspective(-0.2, 0.9, 0.5, -0.1, 1, 50)),
  'infinite far': (w, h) =>
    byHand(perspective(w, h), (m) => ((m.elements[10] = -1), (m.elements[14] = -0.2))),
  orthographic: (w, h) => orthographic(pixels(w, h)),
  'orthographic, zoomed and turned': (w, h) =>
    orthographic(pixels(w, h), (c) => ((c.zoom = 80), c.position.set(5, 5, 5), c.lookAt(0, 0, 0))),
  'orthographic, own bounds': () => orthographic([-1, 7, 2, -3]),
  'orthographic, y down': (w, h) => orthographic([0, w, 0, h]),
  'orthographic, reversed depth': (w, h) =>
    orthographic(pixels(w, h), (c) => (c._reversedDepth = true)),
  'oblique matrix': (w, h) =>
    byHand(orthographic(pixels(w / 50, h / 50)), (m) =>
      m.multiply(new Matrix4().makeShear(0, 0, 0, 0, 0.3, 0.2)),
    ),
}

export const CAMERAS = Object.keys(SETUPS)

/** A camera that fiber leaves alone. */
export function makeCamera(name, width, height) {
  return Object.assign(SETUPS[name](width, height), { manual: true })
}

export const between = (min, max) =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((n) => n / 1000)
export const triple = (arbitrary) => fc.tuple(arbitrary, arbitrary, arbitrary)

export const anyParent = fc.record({
  position: triple(between(-1, 1)),
  rotation: triple(between(-3, 3)),
  scale: triple(fc.oneof(between(0.2, 3), between(-3, -0.2))),
})

export const anySize = fc.tuple(
  fc.integer({ min: 200, max: 3840 }),
  fc.integer({ min: 200, max: 2160 }),
)

export function forAll(numRuns, shape, check) {
  return fc.assert(fc.asyncProperty(fc.record(shape), check), { seed: 20261218, numRuns })
}
