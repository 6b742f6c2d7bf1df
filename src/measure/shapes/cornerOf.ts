import type { Box3, Vector3 } from 'three'

/** @param index From 0 to 7. */
export function cornerOf({ min, max }: Box3, index: number, target: Vector3): Vector3 {
  target.x = (index & 1 ? max : min).x
  target.y = (index & 2 ? max : min).y
  target.z = (index & 4 ? max : min).z
  return target
}
