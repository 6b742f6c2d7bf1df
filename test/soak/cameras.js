// Where the default camera should be, and the history that this depends on. No library code.
import { MathUtils, OrthographicCamera, PerspectiveCamera, Vector3 } from 'three'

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
  to.position.copy(from.position)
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

/** A camera like `spec`, as the `ResponsiveCamera` in `entry` should leave it. */
function adjusted(spec, entry, size) {
  const camera = createCamera(spec, size)
  if (!entry) return camera
  const { fov = spec.fov, zoom = camera.zoom, position, lookAt, design } = entry.props
  const { mode = 'contain', dolly, maxFov } = entry.props
  camera.position.fromArray(overlay(spec.position, entry.base.position, position))
  if (lookAt) camera.lookAt(...lookAt)

  const [width, height] = size.map((side, axis) => side / (design ?? size)[axis])
  const scales = { width, height, contain: Math.min(width, height), cover: Math.max(width, height) }
  camera.zoom = spec.fov ? zoom : zoom * scales[mode]
  if (!spec.fov) return refresh(camera)

  const needed = 2 * MathUtils.radToDeg(Math.atan((tanHalf(fov) * height) / scales[mode]))
  camera.fov = Math.min(needed, maxFov ?? 180)
  if (dolly && design) {
    camera.fov = maxFov ? MathUtils.clamp(needed, fov, maxFov) : fov
    const ahead = camera.getWorldDirection(new Vector3())
    const depth = new Vector3(...(lookAt ?? [])).sub(camera.position).dot(ahead)
    if (depth > 0)
      camera.position.addScaledVector(ahead, depth * (1 - tanHalf(needed) / tanHalf(camera.fov)))
  }
  return refresh(camera)
}

export const findKind = (shown, kind) => [...shown.values()].find((entry) => entry.kind === kind)

/** What one camera has been through. */
export class CameraHistory {
  /** Whether the user has moved it under a camera component, which keeps some of that move. */
  mixed = false
  /** Whether a `FitCamera` may be keeping a move of the user's. */
  dollied = false
  /** Whether `keepZoom` may have taken that move up, and whether this step must have undone it. */
  keptZoom = false
  mustReframe = false
  /** Whether its framing is that of earlier content, which had the same outline. */
  held = false
  /** How `FitCamera` had framed it in its first frame, which made that its resting pose. */
  framedRest = undefined
  restIsKnown = true
  /** Whether it has had a frame. */
  drawn = false

  constructor(spec, size) {
    this.camera = createCamera(spec, size)
    /** As it was made, and as the user last left it. */
    this.first = this.own = spec
  }

  /** @returns The move, to make now or in a frame. */
  move({ position, target, zoomBy }, shown) {
    this.dollied = !!findKind(shown, 'FitCamera')
    this.mixed = this.dollied || !!findKind(shown, 'ResponsiveCamera')
    const zoom = this.mixed ? this.own.zoom : (this.first.zoom ?? 1) * zoomBy
    this.own = { ...this.own, position, target, zoom }
    return () => {
      putAt(this.camera, this.own)
      if (!this.mixed) this.camera.zoom = zoom
      this.camera.updateProjectionMatrix()
    }
  }

  /** Call it after each frame. */
  noteFrame(shown, size) {
    const responsive = findKind(shown, 'ResponsiveCamera')
    const framing = findKind(shown, 'FitCamera')
    if (!framing) this.dollied = false
    const adjustment = responsive && JSON.stringify([responsive.props, size])
    if (!this.drawn && framing) this.framedRest = { camera: this.camera.clone(), adjustment }
    this.drawn = true
    // What ResponsiveCamera would make of a framed pose is not modelled.
    if (this.framedRest && this.framedRest.adjustment !== adjustment) this.restIsKnown = false
  }

  /** Where it should be, `FitCamera` aside. While it is `mixed`, only the lens is known. */
  expected(shown, size) {
    return adjusted(this.own, findKind(shown, 'ResponsiveCamera'), size)
  }

  /** The camera that sections are laid out for, if the model knows it. */
  resting(shown, size) {
    if (!this.restIsKnown) return undefined
    const pose =
      this.framedRest?.camera ?? adjusted(this.first, findKind(shown, 'ResponsiveCamera'), size)
    return copyPose(pose, this.camera.clone())
  }
}
