import { Matrix4 } from 'three'
import type { Object3D } from 'three'
import { wasInvertible } from '../../math/wasInvertible.js'
import { Lens } from '../../math/Lens.js'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { Signature } from '../../graph/Signature.js'
import type { Surface } from './Surface.js'

const views = /* @__PURE__ */ new WeakMap<Surface, Viewpoint>()

/** The snapshot of a surface's camera that all its nodes share. */
export class Viewpoint {
  readonly lens = new Lens()
  readonly fromWorld = new Matrix4()
  readonly toWorld = new Matrix4()
  /** Counts changes of the lens. */
  lensRevision = 0
  /** Counts changes of the lens or the pose. */
  revision = 0
  /** Whether a plane outside near and far has been reported. */
  warned = false
  private posed = false
  private readonly projection = new Signature()
  private readonly pose = new Signature()

  static of(surface: Surface): Viewpoint {
    let view = views.get(surface)
    if (!view) views.set(surface, (view = new Viewpoint(surface)))
    return view
  }

  private constructor(readonly surface: Surface) {}

  /** Catches up with the camera. False while nothing can be laid out, as at zero size. */
  update(): boolean {
    const { camera } = this.surface.getState()
    const { screen } = this.surface
    const { projection, pose } = this
    const size = screen.read()
    projection.value(screen.revision)
    projection.list(camera.projectionMatrix.elements)
    if (projection.end()) {
      this.lens.set(camera, size)
      this.lensRevision++
      this.revision++
    }

    for (let object: Object3D | null = camera; object; object = object.parent) {
      pose.value(object)
      pose.pose(object)
    }
    if (pose.end()) {
      this.posed = false
      camera.traverseAncestors(this.refuseLoop)
      refreshWorldMatrix(camera)
      // Not `matrixWorld`: three draws without the camera's scale.
      this.toWorld.copy(this.fromWorld.copy(camera.matrixWorldInverse)).invert()
      this.posed = wasInvertible(this.toWorld)
      this.revision++
    }
    return this.posed && this.lens.valid
  }

  private readonly refuseLoop = ({ view, component }: Placed): void => {
    if (view === this) {
      throw new Error(
        `The default camera is inside <${component}>, which follows that camera: move the camera out of it.`,
      )
    }
  }
}

/** An `Anchor` or a `Fit`, as far as the check for a camera inside one needs to know. */
type Placed = Object3D & { view?: Viewpoint; component?: string }
