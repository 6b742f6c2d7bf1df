import { Box3, Matrix4, Vector3, Vector4 } from 'three'
import type { BufferAttribute, Mesh } from 'three'
import type { PoseReader } from '../Poses.js'
import type { Walk } from '../Walk.js'

const point = /* @__PURE__ */ new Vector3()

/**
 * A few numbers that move as far as any vertex does, and are much cheaper to work out: for the box
 * of each part and of each bone's vertices, where its centre and its three half edges go.
 */
export class Markers implements PoseReader {
  /** Holds all boxes that have been read. */
  readonly box = new Box3()
  private numbers: number[] = []
  /** Those of a mesh's bones, and those of its morph targets. */
  private readonly boxes = new Map<object, Box3[]>()
  private mesh!: Mesh
  private readonly matrix = new Matrix4()

  constructor(private readonly walk: Walk) {}

  /** Twelve numbers a box: for each axis, the centre and the three half edges. */
  read(): number[] {
    this.numbers = []
    this.walk.visit(undefined, this)
    return this.numbers
  }

  part(matrix: Matrix4, mesh: Mesh): void {
    this.mesh = mesh
    this.matrix.copy(matrix)
    if (!('skeleton' in mesh)) this.add(matrix, this.walk.shapeOf(mesh)!.box, true)
  }

  bone(matrix: Matrix4, { geometry }: Mesh, index: number): void {
    let boxes = this.boxes.get(geometry)
    if (!boxes) {
      this.boxes.set(geometry, (boxes = []))
      const { position, skinIndex, skinWeight } = geometry.attributes as Record<
        string,
        BufferAttribute
      >
      const joints = new Vector4()
      const weights = new Vector4()
      for (let i = 0; i < position!.count; i++) {
        point.fromBufferAttribute(position!, i)
        joints.fromBufferAttribute(skinIndex!, i)
        weights.fromBufferAttribute(skinWeight!, i)
        for (let j = 0; j < 4; j++)
          if (weights.getComponent(j))
            (boxes[joints.getComponent(j)] ??= new Box3()).expandByPoint(point)
      }
    }
    if (boxes[index]) this.add(matrix, boxes[index], true)
  }

  list(influences: ArrayLike<number>): void {
    const targets = this.mesh.geometry.morphAttributes.position as BufferAttribute[]
    let boxes = this.boxes.get(targets)
    if (!boxes)
      this.boxes.set(
        targets,
        (boxes = targets.map((target) => new Box3().setFromBufferAttribute(target))),
      )
    const matrix = new Matrix4()
    boxes.forEach((box, i) =>
      this.add(
        matrix
          .copy(this.matrix)
          .setPosition(0, 0, 0)
          .multiplyScalar(influences[i] ?? 0),
        box,
        false,
      ),
    )
  }

  private add({ elements: e }: Matrix4, { min, max }: Box3, isDrawn: boolean): void {
    const { box } = this
    for (let axis = 0; axis < 3; axis++) {
      const a = e[axis]! / 2
      const b = e[axis + 4]! / 2
      const c = e[axis + 8]! / 2
      const centre = a * (max.x + min.x) + b * (max.y + min.y) + c * (max.z + min.z) + e[axis + 12]!
      const x = a * (max.x - min.x)
      const y = b * (max.y - min.y)
      const z = c * (max.z - min.z)
      this.numbers.push(centre, x, y, z)
      if (!isDrawn) continue
      const half = Math.abs(x) + Math.abs(y) + Math.abs(z)
      if (centre - half < box.min.getComponent(axis)) box.min.setComponent(axis, centre - half)
      if (centre + half > box.max.getComponent(axis)) box.max.setComponent(axis, centre + half)
    }
  }
}

/** How far, along each axis, any point at `middle` can be from halfway between its two ends. */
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
