import { Box3, Vector3 } from 'three'
import type { Matrix4, Mesh, Object3D, Sprite } from 'three'
import type { Convex } from '../../math/outline/Convex.js'
import { IDENTITY } from '../../math/identity.js'
import type { Deformation } from '../readers/Deformation.js'
import { readSelected, selectDrawn } from '../readers/drawnVertices.js'
import { Sprites } from './Sprites.js'
import { Copies } from '../shapes/Copies.js'
import { cornerOf } from '../shapes/cornerOf.js'
import { PointList } from '../shapes/PointList.js'
import { Search } from '../shapes/Search.js'
import type { Shape, Visitor } from '../shapes/Shape.js'
import { Shortlists } from '../shapes/Shortlists.js'
import { Vertices } from '../shapes/Vertices.js'

/** Up to this many points are tried one by one. */
const FEW = 48
/** How many answers are kept. */
const ANSWERS = 16
/** A search that costs more than this may be worth a shortlist. */
const COSTLY = 100
/** A part this many times smaller than another is one that was scaled away, as models do to hide it. */
const SPECK = 1e5
const search = /* @__PURE__ */ new Search()
const point = /* @__PURE__ */ new Vector3()
const axis = /* @__PURE__ */ new Vector3()

/** Lists points, and gives up once they are too many. */
const lister = {
  list: /* @__PURE__ */ new PointList(),
  wants: (): boolean => lister.list.end <= 3 * FEW,
  visit: (point: Vector3): void => lister.list.add(point),
}

/** Finds how far from `centre` the farthest point is. */
const rounder = {
  centre: /* @__PURE__ */ new Vector3(),
  radius: NaN,
  wants({ min, max }: Box3): boolean {
    point.subVectors(max, rounder.centre).max(axis.subVectors(rounder.centre, min))
    return point.length() > rounder.radius
  },
  visit(point: Vector3): void {
    rounder.radius = Math.max(rounder.radius, point.distanceTo(rounder.centre))
  },
}

/** The convex hull of some objects. To fill it, call `begin`, `add` each part, and call `end`. */
export class Extent implements Convex {
  /** The tight box around it, with sprites facing +z. */
  readonly box = new Box3()
  readonly parts = new Copies()
  /** The object that each of `parts` comes from. */
  objects: Object3D[] = []
  sprites: Sprites | undefined
  /** All its points if they are few, else none. */
  readonly points = new PointList()
  /** That of a ball around each of `points`. */
  radius = 0
  hasSprites = false
  isEmpty = true
  /** What searches have cost, up to the point where answers are kept. */
  private spent = 0
  private answers: PointList | undefined
  private shortlists: Shortlists | undefined
  /** Shapes of its own, for vertices that are in a pose. */
  private spares: Vertices[] | undefined
  private sparesUsed = 0
  private partCount = 0
  /** The sizes of the largest and the smallest part, and the least that counts. */
  private largest = NaN
  private smallest = NaN
  private least = NaN

  /** Whether some parts are mere specks. If so, fill it once more, `withoutSpecks`. */
  get hasSpecks(): boolean {
    return this.smallest * SPECK < this.largest
  }

  begin(withoutSpecks?: boolean): void {
    this.least = withoutSpecks ? this.largest / SPECK : 0
    this.largest = this.sparesUsed = this.partCount = this.radius = 0
    this.smallest = Infinity
    this.parts.begin()
    if (this.sprites) this.sprites.count = 0
  }

  /** @param matrix Leads from the shape's coordinates to the extent's. */
  add(shape: Shape, matrix: Matrix4, object: Object3D): void {
    // A lone point has no size at any scale.
    const size = shape.box.max.distanceTo(shape.box.min) * matrix.getMaxScaleOnAxis()
    if ((size && size < this.least) || !this.parts.put(shape, matrix.elements)) return
    this.objects[this.partCount++] = object
    if (size > this.largest) this.largest = size
    if (size && size < this.smallest) this.smallest = size
  }

  addDeformed(pose: Deformation, matrix: Matrix4, mesh: Mesh): void {
    const shape = ((this.spares ??= [])[this.sparesUsed++] ??= new Vertices())
    selectDrawn(mesh)
    readSelected(mesh.geometry, shape, pose)
    this.add(shape, matrix, mesh)
  }

  addSprite(sprite: Sprite, shape: Shape, matrix: Matrix4): void {
    ;(this.sprites ??= new Sprites()).add(sprite, shape, matrix)
  }

  end(): void {
    const { box, parts, objects, spares } = this
    if (objects.length > this.partCount) objects.length = this.partCount
    // Sheds the spare room, as `parts` does.
    if (this.partCount && !parts.count) this.objects = objects.slice()
    parts.end()
    if (spares && spares.length > this.sparesUsed) spares.length = this.sparesUsed
    this.shortlists = undefined
    if (this.answers) this.answers.end = 0
    this.hasSprites = !!this.sprites?.count
    this.face(IDENTITY, 1)

    const { data, end } = this.points
    box.makeEmpty()
    for (let i = 0; i < end; i += 3) box.expandByPoint(point.fromArray(data, i))
    this.isEmpty = !(parts.count || this.hasSprites)
    if (end || this.isEmpty) return
    for (let i = 0; i < 6; i++) {
      this.farthest(axis.setScalar(0).setComponent(i >> 1, i & 1 ? 1 : -1), point)
      box.expandByPoint(point)
    }
  }

  /**
   * Turns the sprites to the camera.
   *
   * @param toView Leads from the extent's coordinates to camera space.
   * @param depth What three multiplies a sprite by that has no `sizeAttenuation`. By default, each
   * one's own depth.
   */
  face(toView: Matrix4, depth?: number): void {
    const { list } = lister
    this.sprites?.face(toView, depth)
    list.end = 0
    if (this.parts.count <= FEW) this.visit(lister)
    if (list.end > 3 * FEW) list.end = 0
    this.points.copy(list)
  }

  farthest(direction: Vector3, target: Vector3): void {
    const { points, parts, radius } = this
    if (points.end) {
      points.farthest(direction, target)
      if (!radius) return
      // Written out, as fractions that cross a call are garbage.
      const { x, y, z } = direction
      const scale = radius / (Math.sqrt(x * x + y * y + z * z) || 1)
      target.x += x * scale
      target.y += y * scale
      target.z += z * scale
      return
    }
    search.start(direction)
    const shortlist = this.shortlists?.get(direction)
    // An earlier answer is often nearly the best, and then rules out most boxes from the start.
    const known = shortlist ?? this.answers
    if (known?.end) {
      known.farthest(direction, search.point)
      search.reach = direction.dot(search.point)
    }
    if (!shortlist) parts.search(search)
    // A small model that is laid out once is not worth the memory of its answers.
    if (this.spent < 10 * COSTLY) this.spent += search.cost
    else if (search.finds) {
      const answers = (this.answers ??= new PointList())
      if (answers.end > 3 * ANSWERS) answers.end = 0
      answers.add(search.point)
    }
    if (search.cost > COSTLY) (this.shortlists ??= new Shortlists()).note(parts, direction)
    this.sprites?.shape.search(search)
    target.copy(search.point)
  }

  /** Becomes a box. */
  setBox(bounds: Box3): void {
    const { points } = this
    this.hasSprites = false
    points.end = this.radius = 0
    this.isEmpty = this.box.copy(bounds).isEmpty()
    if (this.isEmpty) return
    for (let i = 0; i < 8; i++) points.add(cornerOf(bounds, i, point))
  }

  /** Becomes the sphere about its centre that holds it. */
  setSphere(): void {
    const { box, points } = this
    if (this.isEmpty) return
    const centre = box.getCenter(rounder.centre)
    box.getSize(point)
    rounder.radius = Math.max(point.x, point.y, point.z) / 2
    this.visit(rounder)
    this.hasSprites = false
    points.end = 0
    points.add(centre)
    box.set(centre, centre).expandByScalar((this.radius = rounder.radius))
  }

  private visit(visitor: Visitor): void {
    this.parts.visit(visitor, IDENTITY)
    this.sprites?.shape.visit(visitor, IDENTITY)
  }
}
