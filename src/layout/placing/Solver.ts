import type { Matrix4 } from 'three'
import type { BoxModel, ParsedMargin } from '../../math/box.js'
import type { Lens } from '../../math/Lens.js'
import type { ParsedLength } from '../../math/length.js'
import type { Rect } from '../../math/rect.js'
import type { Content, ContentRule } from '../../measure/Content.js'
import type { Settings } from '../pass/Controller.js'
import type { Depth } from './DepthSlide.js'
import type { Solution } from './Solution.js'

/** The props that `Anchor` and `Fit` share, as read by `props/placement.ts`. */
export interface PlacementSettings extends Settings, ContentRule {
  x: number
  y: number
  z: number
  distance: number | undefined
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

/** What a solver works from, besides the props. */
export interface Problem {
  /** The viewport less the margin, free to be cut further. */
  box: Rect
  /** Turns lengths into pixels, for this viewport and plane. */
  model: BoxModel
  /** The group's axes in camera space. */
  axes: Matrix4
  lens: Lens
  content: Content | undefined
}

/** What sets one kind of placed group apart from the others. */
export interface Solver<Own extends PlacementSettings> {
  component: string
  needs(settings: Own): Needs
  /** Writes `solution`, or leaves the last one as it is. */
  solve(settings: Own, problem: Problem, solution: Solution): void
}
