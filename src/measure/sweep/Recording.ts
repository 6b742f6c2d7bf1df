import { Box3, Matrix4, Vector3 } from 'three'
import type { Mesh, Object3D, Sprite } from 'three'
import { IDENTITY_MATRIX } from '../../math/identity.js'
import type { Extent } from '../extent/Extent.js'
import type { Deformation } from '../readers/Deformation.js'
import { Copies } from '../shapes/Copies.js'
import { expandByPlacedBox } from '../shapes/placedBox.js'
import type { Shape } from '../shapes/Shape.js'
import type { Collector, Walk } from '../walk/Walk.js'
import { Rig } from './Rig.js'
import { Trail } from './Trail.js'

const scratch = /* @__PURE__ */ new Matrix4()
const morphBox = /* @__PURE__ */ new Box3(/* @__PURE__ */ new Vector3())

/** Gathers pose after pose of some content into one shape. */
export class Recording implements Collector {
  readonly shape = new Copies()
  private readonly spriteBox = new Box3()
  private readonly trails: Trail[] = []
  private readonly rigs = new Map<Mesh, Rig>()
  private readonly lastAdded = new Map<Object3D, { shape: Shape; matrix: Matrix4 }>()
  private readonly markers = [NaN]
  private marked = 0

  /** @param sprites Takes the sprites, which are no part of a shape. */
  constructor(private readonly sprites: Extent) {}

  /**
   * Adds the content in its present pose.
   *
   * @returns Markers: a few numbers that move as far as any vertex does. For the box of each part and
   * each patch, and for each axis, they are where its centre and its three half edges have gone.
   */
  take(walk: Walk): number[] {
    this.marked = 0
    walk.visit(this)
    return this.markers.slice(0, this.marked)
  }

  /** Brings `shape` up to date, and returns a box that holds all poses so far. */
  end(): Box3 {
    for (const trail of this.trails) trail.end()
    this.shape.end()
    return this.spriteBox.clone().union(this.shape.box)
  }

  add(shape: Shape, matrix: Matrix4, object: Object3D): void {
    this.mark(shape.box, matrix.elements)
    const last = this.lastAdded.get(object)
    if (last?.shape === shape && last.matrix.equals(matrix)) return
    this.lastAdded.set(object, { shape, matrix: last?.matrix.copy(matrix) ?? matrix.clone() })
    this.shape.put(shape, matrix.elements)
  }

  addSprite(sprite: Sprite, shape: Shape, matrix: Matrix4): void {
    this.mark(shape.box, matrix.elements)
    expandByPlacedBox(this.spriteBox, shape.box, matrix.elements, 0, 4)
    this.sprites.addSprite(sprite, shape, matrix)
  }

  addDeformed(pose: Deformation, matrix: Matrix4, mesh: Mesh): void {
    // An instance is hidden by scaling it to nothing.
    if (!matrix.getMaxScaleOnAxis()) return
    const rig = this.rigs.get(mesh) ?? new Rig(mesh)
    const { patches, reaches, poses } = rig
    const { matrices, influences } = rig.addPose(pose, matrix)
    for (const { box, bone } of patches) this.mark(box, matrices, 16 * bone)
    reaches.forEach((reach, i) => {
      scratch.fromArray(matrices, 16 * (patches[0]?.bone ?? 0)).setPosition(0, 0, 0)
      morphBox.max.copy(reach)
      this.mark(morphBox, scratch.multiplyScalar(influences?.[i] ?? 0).elements)
    })
    if (this.rigs.has(mesh)) return
    this.rigs.set(mesh, rig)
    for (const patch of patches) {
      const trail = new Trail(patch, poses)
      trail.end()
      this.trails.push(trail)
      this.shape.put(trail, IDENTITY_MATRIX.elements)
    }
  }

  private mark({ min, max }: Box3, matrix: ArrayLike<number>, offset = 0): void {
    const { markers } = this
    for (let at = offset; at < offset + 3; at++) {
      const a = matrix[at]! / 2
      const b = matrix[at + 4]! / 2
      const c = matrix[at + 8]! / 2
      markers[this.marked++] =
        a * (max.x + min.x) + b * (max.y + min.y) + c * (max.z + min.z) + matrix[at + 12]!
      markers[this.marked++] = a * (max.x - min.x)
      markers[this.marked++] = b * (max.y - min.y)
      markers[this.marked++] = c * (max.z - min.z)
    }
  }
}

/** From the markers of three poses: how far any point of `middle` can lie from halfway between the others. */
export function bulgeOf(start: number[], middle: number[], end: number[]): Vector3 {
  const most = [0, 0, 0]
  // Something has appeared or gone.
  if (start.length !== middle.length || middle.length !== end.length) most.fill(Infinity)
  for (let i = 0; i < middle.length; i += 4) {
    let sum = 0
    for (let j = i; j < i + 4; j++) sum += Math.abs(middle[j]! - (start[j]! + end[j]!) / 2)
    if (sum > most[(i / 4) % 3]!) most[(i / 4) % 3] = sum
  }
  return new Vector3().fromArray(most)
}
