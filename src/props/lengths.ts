import { needRootFont } from '../host/page/rootFont.js'
import type { ParsedMargin } from '../math/lengths/box.js'
import { hasUnit, MAX, PERCENT, PX, step, WORLD } from '../math/lengths/length.js'
import type { ParsedLength } from '../math/lengths/length.js'
import { parseLengths, ZERO } from './parseLengths.js'
import type { Reader } from './readers.js'
import { invalid, show } from './reject.js'
import type { Reject } from './reject.js'

const NO_MARGIN: ParsedMargin = { left: ZERO, right: ZERO, top: ZERO, bottom: ZERO }
const SIDES = ['x', 'y', 'top', 'right', 'bottom', 'left']
const STRINGS =
  'a string such as "16px", in px, rem, %, vw, vh, vmin or vmax, or calc(), min(), max() or clamp() of those'

/** A calculated unit stops here and not at 0, where the matrix would have no inverse. */
const SMALLEST_UNIT_PX = 1e-6

const parsed = /* @__PURE__ */ new Map<string, ParsedLength[]>()
/** Equal margins share one object, so that it stays in the processor's cache while many are solved. */
const margins = /* @__PURE__ */ new WeakMap<ParsedLength[], ParsedMargin>()

/** @param world Whether a number, in world units, is allowed. */
function readList(value: unknown, world: boolean, reject: Reject): ParsedLength[] {
  const expected = world ? `a number of world units or ${STRINGS}` : `screen units: ${STRINGS}`
  if (value === 0) return [ZERO]
  if (world && Number.isFinite(value)) return [[step(WORLD, value as number)]]
  if (typeof value !== 'string') return reject(invalid(expected))
  let lengths = parsed.get(value)
  if (!lengths) {
    lengths = parseLengths(value, expected, (cause) => reject(`is not valid: ${cause}`))
    // An animated length brings a new string in every render.
    if (parsed.size > 256) parsed.clear()
    parsed.set(value, lengths)
  }
  if (/rem/i.test(value)) needRootFont()
  return lengths
}

export function readLength(value: unknown, world: boolean, reject: Reject): ParsedLength {
  const lengths = readList(value, world, reject)
  return lengths.length > 1 ? reject(invalid('one length')) : lengths[0]!
}

/** As in CSS, only a plain length is refused for its sign. A calculated one is clamped. */
function isCalculated(value: unknown): boolean {
  return typeof value === 'string' && value.includes('(')
}

/** @param world Whether a number, in world units, is allowed. */
export function size(world: boolean): Reader<ParsedLength | undefined> {
  return (value, reject) => {
    if (value === undefined) return undefined
    const length = readLength(value, world, reject)
    return length[0]!.value < 0 && !isCalculated(value)
      ? reject(invalid('a length that is not negative'))
      : length
  }
}

/** @param world Whether a number, in world units, is allowed. */
export function unit(world: boolean): Reader<ParsedLength | undefined> {
  return (value, reject) => {
    const length = size(world)(value, reject)
    if (!length) return undefined
    if (hasUnit(length, PERCENT) || length.every((step) => !step.value))
      reject(invalid('a length above 0, and vw, vh, vmin or vmax in place of %'))
    return isCalculated(value) ? [...length, step(PX, SMALLEST_UNIT_PX), step(MAX)] : length
  }
}

export const readUnit = /* @__PURE__ */ unit(true)

/** @param world Whether a number, in world units, is allowed. */
export function margin(world: boolean): Reader<ParsedMargin> {
  return (value, reject) => {
    if (value === undefined) return NO_MARGIN
    if (!value || typeof value !== 'object') {
      const lengths = readList(value, world, reject)
      if (lengths.length > 4) reject(invalid('one to four lengths'))
      const [top = ZERO, right = top, bottom = top, left = right] = lengths
      if (!margins.has(lengths)) margins.set(lengths, { left, right, top, bottom })
      return margins.get(lengths)!
    }
    const sides: Partial<Record<string, ParsedLength>> = {}
    for (const [side, length] of Object.entries(value)) {
      if (!SIDES.includes(side)) reject(invalid(`the keys ${show(SIDES)}`))
      if (length !== undefined)
        sides[side] = readLength(length, world, (problem) =>
          reject(`has ${side} ${show(length)}, which ${problem}`),
        )
    }
    const { x = ZERO, y = ZERO, left = x, right = x, top = y, bottom = y } = sides
    return { left, right, top, bottom }
  }
}
