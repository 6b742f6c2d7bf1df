import { Vector3 } from 'three'
import type { OrthographicCamera, PerspectiveCamera } from 'three'
import type { LayoutPass } from '../pass/LayoutPass.js'

export type LensCamera = PerspectiveCamera | OrthographicCamera

/** What we use of three's OrbitControls and its kin, and of camera-controls. */
export interface Controls {
  object?: unknown
  camera?: unknown
  target?: Vector3
  minDistance?: number
  maxDistance?: number
  getPosition?(target: Vector3): Vector3
  getTarget?(target: Vector3): Vector3
  setLookAt?(x: number, y: number, z: number, atX: number, atY: number, atZ: number): unknown
  zoomTo?(zoom: number): unknown
}

/** All that `FitCamera` overwrites of a pose. It sets the zoom only of an orthographic camera. */
export interface Unframed {
  position: Vector3
  zoom: number
  /** The one that the default controls came with. */
  pivot?: Vector3 | undefined
}

/** What the React side wants to hear of. */
export interface CameraListener {
  /** The camera has been moved, with no default controls to tell. */
  onMove?: (() => void) | undefined
  /** `ResponsiveCamera` has changed it. */
  onAdjust?: (() => void) | undefined
}

/** What `FitCamera` and `ResponsiveCamera` must know of each other's work on one camera. */
export interface SharedRecord {
  /**
   * While the camera is framed, the pose that it will go back to. `ResponsiveCamera` works on that
   * meanwhile, so neither takes the other's writes for the user's, whichever leaves first.
   */
  unframed: Unframed | undefined
  /** The stamp of `ResponsiveCamera`'s last write, after which `FitCamera` frames again. */
  adjustedAt: number
  /** That of the last time that it gave the camera another direction. */
  turnedAt: number
  /** That of the last time that its `zoom` replaced the user's zooming, or gave it back. */
  zoomSetAt: number
}

const records = /* @__PURE__ */ new WeakMap<LensCamera, SharedRecord>()
const scratch = /* @__PURE__ */ new Vector3()

export function isPerspective(camera: LensCamera): camera is PerspectiveCamera {
  return 'isPerspectiveCamera' in camera
}

/** The point that `controls` turn about. */
export function pivotOf(controls: Controls | undefined, target: Vector3): Vector3 | undefined {
  return controls?.getTarget?.(target) ?? (controls?.target && target.copy(controls.target))
}

/** A camera together with the default controls, which would undo changes made behind their back. */
export class ControlledCamera {
  readonly shared: SharedRecord

  constructor(
    readonly pass: LayoutPass,
    readonly camera: LensCamera,
    readonly listener: CameraListener,
  ) {
    this.shared = records.get(camera) ?? {
      unframed: undefined,
      adjustedAt: 0,
      turnedAt: 0,
      zoomSetAt: 0,
    }
    records.set(camera, this.shared)
  }

  /** The default controls, if they steer this camera. */
  get controls(): Controls | undefined {
    const controls = this.pass.surface.getState().controls as Controls | null
    return controls && (controls.object ?? controls.camera) === this.camera ? controls : undefined
  }

  getPivot(target: Vector3): Vector3 | undefined {
    return pivotOf(this.controls, target)
  }

  /** Where the camera is or, if the controls ease it, where it is going. */
  getPosition(target: Vector3): Vector3 {
    return this.controls?.getPosition?.(target) ?? target.copy(this.camera.position)
  }

  /** Moves the camera, and the controls' pivot if one is given. */
  move(position: Vector3, pivot: Vector3 | undefined = this.getPivot(scratch)): void {
    const { controls } = this
    this.camera.position.copy(position)
    if (!controls || !pivot) return this.listener.onMove?.()
    if (controls.setLookAt)
      controls.setLookAt(position.x, position.y, position.z, pivot.x, pivot.y, pivot.z)
    else controls.target?.copy(pivot)
  }

  setZoom(zoom: number): void {
    this.camera.zoom = zoom
    this.controls?.zoomTo?.(zoom)
  }

  /** Ends a series of changes. */
  flush(): void {
    this.camera.updateProjectionMatrix()
    this.pass.requestFrame()
  }
}
