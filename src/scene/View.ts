import { Matrix4 } from 'three'
import type { Object3D } from 'three'
import { Lens } from '../math/Lens.js'
import { refreshWorldMatrix } from '../math/refreshWorldMatrix.js'
import { Signature } from '../math/Signature.js'
import type { Stage } from './Stage.js'

const views = /* @__PURE__ */ new WeakMap<Stage, View>()

/** The snapshot of a stage's camera that all its nodes share. */
export class View {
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

  static of(stage: Stage): View {
    let view = views.get(stage)
    if (!view) views.set(stage, (view = new View(stage)))
    return view
  }

  private constructor(readonly stage: Stage) {}

  /** Catches up with the camera. False while nothing can be laid out, as at zero size. */
  update(): boolean {
    const { camera } = this.stage.getState()
    const { screen } = this.stage
    const { projection, pose } = this
    const size = screen.read()
    projection.number(screen.revision)
    projection.list(camera.projectionMatrix.elements)
    if (projection.end()) {
      this.lens.set(camera, size)
      this.lensRevision++
      this.revision++
    }

    for (let object: Object3D | null = camera; object; object = object.parent) {
      pose.object(object)
      describePose(object, pose)
    }
    if (pose.end()) {
      this.posed = false
      camera.traverseAncestors(this.refuseLoop)
      refreshWorldMatrix(camera)
      // Not `matrixWorld`: three draws without the camera's scale.
      this.toWorld.copy(this.fromWorld.copy(camera.matrixWorldInverse)).invert()
      this.posed =
        Math.abs(this.toWorld.determinant()) > 0 && Number.isFinite(this.toWorld.elements[12])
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
type Placed = Object3D & { view?: View; component?: string }

/** Shows `signature` whatever decides where `object` sits in its parent. */
export function describePose(object: Object3D, signature: Signature): void {
  if (!object.matrixWorldAutoUpdate) signature.list(object.matrixWorld.elements)
  if (object.matrixAutoUpdate) {
    signature.vector(object.position)
    signature.vector(object.scale)
    signature.vector(object.quaternion)
    signature.number(object.quaternion.w)
  } else signature.list(object.matrix.elements)
}
