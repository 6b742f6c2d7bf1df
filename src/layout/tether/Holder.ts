import { InnerGroup } from '../../graph/InnerGroup.js'
import { MUTED } from '../../graph/member.js'

/** Holds a tether's children, so that layout can hide them and leave the user's `visible` alone. */
export class Holder extends InnerGroup {
  readonly [MUTED] = true
  override matrixAutoUpdate = false
}
