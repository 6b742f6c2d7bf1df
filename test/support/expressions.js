// Random CSS lengths, for fast-check.
import fc from 'fast-check'

const UNITS = 'px % rem vw vh vmin vmax dvw dvh svw svh lvw lvh dvmin svmax PX Rem'.split(' ')
const NUMERALS = ['2', '3', '-1', '+4', '0.5', '.25', '-1.5', '1e1', '25e-1', '7']

const numeral = fc.constantFrom(...NUMERALS)
const space = fc.constantFrom(' ', '  ', '\n', '\t')
const maybeSpace = fc.constantFrom('', '', ' ')
const join = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''))
const comma = join(maybeSpace, ',', maybeSpace)
const times = join(maybeSpace, '*', maybeSpace)
const over = join(maybeSpace, '/', maybeSpace)
const sign = join(space, fc.constantFrom('+', '-'), space)
const plain = join(
  fc.integer({ min: -200, max: 400 }).map((n) => n / 4),
  fc.constantFrom(...UNITS),
)
const factor = fc.oneof(
  numeral,
  join('(', numeral, sign, numeral, times, numeral, ')'),
  join('min(', numeral, comma, numeral, ')'),
  join('clamp(0', comma, numeral, comma, '3)'),
)

const { call } = fc.letrec((tie) => {
  const [sum, value] = [tie('sum'), tie('value')]
  const list = fc.oneof(sum, join(sum, comma, sum), join(sum, comma, sum, comma, sum))
  return {
    call: fc.oneof(
      join(fc.constantFrom('calc(', 'CALC( '), sum, maybeSpace, ')'),
      join(fc.constantFrom('min(', 'max('), list, ')'),
      join('clamp(', sum, comma, sum, comma, sum, ')'),
    ),
    value: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'length' },
      { weight: 3, arbitrary: plain },
      tie('call'),
      join('(', sum, ')'),
    ),
    product: fc.oneof(
      value,
      join(value, times, factor),
      join(factor, times, value),
      join(value, over, numeral),
    ),
    sum: fc
      .tuple(tie('product'), fc.array(join(sign, tie('product')), { maxLength: 2 }))
      .map(([first, rest]) => first + rest.join('')),
  }
})

/** Valid in CSS, and within the limit on characters. */
export const expression = fc
  .oneof(plain, { weight: 9, arbitrary: call })
  .filter((text) => text.length < 900)

const TYPOS = ['', '', ...'()+-*/, .e%2', 'px', ' + ', '* 1px', '/ 0', 'calc(', '1e308']

/** An expression with a few characters cut out, put in or replaced. Most are not valid. */
export const mistyped = fc
  .tuple(expression, fc.nat(), fc.nat(3), fc.constantFrom(...TYPOS))
  .map(([text, place, cut, typo]) => {
    const at = place % (text.length + 1)
    return text.slice(0, at) + typo + text.slice(at + cut)
  })
