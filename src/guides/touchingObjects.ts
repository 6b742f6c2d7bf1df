import { Vector3 } from 'three'
import type { Matrix4, Mesh, Object3D } from 'three'
import { createScreenPoint } from '../math/optics/Lens.js'
import type { Lens } from '../math/optics/Lens.js'
import type { Rect } from '../math/rect.js'
import type { Extent } from '../measure/extent/Extent.js'
import { motionOf } from '../measure/walk/marks.js'
import { Search } from '../measure/shapes/Search.js'

/** An object that sets a side of some content, and the pixel at which it does. */
export interface Touch {
  name: string
  side: 'left' | 'top' | 'right' | 'bottom'
  x: number
  y: number
}

/**
 * The objects that reach farthest toward each side of `rect`, each once.
 *
 * @param root The group whose content it is.
 */
export function touchingObjects(
  { parts, objects, sprites }: Extent,
  root: Object3D,
  toView: Matrix4,
  lens: Lens,
  { left, top, width, height }: Rect,
): Touch[] {
  const touches = new Map<Object3D, Touch>()
  const transposed = toView.clone().setPosition(0, 0, 0).transpose()
  for (const [side, row, edge, sign] of [
    ['top', lens.y, top, -1],
    ['bottom', lens.y, top + height, 1],
    ['left', lens.x, left, -1],
    ['right', lens.x, left + width, 1],
  ] as const) {
    const { x, y, z } = row.clone().addScaledVector(lens.w, -edge).multiplyScalar(sign)
    const search = new Search().start(new Vector3(x, y, z).applyMatrix4(transposed))
    parts.search(search)
    const { finds } = search
    sprites?.shape.search(search)
    const object = search.finds > finds ? sprites!.poses[search.item]!.sprite : objects[search.item]
    if (!object || touches.has(object)) continue
    // Of an object that is all of the content and has no name, there is nothing to tell.
    if (!object.name && parts.count + (sprites?.count ?? 0) < 2) continue
    const pixel = lens.project(search.point.applyMatrix4(toView), createScreenPoint())
    touches.set(object, {
      name: nameOf(object, root),
      side,
      x: row === lens.x ? edge : Math.min(Math.max(pixel.x, left), left + width),
      y: row === lens.y ? edge : Math.min(Math.max(pixel.y, top), top + height),
    })
  }
  return [...touches.values()]
}

/** Its name, or else what it is and the nearest name above it. */
function nameOf(object: Object3D, root: Object3D): string {
  if (object.name) return object.name
  const shape = (object as Mesh).geometry?.type.replace(/(Instanced)?(Buffer)?Geometry$/, '')
  const kind = motionOf(object) ? 'AnimatedGroup' : `${shape} ${object.type}`.trim()
  for (let above = object.parent; above && above !== root; above = above.parent)
    if (above.name) return `${kind} in ${above.name}`
  return kind
}
