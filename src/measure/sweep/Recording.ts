import { Box3, Matrix4, Vector3 } from 'three'
import type { Mesh, Object3D, Sprite } from 'three'
import type { Extent } from '../Extent.js'
import type { Deformation } from '../readers/Deformation.js'
import { Copies } from '../shapes/Copies.js'
import { expandByPlacedBox } from '../shapes/placedBox.js'
import type { Shape } from '../shapes/Shape.js'
import type { Collector, Walk } from '../Walk.js'
import { Posed } from './Posed.js'
import { Rig } from './Rig.js'

const scratch = /* @__PURE__ */ new Matrix4()
const morphBox = /* @__PURE__ */ new Box3(/* @__PURE__ */ new Vector3())

/** Gathers pose after pose of some content into one shape. */
export class Recording implements Collector {
  readonly shape = new Copies()
  /** Holds all poses so far. */
  readonly box = new Box3()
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
   * each bone, and for each axis, they are where its centre and its three half edges have gone.
   */
  take(walk: Walk): number[] {
    this.marked = 0
    walk.visit(this)
    return this.markers.slice(0, this.marked)
  }

  add(shape: Shape, matrix: Matrix4, object: Object3D): void {
    this.mark(shape.box, matrix.elements)
    this.keep(shape, matrix, object)
  }

  addSprite(sprite: Sprite, shape: Shape, matrix: Matrix4): void {
    this.mark(shape.box, matrix.elements)
    expandByPlacedBox(this.box, shape.box, matrix.elements, 0, 4)
    this.sprites.addSprite(sprite, shape, matrix)
  }

  addDeformed(pose: Deformation, matrix: Matrix4, mesh: Mesh): void {
    const { bones, influences } = pose
    const rig = this.rigs.get(mesh) ?? new Rig(mesh)
    this.rigs.set(mesh, rig)
    for (const { bone, box } of rig.whole) this.mark(box, bones ?? matrix.elements, 16 * bone)
    const firstBone = rig.whole[0]?.bone ?? 0
    rig.reaches.forEach((reach, i) => {
      scratch.fromArray(bones ?? matrix.elements, 16 * firstBone).setPosition(0, 0, 0)
      morphBox.max.copy(reach)
      this.mark(morphBox, scratch.multiplyScalar(influences?.[i] ?? 0).elements)
    })
    this.keep(new Posed(rig, pose), matrix, mesh)
  }

  private keep(shape: Shape, matrix: Matrix4, object: Object3D): void {
    const last = this.lastAdded.get(object)
    if (last?.shape === shape && last.matrix.equals(matrix)) return
    this.lastAdded.set(object, { shape, matrix: matrix.clone() })
    if (this.shape.put(shape, matrix.elements))
      expandByPlacedBox(this.box, shape.box, matrix.elements, 0, 4)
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

/** From the markers of three poses: how far any point of the second can be from between its ends. */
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
