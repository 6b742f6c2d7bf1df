import { Vector3 } from 'three'
import type { OrthographicCamera, PerspectiveCamera } from 'three'
import type { Surface } from '../viewport/Surface.js'

export type LensCamera = PerspectiveCamera | OrthographicCamera

/** What we use of three's OrbitControls and its kin, and of camera-controls. */
interface Controls {
  object?: unknown
  camera?: unknown
  target?: Vector3
  getTarget?(target: Vector3): Vector3
  setLookAt?(x: number, y: number, z: number, atX: number, atY: number, atZ: number): unknown
  zoomTo?(zoom: number): unknown
}

/** What `FitCamera` overwrites: the position and, if the camera is orthographic, the zoom. */
export interface Pose {
  position: Vector3
  zoom: number
}

/**
 * For each framed camera, the pose that it goes back to. `ResponsiveCamera` works on that pose
 * meanwhile, so neither takes the other's writes for the user's, whichever leaves first.
 */
export const unframed = /* @__PURE__ */ new WeakMap<LensCamera, Pose>()
const pivot = /* @__PURE__ */ new Vector3()

export function isPerspective(camera: LensCamera): camera is PerspectiveCamera {
  return 'isPerspectiveCamera' in camera
}

/** A camera together with the default controls, which would undo changes made behind their back. */
export class CameraRig {
  constructor(
    readonly surface: Surface,
    readonly camera: LensCamera,
  ) {}

  /** The default controls, if they steer this camera. */
  get controls(): Controls | undefined {
    const controls = this.surface.getState().controls as Controls | null
    return controls && (controls.object ?? controls.camera) === this.camera ? controls : undefined
  }

  /** The point that the controls pivot on. */
  getTarget(target: Vector3): Vector3 | undefined {
    const { controls } = this
    return controls?.getTarget?.(target) ?? (controls?.target && target.copy(controls.target))
  }

  /** Moves the camera, and the controls' pivot if one is given. */
  move(position: Vector3, target: Vector3 | undefined = this.getTarget(pivot)): void {
    const { controls } = this
    this.camera.position.copy(position)
    if (!controls || !target) return
    if (controls.setLookAt)
      controls.setLookAt(position.x, position.y, position.z, target.x, target.y, target.z)
    else controls.target?.copy(target)
  }

  setZoom(zoom: number): void {
    this.camera.zoom = zoom
    this.controls?.zoomTo?.(zoom)
  }

  /** Ends a series of changes. */
  flush(): void {
    this.camera.updateProjectionMatrix()
    this.surface.getState().invalidate()
  }
}
