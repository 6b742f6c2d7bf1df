import { Vector3 } from 'three'
import type { Matrix4, Vector4 } from 'three'
import type { Convex } from './Convex.js'
import { createScreenPoint } from '../optics/Lens.js'
import type { Lens } from '../optics/Lens.js'
import type { Rect } from '../rect.js'

/** All in camera space. */
const direction = /* @__PURE__ */ new Vector3()
const tilted = /* @__PURE__ */ new Vector3()
const deepest = /* @__PURE__ */ new Vector3()
const ahead = /* @__PURE__ */ new Vector3()
const behind = /* @__PURE__ */ new Vector3()
const point = /* @__PURE__ */ new Vector3()
/** Where the near plane is. */
const cut = { z: NaN }
/** In the shape's coordinates. */
const local = /* @__PURE__ */ new Vector3()
const pixel = /* @__PURE__ */ createScreenPoint()

/**
 * The rectangle on screen around what lies past the near plane of a shape.
 *
 * @param toView Leads from the shape's coordinates to camera space.
 * @param near The depth at which it is cut.
 * @returns False if nothing does.
 */
export function outlineRect(
  shape: Convex,
  toView: Matrix4,
  lens: Lens,
  target: Rect,
  near = lens.near,
): boolean {
  farthestInView(shape, toView, direction.set(0, 0, -1), deepest)
  cut.z = -near
  if (!(deepest.z <= cut.z)) return false
  touchSide(shape, toView, lens, lens.x, -1)
  target.left = pixel.x
  touchSide(shape, toView, lens, lens.x, 1)
  target.width = pixel.x - target.left
  touchSide(shape, toView, lens, lens.y, -1)
  target.top = pixel.y
  touchSide(shape, toView, lens, lens.y, 1)
  target.height = pixel.y - target.top
  return true
}

/** Moves a screen line out to the point that reaches farthest past it, until none does. */
function touchSide(shape: Convex, toView: Matrix4, lens: Lens, row: Vector4, side: number): void {
  const { w } = lens
  const across = row === lens.x
  lens.project(deepest, pixel)
  for (let round = 0; round < 32; round++) {
    const edge = across ? pixel.x : pixel.y
    direction.x = side * (row.x - edge * w.x)
    direction.y = side * (row.y - edge * w.y)
    direction.z = side * (row.z - edge * w.z)
    farthestInView(shape, toView, direction, point)
    if (point.z > cut.z) cutAtNear(shape, toView)
    lens.project(point, pixel)
    if (!(side * ((across ? pixel.x : pixel.y) - edge) > 1e-7)) return
  }
}

/**
 * Replaces `point`, which is before the near plane, by the farthest point on that plane. That lies
 * on an edge through the plane: the one that stays outermost when `direction` is tilted square to it.
 */
function cutAtNear(shape: Convex, toView: Matrix4): void {
  ahead.copy(deepest)
  behind.copy(point)
  for (let round = 0; round < 32; round++) {
    tilted.copy(direction).z -=
      (direction.dot(behind) - direction.dot(ahead)) / (behind.z - ahead.z)
    farthestInView(shape, toView, tilted, point)
    if (!(tilted.dot(point) - tilted.dot(ahead) > 1e-9)) break
    ;(point.z > cut.z ? behind : ahead).copy(point)
  }
  point.lerpVectors(ahead, behind, (cut.z - ahead.z) / (behind.z - ahead.z))
}

function farthestInView(
  shape: Convex,
  toView: Matrix4,
  { x, y, z }: Vector3,
  target: Vector3,
): void {
  const e = toView.elements
  local.x = x * e[0] + y * e[1] + z * e[2]
  local.y = x * e[4] + y * e[5] + z * e[6]
  local.z = x * e[8] + y * e[9] + z * e[10]
  shape.farthest(local, target)
  target.applyMatrix4(toView)
}
