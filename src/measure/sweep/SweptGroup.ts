import { Group } from 'three'
import { MOTION } from '../walk/marks.js'
import { Sweep } from './Sweep.js'

/** The group that `AnimatedGroup` renders. */
export class SweptGroup extends Group {
  readonly [MOTION] = new Sweep(this)

  /** Set by fiber as a prop. The values come in a function to keep clips out of users' snapshots. */
  set configure(attach: (group: SweptGroup) => void) {
    attach(this)
  }
}
