import type { Rect } from '../math/rect.js'

/** Something wrong at one size. */
export interface LayoutProblem {
  /** `'missing'` is for a name that appears at no size. */
  kind: 'clipped' | 'overlap' | 'missing'
  names: string[]
  width: number
  height: number
  /** How far the object sticks out, or how far the two must move to be apart. 0 if missing. */
  pixels: number
}

/** An object that the page's text, or another of its elements, lies over or under. */
export interface CoveredProblem extends Omit<LayoutProblem, 'kind'> {
  kind: 'covered'
  /** The element's tag, id or class, and text, such as `h1.title "Meet the fox"`. */
  element: string
}

export type PageProblem = LayoutProblem | CoveredProblem

/** Something wrong in one frame. */
export interface Finding {
  kind: 'clipped' | 'overlap' | 'covered'
  names: string[]
  pixels: number
  element?: string
  /** The objects, and what the element draws, on the stage. */
  rects: Rect[]
  /** Whether that is with a section's page in view, to which the scene is not scrolled now. */
  isOnOtherPage: boolean
}

/** Keeps each problem once, as it was in its worst frame. */
export function worstOf(findings: Finding[]): Finding[] {
  const worst = new Map<string, Finding>()
  for (const finding of findings) {
    const key = JSON.stringify([finding.kind, finding.names, finding.element])
    if (finding.pixels > (worst.get(key)?.pixels ?? 0)) worst.set(key, finding)
  }
  return [...worst.values()]
}

export function toProblem(
  { kind, names, pixels, element }: Finding,
  [width, height]: readonly [number, number],
): PageProblem {
  const problem = { names, width, height, pixels: Math.round(pixels) }
  return kind === 'covered' ? { kind, ...problem, element: element! } : { kind, ...problem }
}

export function missingProblem(
  name: string,
  [width, height]: readonly [number, number],
): LayoutProblem {
  return { kind: 'missing', names: [name], width, height, pixels: 0 }
}
