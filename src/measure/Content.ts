import { Matrix4 } from 'three'
import type { Box3, Mesh, Object3D, SkinnedMesh } from 'three'
import { describeDrawn, Extent } from './Extent.js'
import { Signature } from '../graph/Signature.js'
import { LayoutNode } from '../layout/pass/LayoutNode.js'
import type { Occasion } from '../layout/pass/LayoutNode.js'

/**
 * What counts as the extent of content: its real vertices, the box around them, a sphere that
 * holds them however they spin about its centre, or a box that you give in the children's
 * coordinates.
 */
export type Bounds = 'silhouette' | 'box' | 'sphere' | Box3

/** Whether content is measured when objects or geometry change, or also when children move. */
export type Measure = 'change' | 'frame'

export interface ContentRule {
  bounds: Bounds
  measure?: Measure
}

/**
 * Content with a longer signature is not checked on behalf of a descendant. Otherwise n children
 * that each call `lookAt` would walk n objects each.
 */
const LARGE = 1000
/** One matrix for each depth of the walk. */
const matrices = [/* @__PURE__ */ new Matrix4()]

function isContent(object: Object3D): boolean {
  return object.visible && !(object instanceof LayoutNode && object.isOutOfFlow())
}

function hasSkin(object: Object3D): boolean {
  return (object as SkinnedMesh).isSkinnedMesh || object.children.some(hasSkin)
}

/** The measured extent of what is below an object, in that object's coordinates. */
export class Content {
  readonly extent = new Extent()
  private readonly signature = new Signature()
  /** Measured on a query, so it is measured again once its children have surely settled. */
  private provisional = false

  constructor(private readonly root: Object3D) {}

  get isEmpty(): boolean {
    return !this.extent.points.end
  }

  /** Measures again if need be, and tells whether it did. */
  update({ bounds, measure }: ContentRule, occasion: Occasion): boolean {
    const { signature, root, extent } = this
    if (occasion === 'ancestor' && signature.length > LARGE) return false
    const settled = occasion === 'frame' || occasion === 'commit'

    if (typeof bounds === 'string') {
      signature.value(bounds)
      this.describe(root, occasion)
      if (measure === 'frame') this.describePoses(root)
    } else {
      signature.vector(bounds.min)
      signature.vector(bounds.max)
    }
    if (!signature.end() && !(this.provisional && settled)) return false
    this.provisional = !settled

    if (typeof bounds === 'string') {
      extent.clear()
      // Skinning reads the bones' world matrices, which the pass has not reached yet.
      if (hasSkin(root)) for (const child of root.children) child.updateMatrixWorld(true)
      this.gather(root, 0)
      extent.finish(measure !== 'frame' && bounds === 'silhouette')
      if (bounds === 'box') extent.setBox(extent.box)
      if (bounds === 'sphere') extent.roundOff()
    } else extent.setBox(bounds)
    return true
  }

  private describe({ children }: Object3D, occasion: Occasion): void {
    const { signature } = this
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!
      if (!isContent(child)) continue
      signature.value(child)
      if (child instanceof LayoutNode) {
        const covered = child.reflow(occasion)
        signature.value(child.revision)
        if (covered) continue
      }
      describeDrawn(child, signature)
      this.describe(child, occasion)
    }
  }

  private describePoses({ children }: Object3D): void {
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!
      if (!isContent(child)) continue
      this.signature.pose(child)
      const { morphTargetInfluences } = child as Mesh
      if (morphTargetInfluences) this.signature.list(morphTargetInfluences)
      this.describePoses(child)
    }
  }

  private gather({ children }: Object3D, depth: number): void {
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!
      if (!isContent(child)) continue
      if (child.matrixAutoUpdate) child.updateMatrix()
      const matrix = (matrices[depth + 1] ??= new Matrix4())
      this.extent.add(child, matrix.multiplyMatrices(matrices[depth]!, child.matrix))
      this.gather(child, depth + 1)
    }
  }
}
