// Makes an episode from a seed: a world, and the steps that change it. It never looks at a layout.
import { MathUtils } from 'three'
import { apply, isLegal, listNodes } from './model.js'
import { GEOMETRIES, hasObject, isPlain, movesCamera } from './vocabulary.js'

/** Each episode keeps its tree to one of these sizes. Most are small, as each step mounts it anew. */
const NODE_LIMITS = [3, 4, 4, 5, 5, 6, 7, 12]

const random = () => MathUtils.seededRandom()
const chance = (share) => random() < share
const pick = (list) => list[Math.floor(random() * list.length)]
const between = (low, high, digits = 2) => +(low + random() * (high - low)).toFixed(digits)
const vector = (reach) => [0, 0, 0].map(() => between(-reach, reach))
const weighted = (weights) => Object.entries(weights).flatMap(([key, n]) => Array(n).fill(key))
/** Each is a value, or a function that makes one. */
function oneOf(...options) {
  return () => {
    const option = pick(options)
    return typeof option === 'function' ? option() : option
  }
}
const rarely = (value) => oneOf(value, undefined, undefined)

let mostNodes
let lastId
const recentName = () => `n${lastId - Math.floor(random() * 6)}`
const SCREEN_MARGINS = ['16px', '-8px', '5%', '3vmin', 'min(40px, 5vw)', '8px 24px']
const SIZES = ['50%', '80%', '120px', '40vmin']
const x = oneOf('left', 'right', 'center', '25%')
const y = oneOf('top', 'bottom', 'center', '70%')
const margin = oneOf(...SCREEN_MARGINS, 0.1)
const smoothTime = oneOf(0.05, undefined, undefined, undefined)
const position = () => vector(1)
const rotation = () => vector(0.7)
const scale = oneOf(
  () => between(0.5, 1.5),
  () => [0, 0, 0].map(() => between(0.6, 1.4)),
)
const viewpoint = () => [between(-4, 4), between(-3, 3), between(4, 9) * (chance(0.9) ? 1 : -1)]
const unit = oneOf('40px', '8vmin', 'calc(1rem + 2vh)', 0.5)
const measure = oneOf('frame')
const bounds = oneOf('box', 'box', 'sphere', undefined)
const subject = oneOf(recentName, recentName, () => [recentName(), recentName()])
const resetKey = oneOf(1, 2)
const content = { bounds, measure, subject, resetKey, smoothTime }
const placed = { x, y, margin, billboard: oneOf(false, true), depth: oneOf('front', 'back') }
const plane = { z: () => between(-2, 1), distance: () => between(2, 8) }
const plain = { position, rotation, scale }

/** The props that each kind may have. */
const PROPS = {
  mesh: { ...plain, visible: oneOf(false, true, true) },
  group: { ...plain, visible: oneOf(false, true, true) },
  Unmeasured: plain,
  AnimatedGroup: { ...plain, spin: oneOf('x', 'y', 'z') },
  Anchor: { ...placed, ...plane, ...content, unit, align: oneOf('inside', 'inside', 'outside') },
  Fit: {
    ...placed,
    ...plane,
    ...content,
    mode: oneOf('cover', 'width', 'height', 'fill'),
    width: oneOf(...SIZES, 2),
    height: oneOf(...SIZES, 1.5),
  },
  Tether: {
    ...placed,
    margin: oneOf('8px', '2vmin', 0.1),
    to: recentName,
    align: oneOf('inside', 'origin'),
    overflow: oneOf('shift', 'flip', 'flip', 'hide'),
    unit,
    bounds,
    smoothTime,
  },
  Stack: {
    direction: oneOf('column'),
    columns: oneOf(2, 3, 'auto', 'auto'),
    gap: () => between(0, 0.5),
    align: oneOf('start', 'end'),
    reverse: oneOf(true),
    measure,
    resetKey,
    smoothTime,
  },
  ResponsiveGroup: {
    position: oneOf(position, () => [null, between(-1, 1), null], 'toTheRight'),
    rotation,
    scale: oneOf(scale, 'byAspect', 'unitWide'),
    smoothTime,
  },
  Section: {
    ...plain,
    page: oneOf(1, 0.5),
    horizontal: oneOf(true),
    from: viewpoint,
    lookAt: position,
  },
  Region: {
    x,
    y,
    track: oneOf(0, 1),
    margin: oneOf(...SCREEN_MARGINS),
    width: oneOf(...SIZES),
    height: oneOf(...SIZES),
    aspect: rarely(1),
    maxAspect: rarely(1.5),
  },
  FitCamera: { ...content, margin, keepZoom: oneOf(true) },
  ResponsiveCamera: {
    fov: () => between(30, 70, 0),
    zoom: rarely(1.5),
    position: oneOf(viewpoint, () => [null, between(-2, 2), null]),
    lookAt: position,
    design: oneOf([800, 600], [500, 700]),
    mode: oneOf('cover', 'width', 'height'),
    dolly: oneOf(true),
    maxFov: oneOf(80),
    resetKey,
    smoothTime,
  },
  AspectBreakpoints: { useMin: oneOf(true) },
  WidthBreakpoints: { useMin: oneOf(true) },
  At: { keepMounted: oneOf(true) },
  Suspense: { pending: oneOf(true) },
  Portal: {},
  Hud: {},
}
const range = oneOf('tall', 'square', 'wide', 'small', 'large', 0, 1)
/** Those that it always has. */
const REQUIRED = {
  mesh: { geometry: oneOf(...Object.keys(GEOMETRIES)) },
  AspectBreakpoints: { values: oneOf([0.8, 1.4], [0.6, 1.1]) },
  WidthBreakpoints: { values: oneOf([600], [350]) },
  At: { range: () => [range(), range()], keepMounted: oneOf(true, false) },
  Suspense: { pending: oneOf(true, false) },
}
const KINDS = weighted({
  ...Object.fromEntries(Object.keys(PROPS).map((kind) => [kind, 1])),
  ...{ Anchor: 4, Fit: 4, Tether: 3, Stack: 3, At: 3, ResponsiveGroup: 2, Region: 2, Section: 2 },
  ...{ group: 2, FitCamera: 3, ResponsiveCamera: 2 },
})
const IN_REGION = { Anchor: 0.2, Fit: 0.2, Tether: 0.1, FitCamera: 0.5 }
const TAKES_AT = /^(Anchor|Fit|Tether|Stack|Responsive|Section|Region)/

function someProps(makers, share) {
  const props = {}
  for (const key in makers) {
    const value = chance(share) ? makers[key]() : undefined
    if (value !== undefined) props[key] = value
  }
  return props
}

function randomProps(kind) {
  const props = { ...someProps(PROPS[kind], 0.35), ...someProps(REQUIRED[kind], 1) }
  if (TAKES_AT.test(kind) && chance(0.35)) props.at = { [range()]: someProps(PROPS[kind], 0.3) }
  return props
}

function randomNode(levels) {
  const kind = levels && chance(0.85) ? pick(KINDS) : 'mesh'
  const count =
    kind === 'ResponsiveCamera' || !levels ? 0 : pick(kind === 'Stack' ? [2, 3, 4] : [1, 1, 2])
  const children = Array.from({ length: count }, () =>
    randomNode(pick([0, levels - 1, levels - 1])),
  )
  const node = { name: `n${++lastId}`, kind, children, props: randomProps(kind) }
  // By chance alone, few of the nodes that have a viewport would be in a region.
  if (!chance(IN_REGION[kind] ?? 0)) return node
  const props = { ...randomProps('Region'), ...someProps({ track: PROPS.Region.track }, 0.5) }
  return { name: `n${++lastId}`, kind: 'Region', children: [node], props }
}

const size = () => [between(240, 1300, 0), between(240, 900, 0)]
const rect = () => [between(-50, 300, 0), between(-50, 300, 0), ...size().map((side) => side / 2)]
const pose = () => ({ position: viewpoint(), target: chance(0.5) ? [0, 0, 0] : vector(2) })
const camera = () => ({ ...pose(), ...(chance(0.25) ? { zoom: 80 } : { fov: between(35, 75, 0) }) })

/** Each makes the data of an action, given a node of the tree and all of them. */
const ACTIONS = {
  resize: () => ({ size: size() }),
  // To just beside a boundary, or right on it.
  cross(_, __, { size: [, height] }) {
    const width = pick([0.8 * height, 1.4 * height, 600]) + pick([-12, -1, 0, 1, 12])
    return { type: 'resize', size: [Math.round(width), height] }
  },
  collapse: () => ({}),
  // As often a scroll, which keeps the element's size, as a new rectangle.
  track(_, nodes, { elements }) {
    const element = pick(nodes.filter(({ props }) => 'track' in props))?.props.track
    if (element === undefined) return
    return { element, rect: [...rect().slice(0, 2), ...pick([rect(), elements[element]]).slice(2)] }
  },
  props({ name, kind, props }, nodes) {
    const next = randomProps(kind)
    const anyName = () => pick(nodes).name
    for (const key of ['to', 'subject'])
      if (key in next) next[key] = Array.isArray(next[key]) ? next[key].map(anyName) : anyName()
    if (chance(0.3)) return { name, props: next }
    const key = pick(Object.keys({ ...props, ...next }))
    const { [key]: value, ...others } = { ...props, [key]: next[key] }
    return { name, props: value === undefined ? others : { ...others, [key]: value } }
  },
  reset(_, nodes) {
    const { name, props } = pick(nodes.filter(movesCamera)) ?? {}
    return name && { type: 'props', name, props: { ...props, resetKey: (props.resetKey ?? 0) + 1 } }
  },
  load(_, nodes) {
    const node = pick(nodes.filter(({ kind }) => kind === 'Suspense'))
    return node && { type: 'props', name: node.name, props: { pending: !node.props.pending } }
  },
  content(_, nodes) {
    const node = pick(nodes.filter(isPlain))
    return node && { type: 'props', ...ACTIONS.props(node, nodes) }
  },
  mount({ name }, nodes) {
    const node = nodes.length < mostNodes && randomNode(pick([0, 1, 2]))
    if (!node || listNodes(node).length + nodes.length > mostNodes + 1) return
    return { parent: chance(0.25) ? 'root' : name, index: pick([0, 1, 9]), node }
  },
  unmount: ({ name }, nodes) => nodes.length > mostNodes / 2 && { name },
  reorder: ({ name }) => ({ name, index: pick([0, 1, 9]) }),
  rerender: ({ name }) => ({ name }),
  moveCamera: () => ({ ...pose(), zoomBy: pick([1, 1, 1, 1.3]), inFrame: chance(0.5) }),
  swapCamera: () => (chance(0.3) ? {} : { camera: camera() }),
  extraRender: (_, nodes) => ({
    when: pick(['before', 'useFrame', 'nested', 'after']),
    by: pick(['other', 'default']),
    hiding: pick(nodes.filter(hasObject))?.name,
  }),
  query: ({ name }) => ({ name, method: pick(['getWorldPosition', 'setFromObject', 'update']) }),
  commit: () => ({}),
  frame: () => ({}),
  rest: () => ({}),
}
const ANYWHERE = weighted({
  ...{ resize: 3, cross: 2, collapse: 1, track: 4, props: 8, load: 2, content: 3, mount: 5 },
  ...{ unmount: 2, reorder: 2, reset: 1, rerender: 1, extraRender: 2, query: 2 },
})
/** The model of the camera needs to know what was on screen just before these. */
const FIRST = [...ANYWHERE, ...weighted({ moveCamera: 3, swapCamera: 1, rest: 1 })]
const LATER = [...ANYWHERE, ...weighted({ commit: 6, frame: 8 })]

function randomAction(world, types) {
  for (;;) {
    const type = pick(types)
    const nodes = listNodes(world.root).slice(1)
    const data = ACTIONS[type](pick(nodes) ?? randomNode(0), nodes, world)
    const action = { type, ...data }
    if (data && apply(world, action)) return action
  }
}

function randomWorld() {
  const children = Array.from({ length: pick([1, 2, 3]) }, () => randomNode(3))
  const world = {
    size: size(),
    camera: camera(),
    elements: [rect(), rect()],
    hysteresis: chance(0.3),
    controls: pick([undefined, undefined, undefined, 'OrbitControls', 'CameraControls']),
    usesFrame: chance(0.6),
    root: { name: 'root', kind: 'root', props: {}, children },
  }
  return isLegal(world.root) && listNodes(world.root).length <= mostNodes ? world : randomWorld()
}

/** A step is a list of actions, which are followed by one frame. */
export function generate(seed, length) {
  MathUtils.seededRandom(Math.imul(seed, 0x9e3779b1))
  mostNodes = pick(NODE_LIMITS)
  lastId = 0
  const start = randomWorld()
  const world = structuredClone(start)
  const steps = Array.from({ length }, () => {
    const step = [randomAction(world, FIRST)]
    if (step[0].inFrame || step[0].type === 'rest') return step
    while (chance(0.25)) step.push(randomAction(world, LATER))
    return step
  })
  return { start, steps }
}
