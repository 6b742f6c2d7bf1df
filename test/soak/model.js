// The state of a scene as plain data, and what the manual says follows from it. No library code.
import { hasObject, isPlaced, isPlain, movesCamera, RANGE_NAMES } from './vocabulary.js'
import { cutRegion } from './witness/rects.js'

export function listNodes(node, list = []) {
  list.push(node)
  for (const child of node.children) listNodes(child, list)
  return list
}

/** The node of this name, and then its ancestors. */
function pathTo(name, node) {
  if (node.name === name) return [node]
  for (const child of node.children) {
    const path = pathTo(name, child)
    if (path) return (path.push(node), path)
  }
}

/** Whether `key` passes `test` in any range. */
export const mayHave = ({ props }, key, test = Boolean) =>
  test(props[key]) || Object.values(props.at ?? {}).some((layer) => test(layer[key]))

export const followsCamera = (node) => mayHave(node, 'position', (it) => it === 'toTheRight')

/** A box in world units changes shape as the camera moves, and `columns="auto"` goes by that shape. */
export const choosesColumnsByCamera = (node) =>
  node.kind === 'Fit' &&
  ['width', 'height', 'margin'].some((key) => mayHave(node, key, Number.isFinite)) &&
  listNodes(node).some((other) => mayHave(other, 'columns', (it) => it === 'auto'))

/** Keeps out what the manual forbids, and layouts that would depend on their own result. */
export function isLegal(root) {
  const nodes = listNodes(root)
  const kinds = nodes.filter(movesCamera).map(({ kind }) => kind)
  if (new Set(kinds).size < kinds.length) return false
  return nodes.every((node) => {
    const { kind } = node
    if (kind === 'Tether') return canTie(node, root, [])
    // A group that is scaled by its content would move the plane which that content is placed by.
    if (mayHave(node, 'scale', (it) => it === 'unitWide'))
      return !listNodes(node).slice(1).some(followsCamera)
    if (!movesCamera(node)) return true
    const above = pathTo(node.name, root).slice(1)
    if (above.some(({ kind }) => kind === 'Portal' || kind === 'Hud')) return false
    if (kind === 'ResponsiveCamera') return !node.children.length
    // What it frames must not follow the camera. `visHeight` would stay as it was first measured.
    const feedsBack = (other) => followsCamera(other) || mayHave(other, 'page')
    return !above.some(isPlaced) && ![...above, ...listNodes(node)].some(feedsBack)
  })
}

/** Whether its targets are in its own scene, and lead back to no tether in `chain`. */
function canTie(tether, root, chain) {
  if (chain.includes(tether)) return false
  const hudOf = (path) => path.find(({ kind }) => kind === 'Hud')
  const own = pathTo(tether.name, root).slice(1)
  const leadsOn = (path) =>
    path.every((node) => node.kind !== 'Tether' || canTie(node, root, [...chain, tether]))
  const isWrong = (name) => {
    const path = name && pathTo(name, root)
    return !!path && !(hasObject(path[0]) && hudOf(path) === hudOf(own) && leadsOn(path))
  }
  return leadsOn(own) && !mayHave(tether, 'to', isWrong)
}

/**
 * Moving a plain object reflows only what has `measure="frame"`, and never reframes a `FitCamera`
 * below it. The layout would be that of an earlier pose, so such a move is made by remounting.
 */
function moveGoesUnseen([node, ...above]) {
  if (listNodes(node).some(({ kind }) => kind === 'FitCamera')) return true
  if (node.kind === 'AnimatedGroup') return false
  for (const other of above) {
    const measures =
      ['Fit', 'Tether', 'Stack', 'FitCamera'].includes(other.kind) ||
      mayHave(other, 'align') ||
      (other.kind === 'ResponsiveGroup' &&
        ['scale', 'position'].some((key) => mayHave(other, key, (it) => typeof it === 'string')))
    if (measures && other.props.measure !== 'frame') return true
    if (isPlaced(other)) break
  }
  return false
}

const poseOf = ({ position, rotation, scale }) => `${position}/${rotation}/${scale}`

/** Each gives the node to change and its new fields, or nothing if it does not apply. */
export const EDITS = {
  props(path, { props }) {
    const [node, parent] = path
    // A camera component under a fallback keeps its hold on the camera, but stops following.
    if (props.pending && listNodes(node).some(movesCamera)) return
    if (!isPlain(node) || poseOf(props) === poseOf(node.props) || !moveGoesUnseen(path))
      return [node, { props }]
    const twin = { ...node, props, remounts: (node.remounts ?? 0) + 1 }
    return [parent, { children: parent.children.map((child) => (child === node ? twin : child)) }]
  },
  mount: ([parent], { index, node }) => [
    parent,
    { children: parent.children.toSpliced(index, 0, structuredClone(node)) },
  ],
  unmount: ([node, parent]) => [parent, { children: without(parent.children, node) }],
  reorder: ([node, parent], { index }) => [
    parent,
    { children: without(parent.children, node).toSpliced(index, 0, node) },
  ],
  rerender: ([node]) => [node, {}],
}
const without = (list, item) => list.filter((other) => other !== item)

/** Changes `world`. False if the action does not apply, as when a shrunk episode lacks its node. */
export function apply(world, action) {
  const { type } = action
  if (type === 'resize') world.size = action.size
  if (type === 'track') world.elements[action.element] = action.rect
  if (!EDITS[type]) return true
  const path = pathTo(action.name ?? action.parent, world.root)
  const [node, fields] = (path && EDITS[type](path, action)) ?? []
  if (!node) return false
  const { props, children, revision = 0 } = node
  Object.assign(node, fields)
  if (!isLegal(world.root)) return !Object.assign(node, { props, children })
  node.revision = revision + 1
  return true
}

/** The two providers around every scene. Only they have hysteresis, as only they see every size. */
export const OUTER = [
  { kind: 'AspectBreakpoints', values: [0.8, 1.4], hysteresis: 0.05 },
  { kind: 'WidthBreakpoints', values: [600], hysteresis: 20.5 },
]

function rangeOf(kind, { values, useMin }, { width, height }) {
  const measure = kind === 'AspectBreakpoints' ? width / height : width
  return values.filter((value) => (useMin ? measure >= value : measure > value)).length
}

/** In floating point 1.4 − 0.05 is just under 1.35, which would put 324 / 240 past that boundary. */
const decimal = (sum) => +sum.toFixed(12)

/** To stay in a range with hysteresis is as if each boundary had moved away from that range. */
export function outerValues(world, ranges) {
  return OUTER.map(({ values, hysteresis }, i) =>
    ranges && world.hysteresis
      ? values.map((value, at) => decimal(value + (at < ranges[i] ? -hysteresis : hysteresis)))
      : values,
  )
}

/** The ranges of the outer providers, given those before the last resize. */
export function outerRanges(world, before) {
  const [width, height] = world.size
  return outerValues(world, before).map((values, i) => {
    const { kind } = OUTER[i]
    const stays = rangeOf(kind, { values }, { width, height }) === before?.[i]
    return stays ? before[i] : rangeOf(kind, OUTER[i], { width, height })
  })
}

function enter(scope, kind, index) {
  return { ...scope, index, [kind]: RANGE_NAMES[kind][index] }
}

const isIn = (scope, key) =>
  `${scope.index}` === `${key}` || scope.AspectBreakpoints === key || scope.WidthBreakpoints === key

/**
 * Lists the nodes that are mounted and not put away, by name. Each has the props of its range, its
 * viewport, and the section and the HUD that it is in.
 */
export function resolve(world, ranges) {
  const [width, height] = world.size
  const screen = { left: 0, top: 0, width, height }
  const shown = new Map()

  function visit(node, outer) {
    const { kind, props: base } = node
    const [, layer] = Object.entries(base.at ?? {}).find(([key]) => isIn(outer.scope, key)) ?? []
    const props = layer ? { ...base, ...layer } : base
    if (props.pending || (kind === 'At' && !props.range.some((key) => isIn(outer.scope, key))))
      return
    const { scope, viewport, section, hud, surface } = outer
    const drawn = outer.drawn && props.visible !== false
    // Differs after React has mounted the node anew.
    const instance = `${outer.instance}/${node.name} ${node.remounts ?? 0}`
    const entry = {
      instance,
      name: node.name,
      kind,
      props,
      base,
      scope,
      viewport,
      section,
      hud,
      surface,
      drawn,
    }
    shown.set(node.name, entry)

    let inner = entry
    if (kind in RANGE_NAMES)
      inner = { ...entry, scope: enter(scope, kind, rangeOf(kind, props, viewport)) }
    if (kind === 'Region')
      inner = { ...entry, viewport: cutRegion(viewport, props, world.elements[props.track]) }
    if (kind === 'Section') inner = { ...entry, section: entry }
    if (kind === 'Tether') inner = { ...entry, section: undefined }
    if (kind === 'Portal')
      inner = { ...entry, viewport: screen, section: undefined, surface: node.name }
    if (kind === 'Hud')
      inner = { scope, viewport: screen, hud: node.name, surface: node.name, drawn: true }
    for (const child of node.children) visit(child, inner)
  }

  const scope = OUTER.reduce((scope, { kind }, i) => enter(scope, kind, ranges[i]), {})
  visit(world.root, { scope, viewport: screen, drawn: true })
  return shown
}
