import { Box3, Matrix4, Vector3 } from 'three'
import { deform } from '../readers/Deformation.js'
import { expandByPlacedBox } from '../shapes/placedBox.js'
import type { Search } from '../shapes/Search.js'
import { Shape } from '../shapes/Shape.js'
import type { Visitor } from '../shapes/Shape.js'
import type { Patch, Pose } from './Rig.js'

const grown = /* @__PURE__ */ new Box3()
const point = /* @__PURE__ */ new Vector3()
const toRoot = /* @__PURE__ */ new Matrix4()

/**
 * A patch of a mesh in every pose of some clips, with one item for each pose. That is too many
 * vertices to store, so they are worked out only where a search gets to.
 *
 * Boxes and bounds are for where the patch's bone alone would put a vertex. The vertex lies between
 * those places for all its bones, so it is found on the trail of the bone that reaches farthest.
 * A trail is therefore right only together with the others of its mesh.
 */
export class Trail extends Shape {
  constructor(
    private readonly patch: Patch,
    private readonly poses: Pose[],
  ) {
    super(2)
  }

  /** Takes in the poses that have been added. */
  override end(): void {
    this.filled = this.poses.length
    super.end()
  }

  enclose(start: number, end: number, target: Box3): void {
    const { bone, box } = this.patch
    target.makeEmpty()
    for (let item = start; item < end; item++) {
      const { influences, morphed, matrices } = this.poses[item]!
      const carried = influences ? grown.copy(box).expandByVector(morphed) : box
      expandByPlacedBox(target, carried, matrices, 16 * bone, 4)
    }
  }

  searchRun(start: number, end: number, search: Search): void {
    const { bone, points } = this.patch
    const { x, y, z } = search.direction
    const at = 16 * bone
    for (let item = start; item < end; item++) {
      const pose = this.poses[item]!
      const { matrices: m, morphed } = pose
      const u = x * m[at]! + y * m[at + 1]! + z * m[at + 2]!
      const v = x * m[at + 4]! + y * m[at + 5]! + z * m[at + 6]!
      const w = x * m[at + 8]! + y * m[at + 9]! + z * m[at + 10]!
      const shift =
        x * m[at + 12]! +
        y * m[at + 13]! +
        z * m[at + 14]! +
        (Math.abs(u) * morphed.x + Math.abs(v) * morphed.y + Math.abs(w) * morphed.z)
      for (let i = 0; i < points.length; i += 3) {
        const most = u * points[i]! + v * points[i + 1]! + w * points[i + 2]! + shift
        if (!(most > search.reach && this.locate(pose, i / 3))) continue
        const reach = point.dot(search.direction)
        if (reach <= search.reach) continue
        search.reach = reach
        search.point.copy(point)
        search.finds++
      }
    }
  }

  protected visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void {
    for (let item = start; item < end; item++) {
      for (let i = 0; i < this.patch.indices.length; i++)
        if (this.locate(this.poses[item]!, i)) visitor.visit(point.applyMatrix4(matrix))
    }
  }

  /** Writes where a vertex of the patch really is into `point`, and tells whether that is finite. */
  private locate(pose: Pose, i: number): boolean {
    deform(pose, point.fromArray(this.patch.points, 3 * i), this.patch.indices[i]!)
    if (!pose.bones) point.applyMatrix4(toRoot.fromArray(pose.matrices))
    return Number.isFinite(point.x + point.y + point.z)
  }
}
