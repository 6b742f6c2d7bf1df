// Stack, ResponsiveGroup and Section: each has the transform that the manual gives it.
import { Euler, MathUtils, Matrix4, Quaternion, Vector3 } from 'three'
import { overlay } from '../cameras.js'
import { FUNCTIONS, isPlaced, shareOf } from '../vocabulary.js'
import { contentOf } from './content.js'
import { planeOf, targetOf } from './placed.js'
import { boxOf } from './rects.js'

/** Where each cell's content starts along one axis, from the middle, and the length of the whole. */
function tracks(sizes, trackOf, { gap = 0, align }) {
  const widths = []
  sizes.forEach((size, i) => (widths[trackOf(i)] = Math.max(widths[trackOf(i)] ?? 0, size)))
  const startOf = (track) => widths.slice(0, track).reduce((sum, width) => sum + width + gap, 0)
  const length = startOf(widths.length) - gap
  const starts = sizes.map(
    (size, i) => startOf(trackOf(i)) + shareOf(align) * (widths[trackOf(i)] - size) - length / 2,
  )
  return { starts, length }
}

/** The room that `columns="auto"` is chosen for. */
function roomOf(entry, object, judge) {
  let around = object.parent
  while (around && !isPlaced(judge.shown.get(around.name) ?? {})) around = around.parent
  const fit = judge.shown.get(around?.name)
  if (fit?.kind !== 'Fit') return entry.viewport
  const sight = judge.sightOf(fit)
  if (!sight) return undefined
  const box = boxOf(fit.viewport, fit.props, sight.unitPx(planeOf(fit, around, sight)))
  if (fit.props.mode === 'width') box.height = Infinity
  if (fit.props.mode === 'height') box.width = Infinity
  return box
}

export function Stack(entry, object, _, judge) {
  const { props } = entry
  const cells = object.children
    .map((item) => ({ item, ...contentOf(item, judge.shown) }))
    .filter(({ item, isEmpty }) => {
      if (isEmpty) judge.history('an empty item keeps its place', item)
      return !isEmpty
    })
  if (!cells.length) return
  if (props.reverse) cells.reverse()
  const sizes = cells.map(({ box }) => box.getSize(new Vector3()))
  const [widths, heights] = ['x', 'y'].map((axis) => sizes.map((size) => size[axis]))
  const gridOf = (columns) => ({
    x: tracks(widths, (i) => i % columns, props),
    y: tracks(heights, (i) => Math.floor(i / columns), props),
  })
  const slack = cells.some(({ swept }) => swept) ? 0.02 : 1e-6

  let grids = [gridOf(+props.columns || (props.direction === 'column' ? 1 : cells.length))]
  if (props.columns === 'auto') {
    const room = roomOf(entry, object, judge)
    if (!room) return judge.skip('the resting pose is not modelled')
    const excessOf = ({ x, y }) => Math.max(x.length / room.width, y.length / room.height)
    grids = cells.map((_, i) => gridOf(i + 1))
    const least = Math.min(...grids.map(excessOf))
    grids = grids.filter((grid) => excessOf(grid) <= least * (1 + slack))
  }
  const errors = grids.map(({ x, y }) => {
    const misses = cells.map(({ item: { matrix }, box: { min, max } }, i) =>
      Math.hypot(
        matrix.elements[12] + min.x - x.starts[i],
        matrix.elements[13] + max.y + y.starts[i],
      ),
    )
    return Math.max(...misses) / (x.length + y.length)
  })
  judge.near('error of its items, as a share of its size', Math.min(...errors), 0, slack)
  judge.count('Stack')
}

function checkTransform(object, valueOf, judge, slack = 1e-6) {
  const expected = new Matrix4().compose(
    new Vector3(...valueOf('position', [0, 0, 0])),
    new Quaternion().setFromEuler(new Euler(...valueOf('rotation', [0, 0, 0]))),
    new Vector3(...valueOf('scale', [1, 1, 1])),
  )
  judge.sameMatrix('matrix', object.matrix, expected, slack)
}

/** The depth of the plane that a group's `visWidth` is measured on. */
function infoDepth({ base }, object, sight, judge) {
  const own = Array.isArray(base.position) ? base.position : undefined
  const point = new Vector3(...overlay([0, 0, 0], own))
  for (let above = object.parent; above; above = above.parent) {
    const entry = judge.shown.get(above.name)
    if (entry?.kind === 'Section') break
    const { align, depth } = entry?.props ?? {}
    if (entry?.kind === 'Fit' || (entry?.kind === 'Anchor' && (align || depth)))
      return judge.sightOf(entry) && planeOf(entry, above, judge.sightOf(entry))
    if (entry?.kind === 'Tether') return targetOf(entry, above, judge.liveSight, judge).depth
    if (judge.shown.get(above.parent?.name)?.kind !== 'Stack') point.applyMatrix4(above.matrix)
  }
  return -point.applyMatrix4(sight.camera.matrixWorldInverse).z
}

export function ResponsiveGroup(entry, object, sight, judge) {
  const { props, base, viewport } = entry
  const uses = (name) => [props, base].some((it) => it.position === name || it.scale === name)
  const info = { aspect: viewport.width / viewport.height }
  let slack
  if (uses('unitWide')) {
    const { box, isEmpty, swept } = contentOf(object, judge.shown)
    if (isEmpty) return judge.history('empty content keeps its layout', object)
    Object.assign(info, { objMin: box.min, objMax: box.max })
    if (swept) slack = 0.02
  }
  if (uses('toTheRight')) {
    const depth = infoDepth(entry, object, sight, judge)
    if (depth === undefined) return judge.skip('the plane is not modelled')
    const unitPx = sight.unitPx(sight.clamp(depth))
    Object.assign(info, { visWidth: viewport.width / unitPx, visHeight: viewport.height / unitPx })
  }
  const evaluate = (value) => (typeof value === 'string' ? FUNCTIONS[value](info) : value)
  const valueOf = (part, identity) => overlay(identity, evaluate(base[part]), evaluate(props[part]))
  checkTransform(object, valueOf, judge, slack)
  judge.count('ResponsiveGroup')
}

/** The `from`s of the lowest page that has any, on the surface of `entry`. */
function pageFroms({ surface }, { shown }) {
  const sections = [...shown.values()]
    .filter((other) => other.kind === 'Section' && other.surface === surface)
    .map(({ props }) => props)
    .filter(({ page, from }) => page && from)
  const lowest = Math.min(...sections.map(({ page }) => page))
  return sections.filter(({ page }) => page === lowest).map(({ from }) => from)
}

export function Section(entry, object, _, judge) {
  const { page = 0, horizontal } = entry.props
  const camera = judge.restingCameraOf(entry)
  if (!camera) return judge.history('the resting pose is not modelled', object, !!page)
  const froms = pageFroms(entry, judge)
  if (new Set(froms.map(String)).size > 1)
    return judge.history('the first to mount of two sections on one page sizes it', object, !!page)
  const [from] = froms
  // As drei's Scroll has it: what is seen at the camera's distance from the origin.
  const [width, height] = judge.size
  const pageHeight = camera.isPerspectiveCamera
    ? 2 *
      Math.tan(MathUtils.degToRad(camera.fov / 2)) *
      (from ? Math.hypot(...from) : camera.position.length())
    : height / camera.zoom
  const offset = horizontal ? [(pageHeight * width) / height, 0, 0] : [0, -pageHeight, 0]
  const valueOf = (part, identity) =>
    overlay(identity, entry.props[part]).map(
      (value, axis) => value + (part === 'position' ? page * offset[axis] : 0),
    )
  checkTransform(object, valueOf, judge)
  judge.count('Section')
}
