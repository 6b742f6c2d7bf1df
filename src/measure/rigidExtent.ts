import type { Object3D, SkinnedMesh, Sprite } from 'three'
import { memberOf } from '../graph/member.js'
import { IDENTITY } from '../math/identity.js'
import type { MeasureContext } from './Content.js'
import { Extent } from './extent/Extent.js'
import { shapeOf } from './readers/shapeOf.js'
import type { Shape } from './shapes/Shape.js'

const extents = /* @__PURE__ */ new WeakMap<Shape, { extent: Extent; revision: number }>()

export function canDeform(object: Object3D): boolean {
  const { skeleton, morphTargetInfluences } = object as SkinnedMesh
  return !!(skeleton || morphTargetInfluences)
}

/**
 * The extent of an object that draws one rigid shape and has nothing below it, in its own
 * coordinates. All objects of that shape share it. Undefined for any other, which needs a `Content`.
 */
export function rigidExtent(object: Object3D, context: MeasureContext): Extent | undefined {
  const { children, layers } = object
  if (canDeform(object) || (object as Sprite).isSprite) return undefined
  for (let i = 0; i < children.length; i++) if (!memberOf(children[i]!)?.outOfFlow) return undefined
  const shape = context.layers.test(layers) && shapeOf(object, context.drawn, true)
  if (!shape) return undefined

  let entry = extents.get(shape)
  if (!entry) extents.set(shape, (entry = { extent: new Extent(), revision: -1 }))
  const { extent } = entry
  if (entry.revision !== shape.revision) {
    entry.revision = shape.revision
    extent.begin()
    extent.add(shape, IDENTITY, object)
    extent.end()
    // It outlives the object.
    extent.objects.length = 0
  }
  return extent
}
