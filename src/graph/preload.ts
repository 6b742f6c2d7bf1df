// These read values only to have the processor load the memory that they lie in. See `Roster`.
import type { Object3D } from 'three'

/** Takes what has been read, or the compiler would leave the reading out. */
export const sink = /* @__PURE__ */ new Float64Array(1)

/** The object's own fields, which lead to all the rest. */
export function preloadFields({ parent, matrixAutoUpdate, visible, pivot }: Object3D): void {
  sink[0] = parent !== null && matrixAutoUpdate === visible && pivot === null ? 1 : 0
}

/** What a matrix pass needs of an object whose world matrix is written for it. */
export function preloadWorld({ matrixWorld: { elements }, children }: Object3D): void {
  sink[0] = elements[0] + elements[7] + elements[14]
  if (children.length > 0) sink[0] = children[0] === undefined ? 0 : 1
}

/** What it needs of any other. */
export function preloadPose(object: Object3D): void {
  const { position: p, quaternion: q, scale: s } = object
  const e = object.matrix.elements
  sink[0] = p.x + p.z + q.x + q.y + q.z + q.w + s.x + s.y + s.z + e[0] + e[7] + e[14]
  preloadWorld(object)
}
