import { Box2, Vector2, Vector3 } from 'three'
import type { Object3D } from 'three'
import { isSection } from '../graph/member.js'
import { Viewpoint } from '../layout/viewport/Viewpoint.js'
import { createScreenPoint } from '../math/optics/Lens.js'
import type { Rect } from '../math/rect.js'

/**
 * Where a rectangle of a resting camera's screen is drawn now that it belongs to the world.
 *
 * @param inside An object in the section.
 * @param distance The depth of the rectangle's plane, for the resting camera.
 * @returns undefined if it reaches behind the camera.
 */
export function fromSection(
  { left, top, width, height }: Rect,
  resting: Viewpoint,
  inside: Object3D,
  distance: number,
): Rect | undefined {
  let section = inside
  while (section.parent && !isSection(section)) section = section.parent
  const live = Viewpoint.of(resting.surface)
  const toView = live.fromWorld.clone().multiply(section.matrixWorld).multiply(resting.toWorld)
  const box = new Box2()
  for (let i = 0; i < 4; i++) {
    const corner = { x: left + (i & 1) * width, y: top + (i >> 1) * height, distance }
    const point = resting.lens.unproject(corner, new Vector3()).applyMatrix4(toView)
    const pixel = live.lens.project(point, createScreenPoint())
    if (pixel.distance < live.lens.near) return undefined
    box.expandByPoint(new Vector2(pixel.x, pixel.y))
  }
  const { min, max } = box
  return { left: min.x, top: min.y, width: max.x - min.x, height: max.y - min.y }
}
