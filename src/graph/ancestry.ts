import type { Object3D } from 'three'

export function rootOf(object: Object3D): Object3D {
  return object.parent ? rootOf(object.parent) : object
}

/** Whether `object` is `ancestor` or lies below it. */
export function isWithin(object: Object3D | null | undefined, ancestor: Object3D): boolean {
  return !!object && (object === ancestor || isWithin(object.parent, ancestor))
}

/** Whether `object`, or any object around it, passes `test`. */
export function isOrIsIn(object: Object3D | null, test: (object: Object3D) => unknown): boolean {
  return !!object && (!!test(object) || isOrIsIn(object.parent, test))
}
