// What one element clips away, in pixels of the window.
import { EVERYWHERE, translate } from '../../math/avoid/edges.js'
import type { Edges } from '../../math/avoid/edges.js'
import type { PageBox } from './PageBox.js'

/** The part of the window in which there are no scroll bars. */
export function windowEdges({ ownerDocument }: Element): Edges {
  const { clientWidth, clientHeight } =
    ownerDocument.compatMode === 'BackCompat' ? ownerDocument.body : ownerDocument.documentElement
  return { left: 0, top: 0, right: clientWidth, bottom: clientHeight }
}

/** What `overflow` and `contain` leave of the elements that this one holds, and of its text. */
export function overflowClip(box: PageBox): Edges {
  const { style } = box
  const contained = /paint|strict|content/.test(style.contain)
  if (!contained && (style.overflow === 'visible' || box.isWindow)) return EVERYWHERE
  if (/^(inline|contents)$/.test(style.display)) return EVERYWHERE
  const { left, top, right, bottom } = box.edges
  return {
    ...EVERYWHERE,
    ...((contained || style.overflowX !== 'visible') && { left, right }),
    ...((contained || style.overflowY !== 'visible') && { top, bottom }),
  }
}

/** The rectangle around what `clip-path` or `clip` leaves of the element and of all that is in it. */
export function shapeClip(box: PageBox): Edges {
  const isOutOfFlow = box.position === 'absolute' || box.position === 'fixed'
  let shape = box.style.clipPath
  if (shape === 'none' && isOutOfFlow) shape = box.style.clip
  const [, kind, values] = /^(\w+)\((.*)\)/.exec(shape) ?? []
  if (!values) return EVERYWHERE
  const { left, top, right, bottom } = box.edges
  const local = shapeEdges(kind!, values, right - left, bottom - top)
  // A shape that is not understood clips nothing, so that too much is avoided rather than too little.
  return local && !Object.values(local).some(Number.isNaN)
    ? translate(local, left, top)
    : EVERYWHERE
}

/** In pixels from the element's top left corner. */
function shapeEdges(
  kind: string,
  values: string,
  width: number,
  height: number,
): Edges | undefined {
  const words: string[] = values.match(/calc\(.*?\)|[^\s,]+/g) ?? []
  const x = (word?: string): number => toPixels(word, width)
  const y = (word?: string): number => toPixels(word, height)
  if (kind === 'rect')
    return { top: y(words[0]), right: x(words[1]), bottom: y(words[2]), left: x(words[3]) }
  if (kind === 'inset') {
    const sides = words.includes('round') ? words.slice(0, words.indexOf('round')) : words
    const [top, right = top, bottom = top, left = right] = sides
    return { top: y(top), right: width - x(right), bottom: height - y(bottom), left: x(left) }
  }
  if (kind === 'polygon') {
    const xs = words.filter((_, index) => index % 2 === 0).map(x)
    const ys = words.filter((_, index) => index % 2 === 1).map(y)
    const [left, right] = [Math.min(...xs), Math.max(...xs)]
    return { left, right, top: Math.min(...ys), bottom: Math.max(...ys) }
  }
  if (kind !== 'circle' && kind !== 'ellipse') return undefined
  const [atX = '50%', atY = '50%'] = words.includes('at') ? words.slice(-2) : []
  const radius = toPixels(words[0], Math.hypot(width, height) / Math.SQRT2)
  const [across, down] = kind === 'circle' ? [radius, radius] : [x(words[0]), y(words[1])]
  return translate({ left: -across, top: -down, right: across, bottom: down }, x(atX), y(atY))
}

/** A computed length is pixels, a percentage, or a `calc` that adds the two. NaN for anything else. */
function toPixels(length: string | undefined, whole: number): number {
  const terms = length?.replaceAll(' ', '').match(/-?[\d.]+(e[+-]?\d+)?(px|%)/g) ?? ['']
  return terms.reduce(
    (sum, term) => sum + parseFloat(term) * (term.endsWith('%') ? whole / 100 : 1),
    0,
  )
}
