import { Box3, Vector3 } from 'three'
import type { Matrix4, Mesh, Object3D, Sprite } from 'three'
import type { Convex } from '../../math/outline/Convex.js'
import { IDENTITY_MATRIX } from '../../math/identity.js'
import type { Deformation } from '../readers/Deformation.js'
import { readSelected, selectDrawn } from '../readers/drawnVertices.js'
import { Sprites } from './Sprites.js'
import { Copies } from '../shapes/Copies.js'
import { Search } from '../shapes/Search.js'
import type { Shape } from '../shapes/Shape.js'
import { Vertices } from '../shapes/Vertices.js'
import { Winners } from './Winners.js'

/** A part this many times smaller than another was scaled away, which is how many models hide a part. */
const SPECK = 1e5
const search = /* @__PURE__ */ new Search()
const point = /* @__PURE__ */ new Vector3()
const axis = /* @__PURE__ */ new Vector3()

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
  readonly objects: Object3D[] = []
  sprites: Sprites | undefined
  hasSprites = false
  isEmpty = true
  /** What stands in for the hull, if `bounds` asks for that. A sphere fills `box`. */
  private standIn: 'box' | 'sphere' | undefined
  private readonly winners = new Winners()
  /** The vertices of skinned and morphed parts, which cannot be shared with others of their geometry. */
  private readonly posed: Vertices[] = []
  private posedCount = 0
  private partCount = 0
  /** The sizes of the largest and the smallest part, and the least size at which a part counts. */
  private largest = NaN
  private smallest = NaN
  private least = NaN

  /** Whether some parts are too small to count. If so, call `begin(true)` and add all parts again. */
  get hasSpecks(): boolean {
    return this.smallest * SPECK < this.largest
  }

  begin(withoutSpecks?: boolean): void {
    this.least = withoutSpecks ? this.largest / SPECK : 0
    this.largest = this.posedCount = this.partCount = 0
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
    const shape = (this.posed[this.posedCount++] ??= new Vertices())
    selectDrawn(mesh)
    readSelected(mesh.geometry, shape, pose)
    this.add(shape, matrix, mesh)
  }

  addSprite(sprite: Sprite, shape: Shape, matrix: Matrix4): void {
    ;(this.sprites ??= new Sprites()).add(sprite, shape, matrix)
  }

  end(): void {
    const { box, parts, objects, posed } = this
    if (objects.length > this.partCount) objects.length = this.partCount
    if (posed.length > this.posedCount) posed.length = this.posedCount
    parts.end()
    this.winners.clear()
    this.standIn = undefined
    this.hasSprites = !!this.sprites?.count
    this.isEmpty = !(parts.count || this.hasSprites)
    this.face(IDENTITY_MATRIX, 1)

    box.makeEmpty()
    if (this.isEmpty) return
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
    this.sprites?.face(toView, depth)
  }

  farthest(direction: Vector3, target: Vector3): void {
    const { box, standIn, winners } = this
    if (standIn)
      return (standIn === 'box' ? farthestOfBox : farthestOfSphere)(box, direction, target)

    winners.seed(search.start(direction))
    this.parts.search(search)
    if (search.finds && search.usedTree) winners.add(search.point)
    // Sprites turn with the view, so their corners are never kept as winners.
    this.sprites?.shape.search(search)
    target.copy(search.point)
  }

  farthestKnown(direction: Vector3, target: Vector3): boolean {
    if (this.standIn || !this.winners.seed(search.start(direction))) return false
    target.copy(search.point)
    return true
  }

  /** Becomes a box. */
  setBox(bounds: Box3): void {
    this.isEmpty = this.box.copy(bounds).isEmpty()
    this.hasSprites = false
    this.standIn = 'box'
  }

  /** Becomes the sphere about its centre that holds it. */
  setSphere(): void {
    const { box } = this
    if (this.isEmpty) return
    const centre = box.getCenter(rounder.centre)
    box.getSize(point)
    rounder.radius = Math.max(point.x, point.y, point.z) / 2
    this.parts.visit(rounder, IDENTITY_MATRIX)
    this.sprites?.shape.visit(rounder, IDENTITY_MATRIX)
    box.set(centre, centre).expandByScalar(rounder.radius)
    this.hasSprites = false
    this.standIn = 'sphere'
  }
}

function farthestOfBox({ min, max }: Box3, { x, y, z }: Vector3, target: Vector3): void {
  target.x = (x > 0 ? max : min).x
  target.y = (y > 0 ? max : min).y
  target.z = (z > 0 ? max : min).z
}

/** For the sphere that fills a cube. */
function farthestOfSphere({ min, max }: Box3, { x, y, z }: Vector3, target: Vector3): void {
  const scale = (max.x - min.x) / (Math.sqrt(x * x + y * y + z * z) || 1)
  target.x = (min.x + max.x + x * scale) / 2
  target.y = (min.y + max.y + y * scale) / 2
  target.z = (min.z + max.z + z * scale) / 2
}
