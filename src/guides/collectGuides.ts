import { Matrix4 } from 'three'
import type { Object3D } from 'three'
import { BoxModel } from '../math/box.js'
import type { BoxRule, ParsedMargin } from '../math/box.js'
import { createRect } from '../math/rect.js'
import type { Rect } from '../math/rect.js'
import { extentRect } from '../measure/extentRect.js'
import { Viewport } from '../layout/viewport/Viewport.js'
import type { Content } from '../measure/Content.js'
import type { Controller, Settings } from '../layout/pass/Controller.js'
import { controllerOf } from '../layout/pass/LayoutGroup.js'
import type { Solution } from '../layout/placing/Solution.js'
import type { Surface } from '../layout/viewport/Surface.js'
import { Viewpoint } from '../layout/viewport/Viewpoint.js'
import { touchingObjects } from './touchingObjects.js'
import type { Touch } from './touchingObjects.js'

/** A rectangle on the screen that explains a layout. A point has no width or height. */
export interface Guide extends Rect {
  kind: 'region' | 'margin' | 'box' | 'point' | 'content'
  /** For content: the objects that make it as large as it is. */
  touches?: Touch[]
}

/** The parts of a controller that have something to show. Which of them it has depends on its kind. */
type Guided = Controller<Settings & Partial<BoxRule> & { margin?: ParsedMargin; mode?: string }> & {
  content?: Content | undefined
  solution?: Solution
}

const model = /* @__PURE__ */ new BoxModel()
const toView = /* @__PURE__ */ new Matrix4()

/** Everything there is to draw for a surface. It only reads what the last frame has laid out. */
export function collectGuides(surface: Surface, scene: Object3D): Guide[] {
  const guides: Guide[] = []
  const view = Viewpoint.of(surface)
  if (!view.update()) return guides
  for (const entry of surface.mounted) {
    if (entry instanceof Viewport && entry.surface === surface)
      guides.push({ kind: 'region', ...entry.read() })
  }
  scene.traverseVisible((object) => {
    const controller = controllerOf(object)
    if (controller?.pass.surface === surface) guides.push(...guidesOf(controller, view))
  })
  return guides
}

/** The names, or else the indices, of the ranges that a canvas's providers are in. */
export function activeRanges({ mounted }: Surface): string[] {
  return [...mounted].flatMap((entry) =>
    entry instanceof Viewport ? [] : [entry.names?.[entry.index] ?? `range ${entry.index}`],
  )
}

function guidesOf(node: Guided, { lens, fromWorld }: Viewpoint): Guide[] {
  const { viewport, margin, mode, x, y, ...size } = node.settings
  if (!margin) return []
  toView.multiplyMatrices(fromWorld, node.group.matrixWorld)
  const planeW = lens.w.w - lens.w.z * (node.solution?.distance ?? -toView.elements[14])
  const inner = { ...viewport.read() }
  model.calibrate(inner).onPlane(lens, { planeW }).inset(inner, margin)
  const guides: Guide[] = [{ kind: 'margin', ...inner }]

  if (x !== undefined && y !== undefined) {
    guides.push({
      kind: 'point',
      left: inner.left + x * inner.width,
      top: inner.top + y * inner.height,
      width: 0,
      height: 0,
    })
    model.resize(inner, { ...size, x, y })
    if (mode) guides.push({ kind: 'box', ...inner })
  }

  const extent = node.content?.extent
  const rect = createRect()
  if (extent && extentRect(extent, toView, lens, rect))
    guides.push({
      kind: 'content',
      ...rect,
      touches: touchingObjects(extent, node.group, toView, lens, rect),
    })
  return guides
}
