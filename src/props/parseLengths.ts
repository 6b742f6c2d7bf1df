import { ADD, DIVIDE, MAX, MAX_NESTING, MIN, MULTIPLY } from '../math/lengths/length.js'
import { PX, SCREEN_UNITS, step } from '../math/lengths/length.js'
import type { ParsedLength } from '../math/lengths/length.js'
import { show } from './reject.js'

/** Part of an expression. Arithmetic on plain numbers is done while parsing. */
type Operand = number | ParsedLength

export const ZERO: ParsedLength = [/* @__PURE__ */ step(PX)]

const MAX_CHARACTERS = 1000
const SPACING = 'put a space and a value on each side of + and -'

/** A + or - between spaces, which keeps the first of them; a word with its "("; any other sign. */
const TOKENS = / [+-](?= )|[^ (),*/]+\(?|\S/g

/**
 * Reads lengths as CSS writes them, one after another.
 *
 * @param expected What to use in place of a word that is no length.
 * @param refuse Throws, given the cause.
 */
export function parseLengths(
  source: string,
  expected: string,
  refuse: (cause: string) => never,
): ParsedLength[] {
  const text = source.trim()
  if (text.length > MAX_CHARACTERS) refuse(`use at most ${MAX_CHARACTERS} characters`)
  const tokens: string[] = text.toLowerCase().replace(/\s+/g, ' ').match(TOKENS) ?? ['']
  let next = 0

  const take = (token: string): boolean => tokens[next] === token && ++next > 0
  const finite = (value: number): number =>
    Number.isFinite(value) ? value : refuse('a number in it is too large')

  function missing(what: string): never {
    const token = tokens[next]
    return refuse(
      /^[+-]/.test(token ?? '')
        ? SPACING
        : `${what} is missing ${token ? `before ${show(token.trim())}` : 'at the end'}`,
    )
  }

  function combine(kind: number, a: Operand, b: Operand): Operand {
    if (typeof a === 'number' && typeof b === 'number')
      return kind === ADD ? finite(a + b) : kind === MIN ? Math.min(a, b) : Math.max(a, b)
    return [...asLength(a), ...asLength(b), step(kind)]
  }

  function asLength(operand: Operand): ParsedLength {
    return typeof operand === 'number'
      ? refuse(`give ${Math.abs(operand)} a unit, such as px`)
      : operand
  }

  function scale(kind: number, a: Operand, b: Operand): Operand {
    if (kind === MULTIPLY && typeof a === 'number' && typeof b !== 'number') [a, b] = [b, a]
    if (typeof b !== 'number') return refuse('multiply and divide by numbers, not by lengths')
    if (kind === DIVIDE && !b) refuse('it divides by zero')
    return typeof a === 'number' ? finite(kind === DIVIDE ? a / b : a * b) : [...a, step(kind, b)]
  }

  function readSum(depth: number): Operand {
    let sum = readProduct(depth)
    for (;;) {
      if (take(' +')) sum = combine(ADD, sum, readProduct(depth))
      else if (take(' -')) sum = combine(ADD, sum, scale(MULTIPLY, readProduct(depth), -1))
      else return sum
    }
  }

  function readProduct(depth: number): Operand {
    let product = readValue(depth)
    for (;;) {
      if (take('*')) product = scale(MULTIPLY, product, readValue(depth))
      else if (take('/')) product = scale(DIVIDE, product, readValue(depth))
      else return product
    }
  }

  /** @param depth How many brackets are open. */
  function readValue(depth: number): Operand {
    const token = tokens[next] ?? ''
    if (depth ? /^( .|[),*/])?$/.test(token) : /^( .|[(*/])$/.test(token))
      return depth ? missing('a value') : refuse('put arithmetic inside calc()')
    next++
    if (/^(calc|min|max|clamp)?\($/.test(token)) return readCall(token, depth + 1)

    // A canvas has one size, so its dynamic, small and large viewports are the same.
    const [, digits, name] = /^(.*\d)(?:[dsl](?=v))?([a-z%]*)$/.exec(token) ?? []
    const value = Number(digits)
    const unit = name ? SCREEN_UNITS.indexOf(name) : PX
    if (/\d[a-z%]*[+-]/.test(token) && Number.isNaN(value)) refuse(SPACING)
    if (Number.isNaN(value) || unit < 0 || (!depth && !name && value))
      refuse(`use ${expected}${token === text ? '' : `, not ${show(token)}`}`)
    // As in CSS, zero needs no unit outside brackets.
    return name || !depth ? [step(unit, finite(value))] : finite(value)
  }

  function readCall(opening: string, depth: number): Operand {
    if (depth > MAX_NESTING) refuse(`nest at most ${MAX_NESTING} brackets`)
    const args = [readSum(depth)]
    while (/^(min|max|clamp)/.test(opening) && take(',')) args.push(readSum(depth))
    if (!take(')')) missing(tokens[next] && tokens[next] !== ',' ? 'an operator' : '")"')
    if (opening !== 'clamp(')
      return args.reduce((a, b) => combine(opening === 'min(' ? MIN : MAX, a, b))

    if (args.length !== 3) refuse('give clamp() a minimum, a value and a maximum')
    // Unlike CSS, a clamp() of lengths takes a zero with no unit.
    const ofLengths = depth === 1 || args.some(Array.isArray)
    const [min, ideal, max] = args.map((arg) => (ofLengths && arg === 0 ? ZERO : arg))
    return combine(MAX, min!, combine(MIN, ideal!, max!))
  }

  const lengths: ParsedLength[] = []
  while (next < tokens.length) lengths.push(asLength(readValue(0)))
  return lengths
}
