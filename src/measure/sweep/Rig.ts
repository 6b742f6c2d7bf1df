import { Box3, Vector3, Vector4 } from 'three'
import type { BufferAttribute, Mesh } from 'three'
import { markSelected, selectDrawn } from '../readers/drawnVertices.js'

/** The box, before any pose, of the vertices that each bone moves. Without a skin there is one. */
type BoneBoxes = { bone: number; box: Box3 }[]

const point = /* @__PURE__ */ new Vector3()
const joints = /* @__PURE__ */ new Vector4()
const weights = /* @__PURE__ */ new Vector4()

function mainOf({ x, y, z, w }: Vector4): number {
  return [x, y, z, w].indexOf(Math.max(x, y, z, w))
}

/** What it takes to bound a skinned or morphed mesh in any pose, without working out its vertices. */
export class Rig {
  /** The drawn vertices, with those that mostly follow the same bone together. */
  readonly indices: number[] = []
  /** For each morph target, the most that it moves a vertex along each axis. */
  readonly reaches: Vector3[]
  readonly whole: BoneBoxes
  private readonly runs = new Map<number, BoneBoxes>()
  private readonly position: BufferAttribute

  constructor(private readonly mesh: Mesh) {
    const { geometry } = mesh
    const { indices } = this
    this.position = geometry.attributes.position as BufferAttribute
    const mainBones: number[] = []
    selectDrawn(mesh)
    const { marks, first, last } = markSelected(geometry)
    for (let index = first; index <= last; index++) {
      if (!marks[index]) continue
      indices.push(index)
      this.readSkin(index)
      mainBones[index] = joints.getComponent(Math.max(0, mainOf(weights)))
    }
    indices.sort((a, b) => mainBones[a]! - mainBones[b]!)
    this.whole = this.boxesOf(0, indices.length)

    const base = new Vector3()
    this.reaches = (geometry.morphAttributes.position ?? []).map((target) => {
      const reach = new Vector3()
      for (const index of indices) {
        if (!geometry.morphTargetsRelative) base.fromBufferAttribute(this.position, index)
        reach.max(point.fromBufferAttribute(target, index).sub(base)).max(point.negate())
      }
      return reach
    })
  }

  /** Those of a run of `indices`: all of them, or a leaf of a tree. */
  boxesOfRun(start: number, end: number): BoneBoxes {
    if (end - start === this.indices.length) return this.whole
    let boxes = this.runs.get(start)
    if (!boxes) this.runs.set(start, (boxes = this.boxesOf(start, end)))
    return boxes
  }

  private boxesOf(start: number, end: number): BoneBoxes {
    const boxes = new Map<number, Box3>()
    for (const index of this.indices.slice(start, end)) {
      this.readSkin(index)
      point.fromBufferAttribute(this.position, index)
      for (let i = 0; i < 4; i++) {
        if (!weights.getComponent(i) || !Number.isFinite(point.lengthSq())) continue
        const bone = joints.getComponent(i)
        if (!boxes.has(bone)) boxes.set(bone, new Box3())
        boxes.get(bone)!.expandByPoint(point)
      }
    }
    return Array.from(boxes, ([bone, box]) => ({ bone, box }))
  }

  private readSkin(index: number): void {
    const { skinIndex, skinWeight } = this.mesh.geometry.attributes
    if (!('skeleton' in this.mesh && skinIndex && skinWeight)) {
      joints.setScalar(0)
      weights.set(1, 0, 0, 0)
      return
    }
    joints.fromBufferAttribute(skinIndex as BufferAttribute, index)
    weights.fromBufferAttribute(skinWeight as BufferAttribute, index)
  }
}
