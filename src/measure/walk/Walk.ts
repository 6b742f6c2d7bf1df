import { Matrix4, Vector3 } from 'three'
import type { Layers, LOD, Mesh, Object3D, Sprite } from 'three'
import { isWithin } from '../../graph/ancestry.js'
import { meshOfInstance } from '../../graph/dreiInstances.js'
import { memberOf } from '../../graph/member.js'
import type { Signature } from '../../graph/Signature.js'
import { IDENTITY_MATRIX } from '../../math/identity.js'
import type { Extent } from '../extent/Extent.js'
import { isUnmeasured, motionOf } from './marks.js'
import { isCollapsed, isShrunk, localMatrix } from './pose.js'
import type { Override } from './pose.js'
import type { Poses } from './Poses.js'
import type { Subjects } from './Subjects.js'
import { readDeformed } from '../readers/deformed.js'
import type { PoseReader } from '../readers/deformed.js'
import { placesItself, watchFlexbox } from '../readers/selfPlaced.js'
import { shapeOf, singleShapeOf } from '../readers/shapeOf.js'
import { turnOf, watchSprite } from '../readers/sprite.js'
import type { Shape } from '../shapes/Shape.js'

/** Where a layout group lists the objects of its content that are growing in from scale 0. */
export const GROWING: unique symbol = /* @__PURE__ */ Symbol.for('r3f-responsive.growing')
export type Root = Object3D & { [GROWING]?: Set<Object3D> | undefined }

/** What a walk needs to know of the camera, and of why it is made. */
export interface Sight {
  /** The layers that the camera draws. */
  readonly layers: Layers
  /** Whether a picture follows, as opposed to a commit or a resize. */
  readonly drawn: boolean
}

/** Is given what is drawn, with matrices that lead to the root's coordinates. */
export type Collector = Pick<Extent, 'add' | 'addSprite' | 'addDeformed'>

/**
 * What a walk takes in:
 * - `layout`: the room that the root's children need. Animation is left out, as the manual describes.
 * - `visible`: what is on screen just now, with the root's own geometry and every pose as it is.
 * - `everything`: that, and what is marked as unmeasured too.
 */
export type WalkMode = 'layout' | 'visible' | 'everything'

const FULL_SIZE: Override = { scale: /* @__PURE__ */ new Vector3(1, 1, 1) }
const scratch = /* @__PURE__ */ new Matrix4()
/** One matrix for each level of the walks in progress. */
const matrices: Matrix4[] = []
let level = 0
/** What `toRoot` has worked out, and in which visit. */
const known = /* @__PURE__ */ new WeakMap<Object3D, { visit: number; matrix: Matrix4 }>()
let visits = 0
/**
 * Goes through what three would draw below an object. `watchAll` notices when that changes, and
 * `visit` gives each part with its matrix.
 *
 * It reads local matrices, as world matrices may be stale or scaled to nothing by an ancestor.
 */
export class Walk implements PoseReader {
  /** Set before it is first used. */
  sight!: Sight
  /** False for a pose that content only passes through, which is not worth sampling clips again for. */
  lasting = false
  /** Set to measure only some descendants. */
  subjects: Subjects | undefined
  /** Values that count in place of objects' own, while clips are sampled. */
  overrides: Map<Object3D, Override> | undefined
  /** These count as at scale 1 while they are smaller. */
  growing: Set<Object3D> | undefined
  /** While this is set, world matrices are read, and it leads from the world to the root's coordinates. */
  fromWorld: Matrix4 | undefined
  /** What the visit in progress fills. */
  collector: Collector | undefined
  poses: Poses | undefined
  /** The number of the visit in progress, by which `toRoot` knows its results to be fresh. */
  private visitId = 0

  constructor(
    readonly root: Root,
    readonly mode: WalkMode = 'layout',
  ) {}

  /** Whether the walk takes things as they are drawn, as opposed to by the room that they need. */
  get asDrawn(): boolean {
    return this.mode !== 'layout'
  }

  /** Whether the walk goes from `parent` into `child`. */
  enters(parent: Object3D, child: Object3D): boolean {
    const { subjects, asDrawn } = this
    if (subjects?.roles.has(child)) return true
    if (subjects?.roles.get(parent) === 'above') return false
    let visible = this.overrides?.get(child)?.visible ?? child.visible
    const member = memberOf(child)
    const { levels } = parent as LOD
    // The level that shows depends on the layout, so the layout must not depend on it.
    if (levels && !asDrawn) {
      for (let i = 0; i < levels.length; i++) if (levels[i]!.object === child) visible = !i
    }
    return (
      visible &&
      (this.mode === 'everything' || !isUnmeasured(child)) &&
      // No layout can move an object that keeps a world matrix of its own.
      (asDrawn || child.matrixWorldAutoUpdate !== false) &&
      // A nested Anchor, Fit or Tether counts only for `screenRect`, and even there the root's own
      // labels do not.
      (!member?.outOfFlow || (asDrawn && !!this.fromWorld && !isWithin(member.tiedTo, this.root)))
    )
  }

  /** What `object` itself draws, if that counts. */
  shapeOf(object: Object3D): Shape | undefined {
    const { sight, subjects } = this
    if (!(object as Mesh).geometry) return
    const instanced = meshOfInstance(object)
    if (!sight.layers.test((instanced ?? object).layers)) return
    const role = subjects?.roles.get(object)
    if (role === 'above') return
    // A shadow catcher counts if it is the very object that was asked for.
    const shadows = this.mode === 'everything' || role === 'subject' || object === this.root
    if (!instanced) return shapeOf(object, sight.drawn, shadows)
    // Where the mesh that draws an `Instance` is measured too, that mesh accounts for it.
    return this.measures(instanced) ? undefined : singleShapeOf(instanced, sight.drawn, shadows)
  }

  /** Whether the walk takes in what an ancestor of the object that it has reached draws. */
  private measures(ancestor: Object3D): boolean {
    if (ancestor === this.root) return this.asDrawn
    return isWithin(ancestor, this.root) && this.subjects?.roles.get(ancestor) !== 'above'
  }

  /**
   * Shows `signature` what is drawn, but not in which pose.
   *
   * @returns Whether there is anything.
   */
  watchAll(signature: Signature): boolean {
    const { root } = this
    return this.asDrawn ? this.watch(root, signature) : this.watchChildren(root, signature)
  }

  private watch(object: Object3D, signature: Signature): boolean {
    const shape = this.shapeOf(object)
    if (shape) {
      signature.value(object)
      signature.value(shape.revision)
      if ((object as Sprite).isSprite) watchSprite(object as Sprite, signature)
    }
    if (!object.matrixAutoUpdate) watchFlexbox(object, signature)
    return (object.children.length > 0 && this.watchBelow(object, signature)) || shape !== undefined
  }

  private watchBelow(object: Object3D, signature: Signature): boolean {
    const { length } = signature
    const member = memberOf(object)
    const motion = this.asDrawn ? undefined : motionOf(object)
    const watchesItself = member?.reflow() && !this.asDrawn
    if (member && !this.asDrawn) signature.value(member.changedAt)
    // With subjects the walk goes in all the same, as it must find out whether they draw anything.
    const found =
      (watchesItself && !this.subjects) ||
      (motion ? motion.watch(this, signature) : this.watchChildren(object, signature))
    // With the number of inputs below the object, moving a sibling into it shows as a change.
    if (found) {
      signature.value(signature.length - length)
      signature.value(object)
    }
    return found
  }

  watchChildren(parent: Object3D, signature: Signature): boolean {
    const { children } = parent
    let found = false
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!
      if (this.enters(parent, child) && this.watch(child, signature)) found = true
    }
    return found
  }

  /** Gives each part that is drawn to `collector`, and its matrix to `poses`. */
  visit(collector: Collector | undefined, poses?: Poses, toRoot = IDENTITY_MATRIX): void {
    const { root } = this
    this.collector = collector
    this.poses = poses
    this.visitId = ++visits
    if (this.asDrawn) this.visitObject(root, toRoot)
    else this.visitChildren(root, toRoot)
    this.collector = this.poses = undefined
  }

  /** Whether the content's pose differs from the one that `poses` was last given. */
  hasMoved(poses: Poses): boolean {
    poses.begin()
    this.visit(undefined, poses)
    return poses.end()
  }

  /** Fills `extent` with all that is drawn. */
  measure(extent: Extent, poses?: Poses, toRoot?: Matrix4): void {
    extent.begin()
    this.visit(extent, poses, toRoot)
    if (extent.hasSpecks) {
      extent.begin(true)
      this.visit(extent, undefined, toRoot)
    }
    extent.end()
  }

  /** @param toRoot Leads from the coordinates of `parent` to the root's. */
  visitChildren(parent: Root, toRoot: Matrix4): void {
    const { children } = parent
    if (!children.length) return
    const { growing, fromWorld, asDrawn } = this
    const matrix = (matrices[level++] ??= new Matrix4())
    if (!asDrawn) this.growing = parent[GROWING] ?? growing
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!
      if (!this.enters(parent, child)) continue
      const override = this.overrideOf(child)
      const motion = asDrawn ? undefined : motionOf(child)
      if (motion) motion.visit(this, toRoot)
      else if (child.matrixAutoUpdate && isCollapsed(override?.scale ?? child.scale)) continue
      else if (fromWorld || child.matrixWorldAutoUpdate === false)
        this.visitObject(child, matrix.multiplyMatrices(this.toRoot(null), child.matrixWorld))
      else if (placesItself(child)) this.visitSelfPlaced(child, toRoot, matrix)
      else
        this.visitObject(
          child,
          matrix.multiplyMatrices(toRoot, localMatrix(child, override, scratch)),
        )
    }
    this.growing = growing
    level--
  }

  /** The matrix from the coordinates of any object, such as a bone, to the root's. null is the world. */
  toRoot(object: Object3D | null): Matrix4 {
    const { root, fromWorld } = this
    if (fromWorld && !object) return fromWorld
    if (object === root && !fromWorld) return IDENTITY_MATRIX
    const key = object ?? root
    let entry = known.get(key)
    if (!entry) known.set(key, (entry = { visit: 0, matrix: new Matrix4() }))
    const { matrix } = entry
    if (fromWorld) return matrix.multiplyMatrices(fromWorld, key.matrixWorld)
    if (entry.visit === this.visitId) return matrix
    entry.visit = this.visitId

    // For an ancestor of the root, invert the matrix of its child on the way to the root.
    let below: Object3D | null = root
    while (below && below.parent !== object) below = below.parent
    if (below)
      return matrix.multiplyMatrices(this.toRoot(below), scratch.copy(this.local(below)).invert())
    return matrix.multiplyMatrices(this.toRoot(key.parent), this.local(key))
  }

  private local(object: Object3D): Matrix4 {
    if (!this.asDrawn && motionOf(object)) return IDENTITY_MATRIX
    return localMatrix(object, this.overrideOf(object), scratch)
  }

  private overrideOf(object: Object3D): Override | undefined {
    return this.growing?.has(object) && isShrunk(object.scale)
      ? FULL_SIZE
      : this.overrides?.get(object)
  }

  private visitObject(object: Object3D, toRoot: Matrix4): void {
    const { collector } = this
    const shape = this.shapeOf(object)
    if (shape) {
      this.poses?.add(toRoot)
      if ((object as Sprite).isSprite) {
        this.poses?.list(turnOf(object as Sprite))
        collector?.addSprite(object as Sprite, shape, toRoot)
      } else if (!readDeformed(object as Mesh, toRoot, this)) collector?.add(shape, toRoot, object)
    }
    this.visitChildren(object, toRoot)
  }

  /** Has the object work out its world matrices for a parent at the origin, and reads those. */
  private visitSelfPlaced(object: Object3D, parentToRoot: Matrix4, matrix: Matrix4): void {
    const parent = object.parent!
    const { matrixWorld } = parent
    parent.matrixWorld = IDENTITY_MATRIX
    object.updateMatrixWorld(true)
    parent.matrixWorld = matrixWorld
    this.fromWorld = parentToRoot
    this.visitObject(object, matrix.multiplyMatrices(parentToRoot, object.matrixWorld))
    this.fromWorld = undefined
    object.updateMatrixWorld(true)
  }
}
