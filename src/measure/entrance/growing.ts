// Content that arrives wholly at scale 0 counts as at scale 1, until its entrance is over.
import type { Object3D } from 'three'
import { isWithin } from '../../graph/ancestry.js'
import { isStackItem } from '../../graph/member.js'
import type { MeasureContext } from '../context.js'
import { motionOf } from '../walk/marks.js'
import { isCollapsed, isShrunk } from '../walk/pose.js'
import { GROWING } from '../walk/Walk.js'
import type { Root, Walk } from '../walk/Walk.js'

/** Objects whose entrance is over, though their JSX may still say `scale={0}`. */
const grown = /* @__PURE__ */ new WeakSet<Object3D>()
/** What the searches in progress have found at scale 0. */
const found: Object3D[] = []

/** Lists as growing the outermost objects at scale 0 below `parent`, if nothing else is drawn there. */
export function findGrowing(walk: Walk, context: MeasureContext, parent = walk.root): void {
  const start = found.length
  const draws = drawsBelow(walk, context, parent)
  while (found.length > start) {
    const object = found.pop()!
    if (draws) continue
    ;(walk.root[GROWING] ??= new Set()).add(object)
    if (!walk.shapeOf(object)) findGrowing(walk, context, object)
  }
}

function drawsBelow(walk: Walk, context: MeasureContext, parent: Object3D): boolean {
  const { children } = parent
  for (let i = 0; i < children.length; i++) {
    const child = children[i]!
    if (!walk.enters(parent, child)) continue
    if (
      child.matrixAutoUpdate &&
      isShrunk(child.scale) &&
      !motionOf(child) &&
      // By the time that it is first seen, a spring or a `useFrame` may have grown it a little.
      (isCollapsed(child.scale) ||
        walk.root[GROWING]?.has(child) ||
        (!grown.has(child) && context.declaresNoScale(child)))
    )
      found.push(child)
    // The item of a stack answers for itself.
    else if (isStackItem(child) || walk.shapeOf(child) || drawsBelow(walk, context, child))
      return true
  }
  return false
}

/** The sum of the scales of what has begun to grow, or undefined if nothing is even waiting to. */
export function growthOf(root: Root): number | undefined {
  const growing = root[GROWING]
  if (!growing?.size) return
  sum = 0
  growing.forEach(addScale, root)
  return sum
}

let sum = 0
function addScale(this: Root, object: Object3D): void {
  if (!isWithin(object, this)) this[GROWING]!.delete(object)
  else if (!isCollapsed(object.scale)) sum += object.scale.manhattanLength()
}

/** Has all that has grown count by its own scale, and tells whether there was any. */
export function stopGrowing(root: Root): boolean {
  let any = false
  for (const object of root[GROWING] ?? []) {
    if (isCollapsed(object.scale)) continue
    root[GROWING]!.delete(object)
    grown.add(object)
    any = true
  }
  return any
}
