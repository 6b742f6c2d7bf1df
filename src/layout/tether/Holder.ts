import { Group } from 'three'
import { MUTED } from '../../graph/member.js'

/** Holds a tether's children, so that layout can hide them and leave the user's `visible` alone. */
export class Holder extends Group {
  readonly [MUTED] = true
  override matrixAutoUpdate = false
}
