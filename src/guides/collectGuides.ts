import { Matrix4, Vector3 } from 'three'
import type { Object3D } from 'three'
import { insetRoom } from '../math/avoid/insetRoom.js'
import { BoxModel } from '../math/lengths/box.js'
import type { BoxRule, ParsedMargin } from '../math/lengths/box.js'
import { createRect } from '../math/rect.js'
import type { Rect } from '../math/rect.js'
import { extentRect } from '../measure/extent/extentRect.js'
import { Viewport } from '../layout/viewport/Viewport.js'
import type { Content } from '../measure/Content.js'
import type { Controller, Settings } from '../layout/pass/Controller.js'
import { controllerOf } from '../layout/pass/LayoutGroup.js'
import type { Avoidance } from '../layout/placing/avoid/Avoidance.js'
import type { Plane } from '../layout/placing/Plane.js'
import type { Target } from '../layout/tether/Target.js'
import type { Surface } from '../layout/viewport/Surface.js'
import { Viewpoint } from '../layout/viewport/Viewpoint.js'
import { avoidGuides } from './avoid/avoidGuides.js'
import { fromSection } from './fromSection.js'
import { touchingObjects } from './touchingObjects.js'
import type { Touch } from './touchingObjects.js'

/** A rectangle on the screen that explains a layout. A point has no width or height. */
export interface Guide extends Rect {
  kind: 'region' | 'avoided' | 'room' | 'margin' | 'box' | 'point' | 'content'
  /** For content: the objects that make it as large as it is. */
  touches?: Touch[]
}

/** The parts of a controller that have something to show. Which of them it has depends on its kind. */
type Guided = Controller<
  Settings & Partial<BoxRule & { margin: ParsedMargin; mode: string; avoidance: Avoidance }>
> & {
  content?: Content | undefined
  plane?: Plane | undefined
  target?: Target | undefined
  holder?: Object3D | undefined
}

const model = /* @__PURE__ */ new BoxModel()
const toView = /* @__PURE__ */ new Matrix4()

/** Everything there is to draw for a surface. It only reads what the last frame has laid out. */
export function collectGuides(surface: Surface, scene: Object3D): Guide[] {
  const guides: Guide[] = []
  const view = Viewpoint.of(surface)
  if (!view.update()) return guides
  const nodes: Guided[] = []
  scene.traverseVisible((object) => {
    const controller = controllerOf(object)
    if (controller?.pass.surface === surface) nodes.push(controller)
  })
  for (const entry of surface.mounted) {
    if (!(entry instanceof Viewport && entry.surface === surface)) continue
    guides.push({ kind: 'region', ...entry.read() })
    // A region has no object, so it takes a group in it to tell where its section has gone.
    const inside = nodes.find((node) => node.plane && node.settings.viewport === entry)
    guides.push(...asDrawn(avoidGuides((entry as { avoidance?: Avoidance }).avoidance), inside))
  }
  for (const node of nodes) guides.push(...guidesOf(node, view))
  return guides
}

/** The names, or else the indices, of the ranges that a canvas's providers are in. */
export function activeRanges({ mounted }: Surface): string[] {
  return [...mounted].flatMap((entry) =>
    entry instanceof Viewport ? [] : [entry.names?.[entry.index] ?? `range ${entry.index}`],
  )
}

/** The rectangles that a group is placed by, on the screen that it is laid out for. */
function rulesOf({ settings, plane, target }: Guided, depth: number): Guide[] {
  const { viewport, viewpoint, margin, mode, avoidance, x, y, ...size } = settings
  const { lens } = plane ? viewpoint : Viewpoint.of(viewpoint.surface)
  const inner = { ...viewport.read() }
  model.calibrate(inner).onPlane(lens, { planeW: lens.w.w - lens.w.z * depth })
  const guides: Guide[] = []
  if (target) {
    if (!target.viewpoint || !target.project(target.viewpoint, inner, new Vector3())) return []
    guides.push({ kind: 'box', ...inner })
    model.outset(inner, margin!)
  } else insetRoom(model, avoidance?.room ?? inner, margin!, inner)
  guides.push({ kind: 'margin', ...inner })
  if (x === undefined || y === undefined) return guides

  const [left, top] = [inner.left + x * inner.width, inner.top + y * inner.height]
  guides.push({ kind: 'point', left, top, width: 0, height: 0 })
  model.resize(inner, { ...size, x, y })
  if (mode) guides.push({ kind: 'box', ...inner })
  return guides
}

/** Moves guides from the screen that `node` is laid out for to where its section, if any, is drawn. */
function asDrawn(guides: Guide[], node: Guided | undefined): Guide[] {
  if (!node?.plane || !node.settings.viewpoint.resting) return guides
  const { settings, group, plane } = node
  return guides.flatMap((guide) => {
    const moved = fromSection(guide, settings.viewpoint, group, plane.distance)
    return moved ? [{ kind: guide.kind, ...moved }] : []
  })
}

function guidesOf(node: Guided, { lens, fromWorld }: Viewpoint): Guide[] {
  const { margin, avoidance } = node.settings
  if (!margin || node.holder?.visible === false) return []
  toView.multiplyMatrices(fromWorld, node.group.matrixWorld)
  const depth = node.plane?.distance ?? -toView.elements[14]
  const guides = asDrawn([...avoidGuides(avoidance), ...rulesOf(node, depth)], node)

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
