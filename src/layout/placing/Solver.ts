import type { ParsedMargin } from '../../math/lengths/box.js'
import type { ParsedLength } from '../../math/lengths/length.js'
import type { ContentRule } from '../../measure/Content.js'
import type { Settings } from '../pass/Controller.js'
import type { Depth } from './DepthSlide.js'
import type { Problem } from './Problem.js'
import type { Solution } from './Solution.js'

/** The props that placed groups share, as read by `props/placement.ts`. */
export interface PlacementSettings extends Settings, ContentRule {
  x: number
  y: number
  z?: number
  distance?: number | undefined
  margin: ParsedMargin
  /** By default, true outside a section. */
  billboard: boolean | undefined
  depth: Depth | undefined
}

/** What a solution depends on, so that it is not worked out again for anything else. */
export interface Needs {
  content: boolean
  /** Whether the group keeps its parent's scale rather than setting its own. */
  parentScale: boolean
  /** Its lengths besides the margin. */
  lengths: (ParsedLength | undefined)[]
}

/** What sets `Anchor` and `Fit` apart. */
export interface Solver<Own extends PlacementSettings> {
  component: string
  needs(settings: Own): Needs
  /** The stamp of the last change of what the group avoids on the page. */
  pageChangedAt?(settings: Own): number
  /**
   * Narrows the problem's room to one that the page leaves free.
   *
   * @param onlyTurned Whether nothing but the camera or a parent has changed since the last picture.
   * @returns Whether that is another room than before, in a viewport that has not changed.
   */
  chooseRoom?(settings: Own, problem: Problem, onlyTurned: boolean): boolean
  /** Writes `solution`, or leaves the last one as it is. */
  solve(settings: Own, problem: Problem, solution: Solution): void
}
