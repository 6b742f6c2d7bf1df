import { Vector4 } from 'three'
import type { Camera, Vector3 } from 'three'
import { hasArea } from '../rect.js'
import type { Size } from '../rect.js'

/** three's `WebGPUCoordinateSystem`, which older releases do not export. */
const WEBGPU_COORDINATES = 2001

/** A place on the screen, in pixels, and a depth along the view axis, in world units. */
export interface ScreenPoint {
  x: number
  y: number
  distance: number
}

/** The line of points, in camera space, that are all drawn at the pixel (`xPx`, `yPx`). */
export interface LineOfSight {
  xPx: number
  yPx: number
  /** Where the line is at depth 0, and how far it runs for each unit of depth. */
  rayX: number
  rayY: number
  slopeX: number
  slopeY: number
}

const scratch: LineOfSight = { xPx: NaN, yPx: NaN, rayX: NaN, rayY: NaN, slopeX: NaN, slopeY: NaN }

/**
 * A projection matrix restated in pixels. A point `p` in camera space is drawn at
 * `(x · p / w · p, y · p / w · p)`, so the screen line at pixel `c` is the plane `x − c·w`.
 * Nothing else is read from the camera, which is why every kind of projection works.
 */
export class Lens {
  readonly x = new Vector4()
  readonly y = new Vector4()
  readonly w = new Vector4()
  /** Pixels per world unit on the plane whose `planeW` is 1. For any other plane, divide by its own. */
  readonly focal: Size = { width: NaN, height: NaN }
  /** The least and the greatest depth at which flat content is safely drawn. */
  near = NaN
  far = NaN
  /** False at zero size, or while the projection holds NaN. */
  valid = false
  set(camera: Pick<Camera, 'projectionMatrix'> & { coordinateSystem?: number }, size: Size): this {
    const e = camera.projectionMatrix.elements
    const { x, y, w, focal } = this
    w.set(e[3], e[7], e[11], e[15])
    x.set(e[0], e[4], e[8], e[12])
      .add(w)
      .multiplyScalar(size.width / 2)
    y.set(e[1], e[5], e[9], e[13])
      .sub(w)
      .multiplyScalar(size.height / -2)
    focal.width = Math.sqrt(x.x * x.x + x.y * x.y)
    focal.height = Math.sqrt(y.x * y.x + y.y * y.y)
    this.valid = hasArea(size) && hasArea(focal) && Number.isFinite(x.dot(y))

    // Near and far are the depths that the matrix takes to the two ends of the clip range.
    const reversed = e[11] * e[14] < e[10] * e[15]
    const lowest = reversed || camera.coordinateSystem === WEBGPU_COORDINATES ? 0 : -1
    const atLowest = (e[14] - lowest * e[15]) / (e[10] - lowest * e[11])
    const atHighest = (e[14] - e[15]) / (e[10] - e[11])
    const near = reversed ? atHighest : atLowest
    const limit = reversed ? atLowest : atHighest
    const far = limit > near ? limit : Infinity
    // A plane exactly on a clipping plane flickers, so keep a hair inside.
    this.near = w.z ? near * 1.001 : near + (far - near) * 1e-6
    this.far = w.z ? far * 0.999 : far - (far - near) * 1e-6
    return this
  }

  /** Finds the line through the pixel of `line`: where two screen planes meet. */
  aim(line: LineOfSight): void {
    const { x, y, w } = this
    const { xPx, yPx } = line
    const a = x.x - xPx * w.x
    const b = x.y - xPx * w.y
    const c = y.x - yPx * w.x
    const d = y.y - yPx * w.y
    const inverse = 1 / (a * d - b * c)
    const u = (xPx * w.w - x.w) * inverse
    const v = (yPx * w.w - y.w) * inverse
    const du = (x.z - xPx * w.z) * inverse
    const dv = (y.z - yPx * w.z) * inverse
    line.rayX = u * d - b * v
    line.rayY = a * v - u * c
    line.slopeX = du * d - b * dv
    line.slopeY = a * dv - du * c
  }

  /** The point in camera space that is drawn at `point`. */
  unproject(point: ScreenPoint, target: Vector3): Vector3 {
    scratch.xPx = point.x
    scratch.yPx = point.y
    this.aim(scratch)
    target.x = scratch.rayX + scratch.slopeX * point.distance
    target.y = scratch.rayY + scratch.slopeY * point.distance
    target.z = -point.distance
    return target
  }

  /** Where a point in camera space is drawn. */
  project(point: Vector3, target: ScreenPoint): ScreenPoint {
    const { x, y, w } = this
    const depth = w.x * point.x + w.y * point.y + w.z * point.z + w.w
    target.x = (x.x * point.x + x.y * point.y + x.z * point.z + x.w) / depth
    target.y = (y.x * point.x + y.y * point.y + y.z * point.z + y.w) / depth
    target.distance = -point.z
    return target
  }
}

export function createScreenPoint(): ScreenPoint {
  return { x: NaN, y: NaN, distance: NaN }
}
