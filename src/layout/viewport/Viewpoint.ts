import { Matrix4 } from 'three'
import type { Camera, Object3D, PerspectiveCamera } from 'three'
import { isSameData } from '../../graph/isSameData.js'
import { memberOf } from '../../graph/member.js'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { Signature } from '../../graph/Signature.js'
import { stamp } from '../../graph/stamp.js'
import { Lens } from '../../math/optics/Lens.js'
import { wasInvertible } from '../../math/wasInvertible.js'
import type { Surface } from './Surface.js'

/** As much of a controller as the check for a camera inside one needs. */
interface Follower {
  outOfFlow: boolean
  component?: string
  settings?: { viewpoint: Viewpoint }
}

type ViewOffset = PerspectiveCamera['view'] | undefined

const live = /* @__PURE__ */ new WeakMap<Surface, Viewpoint>()

/** Apart from `Viewpoint.of`, where a closure would make garbage in every call. */
function cameraOf(surface: Surface): () => Camera {
  return () => surface.getState().camera
}

function viewOffsetOf(camera: Camera): ViewOffset {
  const { view } = camera as PerspectiveCamera
  return view?.enabled ? view : undefined
}

/** A camera's lens and pose, as last seen. Every group that is laid out for that camera shares it. */
export class Viewpoint {
  readonly lens = new Lens()
  readonly fromWorld = new Matrix4()
  readonly toWorld = new Matrix4()
  /** The stamp of the last change of the lens. */
  lensChangedAt = 0
  /** The stamp of the last change of the lens or the pose. */
  changedAt = 0
  /** While this is set on the default camera's viewpoint, every lens of the surface stays as it is. */
  holdsLens = false

  /** False while the camera's matrix has no inverse. */
  private posed = false
  /** The camera's view offset, as it was when the lens was last read. */
  private view: ViewOffset
  /** The `renderId` of the last check. */
  private checkedFor = 0
  private readonly projection = new Signature()
  private readonly pose = new Signature()

  /** The viewpoint of the default camera. */
  static of(surface: Surface): Viewpoint {
    let viewpoint = live.get(surface)
    if (!viewpoint) live.set(surface, (viewpoint = new Viewpoint(surface, cameraOf(surface))))
    return viewpoint
  }

  /** @param resting Whether it is a section's. "World" then means the coordinates of that section. */
  constructor(
    readonly surface: Surface,
    private readonly getCamera: () => Camera,
    readonly resting = false,
  ) {}

  /** Catches up with the camera. False while nothing can be laid out, as at zero size. */
  update(): boolean {
    const { renderId } = this.surface
    if (!renderId || renderId !== this.checkedFor) {
      const camera = this.getCamera()
      if (!Viewpoint.of(this.surface).holdsLens) this.checkLens(camera)
      this.checkPose(camera)
      this.checkedFor = renderId
    }
    return this.posed && this.lens.valid
  }

  /** Whether the camera has been given another view offset since its lens was last read. */
  get hasNewViewOffset(): boolean {
    return this.lens.valid && !isSameData(viewOffsetOf(this.getCamera()), this.view)
  }

  private checkLens(camera: Camera): void {
    const { projection } = this
    const { screen } = this.surface
    const size = screen.read()
    projection.value(screen.changedAt)
    projection.list(camera.projectionMatrix.elements)
    // Two view offsets can give one projection.
    if (!projection.end() && !this.hasNewViewOffset) return
    this.lens.set(camera, size)
    const view = viewOffsetOf(camera)
    this.view = view && { ...view }
    this.changedAt = this.lensChangedAt = stamp()
  }

  private checkPose(camera: Camera): void {
    const { pose } = this
    // A dolly can change the camera's matrix while its position stays.
    if (camera.matrixAutoUpdate) camera.updateMatrix()
    pose.list(camera.matrix.elements)
    for (let object: Object3D | null = camera; object; object = object.parent) {
      pose.value(object)
      pose.pose(object)
    }
    if (!pose.end()) return
    // A layout group around the camera may ask for it while its matrix is being refreshed.
    this.posed = false
    camera.traverseAncestors(this.refuseLoop)
    refreshWorldMatrix(camera)
    // Not `matrixWorld`: three draws without the camera's scale.
    this.toWorld.copy(this.fromWorld.copy(camera.matrixWorldInverse)).invert()
    this.posed = wasInvertible(this.toWorld)
    this.changedAt = stamp()
  }

  private readonly refuseLoop = (ancestor: Object3D): void => {
    const follower: Follower | undefined = memberOf(ancestor)
    if (follower?.outOfFlow && follower.settings?.viewpoint === this) {
      throw new Error(
        `The default camera is inside <${follower.component}>, which follows that camera: move the camera out of it.`,
      )
    }
  }
}
