import { Vector4 } from 'three'
import type { Matrix4 } from 'three'
import type { Lens, LineOfSight } from '../../math/optics/Lens.js'
import type { Plane } from './Plane.js'

const origin = /* @__PURE__ */ new Vector4()

/** Where a placed group belongs, in terms that survive a camera move: a pixel and an apparent size. */
export class Solution implements LineOfSight {
  rayX = NaN
  rayY = NaN
  slopeX = NaN
  slopeY = NaN
  /** The group's scale divided by its plane's `planeW`, or 0 to keep the parent's scale. */
  apparentScale = NaN

  /** How far content at scale 1 stands out of the plane, if it is to be kept off the camera. */
  front = 0
  /** The z in camera space, at scale 1, of the content's point that is on the plane. */
  pivotZ = 0

  /** Where the group's origin is drawn. NaN until it has been solved once. */
  xPx = NaN
  yPx = NaN
  /** Extra scale along the camera's axes. */
  stretchX = 1
  stretchY = 1
  stretchZ = 1
  /** Whether an anchor's pixel allows for the size of its content. */
  alignsContent = false

  get exists(): boolean {
    return !Number.isNaN(this.rayX)
  }

  get stretched(): boolean {
    return this.stretchX !== 1 || this.stretchY !== 1 || this.stretchZ !== 1
  }

  /** Finds the line of sight through the pixel. Call it after a new pixel or lens, ahead of `locate`. */
  aim(lens: Lens): void {
    lens.aim(this)
  }

  /** Gives the group's origin in camera space and, in `w`, its scale. The result is shared. */
  locate(lens: Lens, { distance }: Plane): Vector4 {
    const { apparentScale } = this
    let scale = 1
    if (apparentScale) {
      // Content that would cross the near plane moves back, which leaves its outline as it is.
      const reach = apparentScale * this.front
      distance = Math.max(distance, (lens.near + reach * lens.w.w) / (1 + reach * lens.w.z))
      scale = apparentScale * (lens.w.w - lens.w.z * distance)
    }
    origin.x = this.rayX + this.slopeX * distance
    origin.y = this.rayY + this.slopeY * distance
    origin.z = -distance - scale * this.pivotZ
    origin.w = scale
    return origin
  }

  /** The group's transform in camera space, given its axes there. */
  toView(axes: Matrix4, lens: Lens, plane: Plane, target: Matrix4): Matrix4 {
    const { x, y, z, w: scale } = this.locate(lens, plane)
    const e = target.copy(axes).elements
    for (let column = 0; column < 12; column += 4) {
      e[column]! *= scale * this.stretchX
      e[column + 1]! *= scale * this.stretchY
      e[column + 2]! *= scale * this.stretchZ
    }
    e[12] = x
    e[13] = y
    e[14] = z
    return target
  }
}
