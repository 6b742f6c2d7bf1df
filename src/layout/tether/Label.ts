import type { Object3D } from 'three'
import type { Content } from '../../measure/Content.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import type { Sides } from './overflow.js'
import type { TetherRule } from './solveTether.js'
import type { Target } from './Target.js'

/** A tether's controller, as `occlude`, `priority` and `onChange` see it. */
export interface Label extends Sides {
  readonly pass: LayoutPass
  readonly group: Object3D
  readonly settings: TetherRule
  readonly target: Target | undefined
  readonly content: Content | undefined
  /** Whether the last solve found the label a place. It may be hidden all the same. */
  readonly isPlaced: boolean
  /** How far ahead of the camera that solve found the target. */
  readonly depth: number
  /** Whether it is drawn: nothing hides it, nor any object around it. */
  readonly isShown: boolean
  isOccluded: boolean
  isCrowdedOut: boolean
  /** Lays out now, unless that has been done in this render and `again` is not set. */
  layOut(again?: boolean): void
  /** Applies a new `isOccluded` or `isCrowdedOut`. */
  showOrHide(): void
}
