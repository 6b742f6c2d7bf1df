import { Camera, Matrix4, Vector3 } from 'three'
import { RestingPose } from './RestingPose.js'
import type { Surface } from '../viewport/Surface.js'

type Zoomable = Camera & { zoom?: number; fov?: number; updateProjectionMatrix?(): void }

const ORIGIN = [0, 0, 0] as const
const lenses = /* @__PURE__ */ new WeakMap<Camera, Zoomable>()
const eye = /* @__PURE__ */ new Vector3()
const target = /* @__PURE__ */ new Vector3()

/** The projection that `camera` would have at another zoom and field of view. The camera itself is not touched. */
export function projectionAt(
  camera: Zoomable,
  zoom: number | undefined,
  fov = camera.fov,
): Matrix4 {
  const isAsNow = zoom === camera.zoom && fov === (camera.fov ?? fov)
  if (isAsNow || !camera.updateProjectionMatrix) return camera.projectionMatrix
  let lens = lenses.get(camera)
  if (!lens) {
    // The stand-in inherits every setting from the camera, and has only its matrices to itself.
    const matrices = { projectionMatrix: new Matrix4(), projectionMatrixInverse: new Matrix4() }
    lenses.set(camera, (lens = Object.assign(Object.create(camera) as Zoomable, matrices)))
  }
  lens.zoom = zoom!
  lens.fov = fov!
  lens.updateProjectionMatrix!()
  return lens.projectionMatrix
}

/** What a `Section` is laid out for: the default camera's lens, at a pose that stays put. */
export class RestingCamera {
  private readonly camera = new Camera()

  /** Both points are in the world. Without them, the default camera's resting pose counts. */
  constructor(
    private readonly surface: Surface,
    private readonly from?: readonly number[],
    private readonly lookAt?: readonly number[],
  ) {
    this.camera.matrixAutoUpdate = false
  }

  readonly get = (): Camera => {
    const { camera, from, lookAt } = this
    const { matrix } = camera
    const live = this.surface.getState().camera
    const pose = RestingPose.of(live)
    camera.projectionMatrix.copy(projectionAt(live, pose.zoom))
    camera.coordinateSystem = live.coordinateSystem
    pose.toWorld(matrix)
    if (from) matrix.setPosition(eye.fromArray(from))
    if (from ?? lookAt)
      matrix.lookAt(eye.setFromMatrixPosition(matrix), target.fromArray(lookAt ?? ORIGIN), live.up)
    return camera
  }
}
