import type { ParsedMargin } from '../math/box.js'
import { PERCENT, plainLength, SCREEN_UNITS, WORLD } from '../math/length.js'
import type { ParsedLength, Term } from '../math/length.js'
import type { Reader } from './readers.js'
import { invalid, show } from './reject.js'

const ZERO = /* @__PURE__ */ plainLength(0, 0)
const NO_MARGIN: ParsedMargin = { left: ZERO, right: ZERO, top: ZERO, bottom: ZERO }
const SIDES = ['x', 'y', 'top', 'right', 'bottom', 'left']
const STRINGS =
  'a string such as "16px", in px, %, vw, vh, vmin or vmax, or clamp(a, b, c) of those'

const parsed = /* @__PURE__ */ new Map<string, ParsedLength | undefined>()

function parseTerm(text: string): Term | undefined {
  const match = /^(.*\d)([a-z%]*)$/.exec(text.trim())
  if (!match) return undefined
  const value = Number(match[1])
  // As in CSS, zero needs no unit.
  const unit = match[2] || value ? SCREEN_UNITS.indexOf(match[2]!) : 0
  return Number.isFinite(value) && unit >= 0 ? { value, unit } : undefined
}

function parseLength(value: unknown, world: boolean): ParsedLength | undefined {
  if (value === 0) return ZERO
  if (typeof value !== 'string')
    return world && Number.isFinite(value) ? plainLength(value as number, WORLD) : undefined
  let length = parsed.get(value)
  if (!length) {
    // An animated length brings a new string in every render.
    if (parsed.size > 256) parsed.clear()
    parsed.set(value, (length = parseString(value)))
  }
  return length
}

function parseString(value: string): ParsedLength | undefined {
  const text = value.trim().toLowerCase()
  const clamp = /^clamp\((.*),(.*),(.*)\)$/s.exec(text)
  const ideal = parseTerm(clamp ? clamp[2]! : text)
  const min = clamp ? parseTerm(clamp[1]!) : ideal
  const max = clamp ? parseTerm(clamp[3]!) : ideal
  return min && ideal && max && [min, ideal, max]
}

function expected(world: boolean): string {
  return world ? `a number of world units or ${STRINGS}` : `screen units: ${STRINGS}`
}

/** @param world Whether a number, in world units, is allowed. */
export function size(world: boolean): Reader<ParsedLength | undefined> {
  return (value, reject) => {
    if (value === undefined) return undefined
    const length = parseLength(value, world) ?? reject(invalid(expected(world)))
    return length.some((term) => term.value < 0)
      ? reject(invalid('a length that is not negative'))
      : length
  }
}

export const readUnit: Reader<ParsedLength | undefined> = (value, reject) => {
  const length = size(true)(value, reject)
  return length &&
    (length.some((term) => term.unit === PERCENT) ||
      !(length[0].value || length[1].value * length[2].value))
    ? reject(invalid('a length above 0, and vw, vh, vmin or vmax in place of %'))
    : length
}

/** @param world Whether a number, in world units, is allowed. */
export function margin(world: boolean): Reader<ParsedMargin> {
  return (value, reject) => {
    if (value === undefined) return NO_MARGIN
    if (!value || typeof value !== 'object') {
      const all = parseLength(value, world) ?? reject(invalid(expected(world)))
      return { left: all, right: all, top: all, bottom: all }
    }
    const sides: Partial<Record<string, ParsedLength>> = {}
    for (const [side, length] of Object.entries(value)) {
      if (!SIDES.includes(side)) reject(invalid(`the keys ${show(SIDES)}`))
      if (length !== undefined)
        sides[side] =
          parseLength(length, world) ??
          reject(`has ${side} ${show(length)}, which ${invalid(expected(world))}`)
    }
    const { x = ZERO, y = ZERO, left = x, right = x, top = y, bottom = y } = sides
    return { left, right, top, bottom }
  }
}
