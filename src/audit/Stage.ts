import type { Camera, Object3D, Vector3 } from 'three'
import type { Rect } from '../math/rect.js'
import { screenRect } from '../measure/screenRect.js'
import type { ScreenRect } from '../measure/screenRect.js'
import { show } from '../props/reject.js'
import type { RootStore } from '../host/versions.js'

/** A camera, and the rectangle that its picture fills. */
export interface View {
  camera: Camera
  rect: Rect
}

/** What an element of the page draws, with a description of the element. */
export interface Cover {
  rect: Rect
  element: string
}

/**
 * What an audit looks at: the scenes of test-renderer, or those of a running page. All rectangles
 * are in CSS pixels from one corner, which is the canvas's in the first case and the window's in the
 * second.
 */
export interface Stage {
  /** The scenes that are drawn, without those that lie within another. */
  scenes(): Object3D[]
  viewOf(object: Object3D): View
  /** What the page draws on the canvas of `object`. */
  coversOf?(object: Object3D): Cover[]
  /** How far a scene is scrolled, as the offset of a section that would be in view. */
  scrollOf?(scene: Object3D): Vector3
}

export function storeOfObject(object: Object3D): RootStore | undefined {
  return (object as { __r3f?: { root: RootStore } }).__r3f?.root
}

/** The visible objects that have a name, by name. */
export function visibleByName(scenes: Object3D[]): Map<string, Object3D[]> {
  const found = new Map<string, Object3D[]>()
  for (const scene of scenes) {
    scene.traverseVisible((object) => {
      if (object.name) found.set(object.name, [...(found.get(object.name) ?? []), object])
    })
  }
  return found
}

/** The silhouette of the object that draws something, among `namesakes`. Two are an error. */
export function rectOf(stage: Stage, namesakes: Object3D[] = []): ScreenRect | null {
  const rects = namesakes.flatMap((object) => {
    const { camera, rect: view } = stage.viewOf(object)
    const rect = screenRect(object, camera, view)
    if (!rect) return []
    const [left, top] = [rect.left + view.left, rect.top + view.top]
    return { ...rect, left, top, right: left + rect.width, bottom: top + rect.height }
  })
  if (rects.length > 1) {
    throw new Error(
      `${rects.length} visible objects are named ${show(namesakes[0]!.name)}: give each a name of its own.`,
    )
  }
  return rects[0] ?? null
}
