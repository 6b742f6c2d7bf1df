import { Vector3 } from 'three'
import type { Box3, Matrix4 } from 'three'

const point = /* @__PURE__ */ new Vector3()

/** A growable list of finite points that keeps its memory when it is emptied. */
export class PointList {
  /** x, y, z, x, y, z… */
  data: Float64Array
  /** The number of entries of `data` in use: three per point. */
  end = 0
  /** How far the true surface may lie outside these points, as a share of their extent. */
  slack = 0

  constructor(capacity = 8) {
    this.data = new Float64Array(capacity * 3)
  }

  clear(): void {
    this.end = this.slack = 0
  }

  /** Leaves out a point that holds NaN or infinity. */
  add({ x, y, z }: Vector3): void {
    if (!Number.isFinite(x + y + z)) return
    const { end } = this
    if (end === this.data.length) {
      const old = this.data
      this.data = new Float64Array(end * 2 + 3)
      this.data.set(old)
    }
    const { data } = this
    data[end] = x
    data[end + 1] = y
    data[end + 2] = z
    this.end = end + 3
  }

  /** @param offset An index into `data`. */
  get(offset: number, target: Vector3): Vector3 {
    return target.fromArray(this.data, offset)
  }

  addAll(source: PointList, matrix: Matrix4): void {
    for (let i = 0; i < source.end; i += 3) this.add(source.get(i, point).applyMatrix4(matrix))
    this.slack = Math.max(this.slack, source.slack)
  }

  addCorners({ min, max }: Box3): void {
    for (let i = 0; i < 8; i++) {
      this.add(point.set((i & 1 ? max : min).x, (i & 2 ? max : min).y, (i & 4 ? max : min).z))
    }
  }

  bounds(target: Box3): Box3 {
    target.makeEmpty()
    for (let i = 0; i < this.end; i += 3) target.expandByPoint(this.get(i, point))
    return target
  }
}
