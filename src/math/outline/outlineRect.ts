import { Vector3 } from 'three'
import type { Matrix4, Vector4 } from 'three'
import type { Convex } from './Convex.js'
import { createScreenPoint } from '../optics/Lens.js'
import type { Lens } from '../optics/Lens.js'
import type { Rect } from '../rect.js'

/** All in camera space. */
const direction = /* @__PURE__ */ new Vector3()
const tilted = /* @__PURE__ */ new Vector3()
/** A point of the shape that lies past the near plane. */
const visible = /* @__PURE__ */ new Vector3()
const ahead = /* @__PURE__ */ new Vector3()
const behind = /* @__PURE__ */ new Vector3()
const point = /* @__PURE__ */ new Vector3()
/** Where the near plane is. */
const cut = { z: NaN }
/** In the shape's coordinates. */
const local = /* @__PURE__ */ new Vector3()
const pixel = /* @__PURE__ */ createScreenPoint()

/**
 * The rectangle on screen around the part of a shape that lies past the near plane.
 *
 * @param toView Leads from the shape's coordinates to camera space.
 * @param plane Has the depth at which the shape is cut.
 * @returns False if no part does.
 */
export function outlineRect(
  shape: Convex,
  toView: Matrix4,
  lens: Lens,
  target: Rect,
  plane: { near: number },
): boolean {
  cut.z = -plane.near
  direction.set(0, 0, -1)
  if (!knownInView(shape, toView, visible)) farthestInView(shape, toView, direction, visible)
  if (!(visible.z <= cut.z)) return false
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

/**
 * Moves a screen line out to the point that reaches farthest past it, until none does. The points that
 * are known from earlier frames go first, so that mostly one search is left, to confirm the answer.
 */
function touchSide(shape: Convex, toView: Matrix4, lens: Lens, row: Vector4, side: number): void {
  const { w } = lens
  const across = row === lens.x
  lens.project(visible, pixel)
  let searching = false
  for (let round = 0; round < 32; round++) {
    const edge = across ? pixel.x : pixel.y
    direction.x = side * (row.x - edge * w.x)
    direction.y = side * (row.y - edge * w.y)
    direction.z = side * (row.z - edge * w.z)
    searching ||= !knownInView(shape, toView, point)
    if (searching) farthestInView(shape, toView, direction, point)
    if (point.z > cut.z) cutAtNear(shape, toView)
    lens.project(point, pixel)
    if (side * ((across ? pixel.x : pixel.y) - edge) > 1e-7) continue
    if (searching) return
    searching = true
  }
}

/**
 * Replaces `point`, which is before the near plane, by the farthest point on that plane. That
 * point lies on an edge of the hull that crosses the plane. To find the edge, this takes a point on each
 * side, tilts `direction` square to the line between them, and moves an end out until neither can.
 */
function cutAtNear(shape: Convex, toView: Matrix4): void {
  ahead.copy(visible)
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

function farthestInView(shape: Convex, toView: Matrix4, toward: Vector3, target: Vector3): void {
  shape.farthest(toLocal(toward, toView), target)
  target.applyMatrix4(toView)
}

/** Writes the known point that is farthest in `direction`. False unless that is past the near plane. */
function knownInView(shape: Convex, toView: Matrix4, target: Vector3): boolean {
  return (
    shape.farthestKnown(toLocal(direction, toView), target) &&
    target.applyMatrix4(toView).z <= cut.z
  )
}

function toLocal({ x, y, z }: Vector3, { elements: e }: Matrix4): Vector3 {
  local.x = x * e[0] + y * e[1] + z * e[2]
  local.y = x * e[4] + y * e[5] + z * e[6]
  local.z = x * e[8] + y * e[9] + z * e[10]
  return local
}
