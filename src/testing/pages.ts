import { Vector3 } from 'three'
import type { Object3D } from 'three'
import { isSection } from '../graph/member.js'
import type { SectionController } from '../layout/flow/SectionController.js'
import { controllerOf } from '../layout/pass/LayoutGroup.js'

/** How far the sections around `object` have moved it for their pages. */
export function pageOffsetOf(object: Object3D | null | undefined): Vector3 {
  if (!object) return new Vector3()
  const offset = pageOffsetOf(object.parent)
  return isSection(object) ? offset.add((controllerOf(object) as SectionController).offset) : offset
}

/** Calls `look` with the scenes scrolled to the page at `offset`, as drei's `Scroll` would. */
export function onPage(scenes: Object3D[], offset: Vector3, look: () => void): void {
  if (!offset.length()) return look()
  const outermost = (object: Object3D): Object3D[] =>
    isSection(object) ? [object] : object.children.flatMap(outermost)
  const sections = scenes.flatMap(outermost)
  const positions = sections.map(({ position }) => position.clone())
  for (const { position } of sections) position.sub(offset)
  try {
    // Tethers decide anew whether they show.
    for (const scene of scenes) scene.updateMatrixWorld()
    look()
  } finally {
    sections.forEach(({ position }, i) => position.copy(positions[i]!))
    for (const scene of scenes) scene.updateMatrixWorld()
  }
}
