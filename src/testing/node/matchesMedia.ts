import type { Size } from '../../math/rect.js'

/** In a media query, `em` and `rem` are the browser's default font size. */
const FONT_PX = 16
const FEATURE = /^(?:device-)?(width|height|aspect-ratio)$/
const OPERATORS: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '=': (a, b) => a === b,
  '>=': (a, b) => a >= b,
  '>': (a, b) => a > b,
}

/** A feature's value, a length in pixels, or a ratio. NaN for anything else. */
function valueOf(term: string, { width, height }: Size): number {
  const feature = FEATURE.exec(term)?.[1]
  if (feature) return feature === 'width' ? width : feature === 'height' ? height : width / height
  const [, number, unit, divisor = 1] = /^([\d.]+)(?:(px|r?em)|\s*\/\s*([\d.]+))?$/.exec(term) ?? []
  return (Number(number) * (unit?.endsWith('em') ? FONT_PX : 1)) / Number(divisor)
}

/** Answers what is inside one pair of brackets, or gives undefined if that is not about size. */
function matchesSize(condition: string, size: Size): boolean | undefined {
  const orientation = /^orientation\s*:\s*(portrait|landscape)$/.exec(condition)?.[1]
  if (orientation) return orientation === (size.height >= size.width ? 'portrait' : 'landscape')

  // `min-width: 600px` is `width >= 600px`, so only comparisons are left.
  const comparison = condition
    .replace(/^min-(.*):/, '$1>=')
    .replace(/^max-(.*):/, '$1<=')
    .replace(':', '=')
  const parts = comparison.split(/([<>]=?|=)/).map((part) => part.trim())
  if (!parts.some((part) => FEATURE.test(part))) return undefined
  return parts.every(
    (part, i) =>
      i % 2 === 0 || OPERATORS[part]!(valueOf(parts[i - 1]!, size), valueOf(parts[i + 1]!, size)),
  )
}

/** Works out media types and the words `true` and `false`, joined by `not`, `and` and `or`. */
function matchesWords(text: string): boolean {
  const words = text.trim().split(/\s+/)
  if (words[0] === 'not') return !matchesWords(words.slice(1).join(' '))
  const isTrue = (term: string): boolean => /^((only )?(all|screen)|true|not false|)$/.test(term)
  return words
    .join(' ')
    .split(' or ')
    .some((terms) => terms.split(' and ').every(isTrue))
}

/**
 * Whether a screen of this size matches a media query.
 *
 * @param matchesOther Answers a condition that is not about size, such as `(hover: hover)`.
 */
export function matchesMedia(
  query: string,
  size: Size,
  matchesOther: (condition: string) => boolean,
): boolean {
  const innermost = /\(([^()]*)\)/
  const answer = (inside: string): boolean =>
    /^(not\s+)?(true|false)\b/.test(inside)
      ? matchesWords(inside)
      : (matchesSize(inside, size) ?? matchesOther(`(${inside})`))
  let text = query.toLowerCase()
  while (innermost.test(text))
    text = text.replace(innermost, (_, inside: string) => ` ${answer(inside.trim())} `)
  return text.split(',').some(matchesWords)
}
