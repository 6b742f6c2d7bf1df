import { Box3, Vector3 } from 'three'
import type { Matrix4 } from 'three'
import { IDENTITY } from '../../math/identity.js'
import { deform } from '../readers/Deformation.js'
import type { Deformation } from '../readers/Deformation.js'
import { expandByPlacedBox } from '../shapes/placedBox.js'
import type { Search } from '../shapes/Search.js'
import { Shape } from '../shapes/Shape.js'
import type { Visitor } from '../shapes/Shape.js'
import type { Rig } from './Rig.js'

const grown = /* @__PURE__ */ new Box3()
const point = /* @__PURE__ */ new Vector3()

/**
 * A mesh in one pose of a clip. A clip has too many to store, so vertices are worked out only where
 * a search gets to. A vertex lies between the places that its bones would each put it in, so the
 * boxes that those bones carry hold it.
 */
export class Posed extends Shape {
  private readonly pose: Deformation
  /** The most that the morph targets move a vertex. */
  private readonly morphed = new Vector3()

  constructor(
    private readonly rig: Rig,
    { geometry, influences, bones }: Deformation,
  ) {
    // The rig has the vertices in a good order already.
    super(Math.ceil(Math.sqrt(rig.indices.length)))
    this.pose = {
      geometry,
      influences: influences && Array.from(influences),
      bones: bones && new Float32Array(bones),
    }
    rig.reaches.forEach((reach, i) =>
      this.morphed.addScaledVector(reach, Math.abs(influences?.[i] ?? 0)),
    )
    this.filled = rig.indices.length
    this.end()
  }

  private locate(item: number, target: Vector3): void {
    const index = this.rig.indices[item]!
    target.fromBufferAttribute(this.pose.geometry.attributes.position!, index)
    deform(this.pose, target, index)
  }

  enclose(start: number, end: number, target: Box3): void {
    const bones = this.pose.bones ?? IDENTITY.elements
    target.makeEmpty()
    for (const { bone, box } of this.rig.boxesOfRun(start, end)) {
      const carried = this.pose.influences ? grown.copy(box).expandByVector(this.morphed) : box
      expandByPlacedBox(target, carried, bones, 16 * bone, 4)
    }
  }

  searchRun(start: number, end: number, search: Search): void {
    search.limit = -Infinity
    for (let i = start; i < end; i++) {
      this.locate(i, point)
      const reach = point.dot(search.direction)
      if (!(reach > search.limit && reach < Infinity)) continue
      search.limit = reach
      if (reach <= search.reach) continue
      search.reach = reach
      search.point.copy(point)
      search.finds++
    }
  }

  protected visitRun(start: number, end: number, visitor: Visitor, matrix: Matrix4): void {
    for (let i = start; i < end; i++) {
      this.locate(i, point)
      if (Number.isFinite(point.lengthSq())) visitor.visit(point.applyMatrix4(matrix))
    }
  }
}
