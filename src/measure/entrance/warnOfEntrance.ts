import type { Box3, Object3D } from 'three'
import { memberOf } from '../../graph/member.js'
import type { MeasureContext } from '../context.js'

/** A change of the content's box by this share of its size shows as a jump. */
const VISIBLE = 0.01

/** Calls `measure`, and warns if that visibly changes `box`. */
export function warnOfEntrance(
  root: Object3D,
  box: Box3,
  context: MeasureContext,
  measure: () => void,
): void {
  const { min, max } = box.clone()
  measure()
  if (!(min.distanceTo(box.min) + max.distanceTo(box.max) > VISIBLE * min.distanceTo(max))) return
  if (box.isEmpty()) return

  context.warn(
    `<${componentOf(root)}> laid its content out again when an entrance came to rest, which shows as a jump. ` +
      'Animate an <AnimatedGroup> around the content, and the layout is final from the first frame.',
  )
}

/** The name of the component whose content lies below `root`, which may be an inner group of it. */
export function componentOf(root: Object3D): string {
  return (memberOf(root) ?? memberOf(root.parent!))!.component
}
