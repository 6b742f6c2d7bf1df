import { Box3, Matrix4, Vector3 } from 'three'
import type { Mesh } from 'three'
import { IDENTITY_MATRIX } from '../../math/identity.js'
import type { Deformation } from '../readers/Deformation.js'
import { markSelected, selectDrawn } from '../readers/drawnVertices.js'
import { readAttribute } from '../readers/readAttribute.js'

/** Some of the vertices that one bone moves, before any pose. Without a skin, the mesh is bone 0. */
export interface Patch {
  bone: number
  indices: number[]
  /** x, y, z, x, y, z… */
  points: number[]
  box: Box3
}

export interface Pose extends Deformation {
  /** Sixteen numbers a bone, which lead to the root's coordinates. With a skin, they are `bones`. */
  matrices: Float32Array
  /** The most that the morph targets move a vertex along each axis. */
  morphed: Vector3
}

const point = /* @__PURE__ */ new Vector3()
const scratch = /* @__PURE__ */ new Matrix4()

/** A skinned or morphed mesh, and the poses that it takes in some clips. */
export class Rig {
  /** A drawn vertex is in one for each of its bones. */
  readonly patches: Patch[] = []
  /** For each morph target, the most that it moves a vertex along each axis. */
  readonly reaches: Vector3[]
  readonly poses: Pose[] = []

  constructor(mesh: Mesh) {
    const { geometry } = mesh
    const { position, skinIndex, skinWeight } = geometry.attributes
    const targets = geometry.morphAttributes.position ?? []
    const isSkinned = 'skeleton' in mesh && skinIndex && skinWeight
    const bones = new Float64Array(4)
    const weights = Float64Array.of(1, 0, 0, 0)
    const base = new Vector3()
    /** By bone, the patch that is being filled. */
    const open: Patch[] = []
    this.reaches = targets.map(() => new Vector3())
    selectDrawn(mesh)
    const { marks, first, last } = markSelected(geometry)
    // Each patch costs time in every pose, and each of its vertices in the poses that are searched.
    const size = 8 * Math.sqrt(last - first + 1)
    for (let index = first; index <= last; index++) {
      const { x, y, z } = point.fromBufferAttribute(position!, index)
      if (!marks[index] || !Number.isFinite(x + y + z)) continue
      if (isSkinned) {
        readAttribute(skinIndex, index, bones, 0)
        readAttribute(skinWeight, index, weights, 0)
      }
      for (let i = 0; i < 4; i++) {
        if (!weights[i]) continue
        const bone = bones[i]! | 0
        let patch = open[bone]
        if (!patch || patch.indices.length > size)
          this.patches.push(
            (patch = open[bone] = { bone, indices: [], points: [], box: new Box3() }),
          )
        patch.indices.push(index)
        patch.points.push(x, y, z)
        patch.box.expandByPoint(point)
      }
      if (!geometry.morphTargetsRelative) base.copy(point)
      for (let i = 0; i < targets.length; i++)
        this.reaches[i]!.max(point.fromBufferAttribute(targets[i]!, index).sub(base)).max(
          point.negate(),
        )
    }
  }

  /** @param matrix Leads from the coordinates that `bones` lead to, or else the mesh's, to the root's. */
  addPose({ geometry, influences, bones }: Deformation, matrix: Matrix4): Pose {
    const matrices = new Float32Array(bones ?? IDENTITY_MATRIX.elements)
    if (!matrix.equals(IDENTITY_MATRIX)) {
      for (let at = 0; at < matrices.length; at += 16)
        scratch.fromArray(matrices, at).premultiply(matrix).toArray(matrices, at)
    }
    const morphed = new Vector3()
    this.reaches.forEach((reach, i) =>
      morphed.addScaledVector(reach, Math.abs(influences?.[i] ?? 0)),
    )
    const pose = {
      geometry,
      influences: influences && Array.from(influences),
      bones: bones && matrices,
      matrices,
      morphed,
    }
    this.poses.push(pose)
    return pose
  }
}
