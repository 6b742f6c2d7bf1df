import { Euler, Matrix4, Quaternion, Vector3 } from 'three'
import type { Object3D } from 'three'
import { Signature } from '../../graph/Signature.js'
import { wasInvertible } from '../../math/wasInvertible.js'
import type { Viewpoint } from '../viewport/Viewpoint.js'

const shared = /* @__PURE__ */ new WeakMap<Object3D, ParentSpace[]>()
const axes = /* @__PURE__ */ new Matrix4()
const inverse = /* @__PURE__ */ new Vector3()
const vector = /* @__PURE__ */ new Vector3()

/**
 * The orientation and scale that a placed node starts from, and the way between its parent and the
 * camera. Siblings share one, which leaves each of them little more to find than its position.
 */
export class ParentSpace {
  /** From the parent's coordinates to camera space, and back. */
  readonly toView = new Matrix4()
  readonly fromView = new Matrix4()
  /** The node's axes in camera space. */
  readonly inView = new Matrix4()
  /** The node's axes in the world. */
  readonly world = new Matrix4()
  /** The node's axes in the parent's coordinates, whole and in parts. */
  readonly local = new Matrix4()
  readonly quaternion = new Quaternion()
  readonly rotation = new Euler()
  readonly scale = new Vector3()
  /** Counts changes of anything here. */
  revision = 0
  /** Counts changes of `inView` or the lens. For a billboard, a camera move changes neither. */
  lookRevision = 0
  private valid = false
  /**
   * The index, among the parent's children, after the node that a matrix pass last placed. A node
   * that finds its own index here comes straight after that one, so nothing can have moved since.
   */
  cursor = -1
  /** The round of an viewport's notifications for which the parent has been brought up to date. */
  round = -1
  private lensRevision = -1
  private readonly signature = new Signature()

  /** @param scaled Whether the node keeps its parent's scale. */
  static of(view: Viewpoint, parent: Object3D, billboard: boolean, scaled: boolean): ParentSpace {
    let all = shared.get(parent)
    if (!all) shared.set(parent, (all = []))
    let basis = all.find((b) => b.view === view && b.billboard === billboard && b.scaled === scaled)
    if (!basis) all.push((basis = new ParentSpace(view, parent, billboard, scaled)))
    return basis
  }

  private constructor(
    readonly view: Viewpoint,
    readonly parent: Object3D,
    private readonly billboard: boolean,
    private readonly scaled: boolean,
  ) {}

  /** Catches up with the camera and the parent. False while either has collapsed. */
  update(): boolean {
    const { view, signature, toView, inView } = this
    this.cursor = this.round = -1
    if (!view.update()) return false
    signature.value(view.revision)
    signature.list(this.parent.matrixWorld.elements)
    if (!signature.end()) return this.valid

    toView.multiplyMatrices(view.fromWorld, this.parent.matrixWorld)
    this.valid = wasInvertible(this.fromView.copy(toView).invert())
    if (!this.valid) return false

    const e = toView.elements
    vector.x = Math.sqrt(e[0] * e[0] + e[1] * e[1] + e[2] * e[2])
    vector.y = Math.sqrt(e[4] * e[4] + e[5] * e[5] + e[6] * e[6])
    vector.z = Math.sqrt(e[8] * e[8] + e[9] * e[9] + e[10] * e[10])
    if (this.billboard) {
      if (!this.scaled) vector.setScalar(1)
      // A projection may flip an axis, as one with y pointing down does.
      if (view.lens.x.x < 0) vector.x *= -1
      if (view.lens.y.y > 0) vector.y *= -1
      axes.identity().scale(vector)
    } else {
      axes.copy(toView).setPosition(0, 0, 0)
      if (!this.scaled) axes.scale(inverse.setScalar(1).divide(vector))
    }
    if (this.lensRevision !== view.lensRevision || differ(axes, inView)) {
      this.lensRevision = view.lensRevision
      this.lookRevision++
      inView.copy(axes)
    }

    this.local.multiplyMatrices(this.fromView, axes).decompose(vector, this.quaternion, this.scale)
    this.world.multiplyMatrices(view.toWorld, axes)
    this.rotation.setFromQuaternion(this.quaternion)
    this.revision++
    return true
  }
}

/** Whether two matrices differ by more than the rounding that a camera move leaves in them. */
function differ({ elements: a }: Matrix4, { elements: b }: Matrix4): boolean {
  for (let i = 0; i < 11; i++) if (Math.abs(a[i]! - b[i]!) > 1e-11 * Math.abs(a[i]!)) return true
  return false
}
