// Cameras from plain data, and the lens that they should have. No library code.
import { MathUtils, OrthographicCamera, PerspectiveCamera } from 'three'

export function createCamera({ fov, zoom = 1, position, target }, size) {
  const camera = fov ? new PerspectiveCamera(fov, 1, 0.1, 1000) : new OrthographicCamera()
  Object.assign(camera, { zoom, near: 0.1, far: 1000 })
  putAt(camera, { position, target })
  return fitToCanvas(camera, size)
}

export function putAt(camera, { position, target }) {
  camera.position.fromArray(position)
  camera.lookAt(...target)
}

export function fitToCanvas(camera, [width, height]) {
  if (camera.isPerspectiveCamera) camera.aspect = width / height
  else Object.assign(camera, { left: -width / 2, right: width / 2, top: height / 2 })
  if (camera.isOrthographicCamera) camera.bottom = -camera.top
  return refresh(camera)
}

export function refresh(camera) {
  camera.updateProjectionMatrix()
  camera.updateMatrixWorld()
  return camera
}

export function copyPose(from, to) {
  // A dolly may be in the matrix alone.
  to.position.setFromMatrixPosition(from.matrixWorld)
  to.quaternion.copy(from.quaternion)
  to.zoom = from.zoom
  return refresh(to)
}

/** The value of a vector prop. A null axis keeps that of the layer below. */
export function overlay(...layers) {
  return layers.reduce((below, layer) =>
    layer === undefined
      ? below
      : below.map((value, axis) => (typeof layer === 'number' ? layer : (layer[axis] ?? value))),
  )
}

const tanHalf = (fov) => Math.tan(MathUtils.degToRad(fov / 2))

/** What the `ResponsiveCamera` in `entry` makes of a lens like `spec`'s, at this size. */
export function lensOf(spec, entry, size) {
  const { fov = spec.fov, design, mode = 'contain', dolly, maxFov } = entry?.props ?? {}
  const [width, height] = size.map((side, axis) => side / (design ?? size)[axis])
  const scales = { width, height, contain: Math.min(width, height), cover: Math.max(width, height) }
  if (!spec.fov) return { zoomScale: scales[mode], dolly: 1 }

  const needed = 2 * MathUtils.radToDeg(Math.atan((tanHalf(fov) * height) / scales[mode]))
  if (!(dolly && design)) return { fov: Math.min(needed, maxFov ?? 180), zoomScale: 1, dolly: 1 }
  const given = maxFov ? MathUtils.clamp(needed, fov, maxFov) : fov
  return { fov: given, zoomScale: 1, dolly: tanHalf(needed) / tanHalf(given) }
}

export const findKind = (shown, kind) => [...shown.values()].find((entry) => entry.kind === kind)
