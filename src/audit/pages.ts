import { Vector3 } from 'three'
import type { Object3D } from 'three'
import { isSection, memberOf } from '../graph/member.js'
import type { SectionController } from '../layout/flow/SectionController.js'
import type { Stage } from './Stage.js'

/** The share of a page's offset that a scene may be scrolled off it, and still show that page. */
const SCROLL_SLACK = 0.01

/** The controllers of the sections that `object` is or lies in. */
export function sectionsAround(object: Object3D | null): SectionController[] {
  if (!object) return []
  const outer = sectionsAround(object.parent)
  return isSection(object) ? [...outer, memberOf(object) as SectionController] : outer
}

export function outermostSections(object: Object3D): Object3D[] {
  return isSection(object) ? [object] : object.children.flatMap(outermostSections)
}

/** How far the sections around `object` have moved it for their pages, in world units. */
export function pageOffsetOf(object: Object3D): Vector3 {
  return sectionsAround(object).reduce((sum, { offset }) => sum.add(offset), new Vector3())
}

/**
 * Calls `look` with the sections moved as if the page at `offset` were scrolled into view, and then
 * moves them back.
 */
export function onPage(
  stage: Stage,
  offset: Vector3,
  look: (isOnOtherPage: boolean) => void,
): void {
  const scenes = stage.scenes()
  const moves = scenes.flatMap((scene) => {
    const shift = (stage.scrollOf?.(scene) ?? new Vector3()).sub(offset)
    const sections = shift.length() ? outermostSections(scene) : []
    return sections.map(({ position }) => ({ position, before: position.clone(), shift }))
  })
  if (!moves.length) return look(false)
  for (const { position, shift } of moves) position.add(shift)
  try {
    // Tethers decide anew whether they show.
    for (const scene of scenes) scene.updateMatrixWorld()
    look(moves.some(({ shift }) => shift.length() > SCROLL_SLACK * offset.length()))
  } finally {
    for (const { position, before } of moves) position.copy(before)
    for (const scene of scenes) scene.updateMatrixWorld()
  }
}
