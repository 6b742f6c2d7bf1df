import { Matrix4 } from 'three'
import type { Box3, Layers, Mesh, Object3D, SkinnedMesh } from 'three'
import { describeDrawn, Extent } from './Extent.js'
import { Signature } from '../graph/Signature.js'
import { memberOf } from '../graph/member.js'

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

/** What measuring needs to know of the layout pass that it is part of. */
export interface MeasureContext {
  /** Those that the default camera sees. */
  readonly layers: Layers
  /** Whether the pass is for a picture, and not for a commit or a resize. */
  readonly drawn: boolean
  /** The canvas's clock. */
  readonly seconds: number
  /** Asks a canvas that draws on demand for one more frame. */
  requestFrame(): void
  /** Whether the JSX of `object` gives it a scale of 0, whatever has been written to it since. */
  declaresNoScale(object: Object3D): boolean
}

/** One matrix for each depth of the walk. */
const matrices = [/* @__PURE__ */ new Matrix4()]

function isContent(object: Object3D): boolean {
  return object.visible && !memberOf(object)?.outOfFlow
}

function hasSkin(object: Object3D): boolean {
  return (object as SkinnedMesh).isSkinnedMesh || object.children.some(hasSkin)
}

/** The measured extent of what is below an object, in that object's coordinates. */
export class Content {
  readonly extent = new Extent()
  private readonly signature = new Signature()
  /** Measured outside a frame. The poses that count are those of the first picture. */
  private provisional = false

  constructor(private readonly root: Object3D) {}

  get isEmpty(): boolean {
    return !this.extent.points.end
  }

  /** Measures again if need be, and tells whether it did. */
  update({ bounds, measure }: ContentRule, { drawn }: MeasureContext): boolean {
    const { signature, root, extent } = this

    if (typeof bounds === 'string') {
      signature.value(bounds)
      this.describe(root)
      if (measure === 'frame') this.describePoses(root)
    } else {
      signature.vector(bounds.min)
      signature.vector(bounds.max)
    }
    if (!signature.end() && !this.provisional) return false
    this.provisional = !drawn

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

  private describe({ children }: Object3D): void {
    const { signature } = this
    for (let i = 0; i < children.length; i++) {
      const child = children[i]!
      if (!isContent(child)) continue
      signature.value(child)
      const member = memberOf(child)
      if (member) {
        const covered = member.reflow()
        signature.value(member.changedAt)
        if (covered) continue
      }
      describeDrawn(child, signature)
      this.describe(child)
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
