import type { Vector3 } from 'three'

/** Points that are few enough to try one by one. It keeps its memory when it is emptied. */
export class PointList {
  /** x, y, z, x, y, z… */
  data = [NaN]
  /** How many entries of `data` are in use. */
  end = 0

  add({ x, y, z }: Vector3): void {
    const { data } = this
    data[this.end++] = x
    data[this.end++] = y
    data[this.end++] = z
  }

  /** Takes no more memory than it needs. */
  copy({ data, end }: PointList): void {
    if (this.data.length < end) this.data = data.slice(0, end)
    else for (let i = 0; i < end; i++) this.data[i] = data[i]!
    this.end = end
  }

  farthest({ x, y, z }: Vector3, target: Vector3): void {
    const { data, end } = this
    let most = -Infinity
    let best = 0
    for (let i = 0; i < end; i += 3) {
      const reach = x * data[i]! + y * data[i + 1]! + z * data[i + 2]!
      if (reach > most) {
        most = reach
        best = i
      }
    }
    target.x = data[best]!
    target.y = data[best + 1]!
    target.z = data[best + 2]!
  }
}
