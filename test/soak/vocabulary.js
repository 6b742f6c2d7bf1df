// What random scenes are made of. Scenes are plain data, so lengths, functions and geometries go by
// name, and this file says what each name means.
import { BoxGeometry, IcosahedronGeometry, PlaneGeometry, TetrahedronGeometry } from 'three'

export const GEOMETRIES = {
  card: new PlaneGeometry(1.5, 1),
  tag: new PlaneGeometry(0.8, 0.3).translate(0.2, 0.1, 0),
  post: new BoxGeometry(0.4, 1.3, 0.5),
  shard: new TetrahedronGeometry(0.6).rotateX(0.4).translate(-0.2, 0.1, 0.3),
  ball: new IcosahedronGeometry(0.5),
}

/** Two providers are around every scene, so each of these names and indices always exists. */
export const RANGE_NAMES = {
  AspectBreakpoints: ['tall', 'square', 'wide'],
  WidthBreakpoints: ['small', 'large'],
}

/** For `ResponsiveGroup`. */
export const FUNCTIONS = {
  byAspect: ({ aspect }) => Math.min(0.5 + aspect / 3, 2),
  unitWide: ({ objMin, objMax }) => 1 / (objMax.x - objMin.x),
  toTheRight: ({ visWidth, visHeight }) => [visWidth / 8, -visHeight / 10, 0],
}

const CALCULATIONS = {
  'min(40px, 5vw)': ({ width }) => Math.min(40, width / 20),
  'calc(1rem + 2vh)': ({ height }) => 16 + height / 50,
}

/** @param whole What `%` is of. @param unitPx The size of a world unit. */
export function toPixels(length, viewport, whole, unitPx) {
  if (typeof length === 'number') return length && length * unitPx
  if (length in CALCULATIONS) return CALCULATIONS[length](viewport)
  const number = parseFloat(length)
  if (length.endsWith('px')) return number
  const { width, height } = viewport
  const units = { '%': whole, vw: width, vh: height, vmin: Math.min(width, height) }
  return (number * units[length.slice(`${number}`.length)]) / 100
}

const SHARES = { left: 0, top: 0, start: 0, center: 0.5, right: 1, bottom: 1, end: 1 }
export const shareOf = (side = 'center') => SHARES[side] ?? parseFloat(side) / 100

export const isPlaced = ({ kind }) => kind === 'Anchor' || kind === 'Fit' || kind === 'Tether'
export const isPlain = ({ kind }) => ['mesh', 'group', 'Unmeasured', 'AnimatedGroup'].includes(kind)
export const movesCamera = ({ kind }) => kind === 'FitCamera' || kind === 'ResponsiveCamera'
export const hasObject = (node) =>
  isPlaced(node) ||
  isPlain(node) ||
  ['Stack', 'ResponsiveGroup', 'Section', 'FitCamera', 'Portal'].includes(node.kind)
