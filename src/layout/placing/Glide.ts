import type { Matrix4 } from 'three'
import type { Lens } from '../../math/optics/Lens.js'
import type { Rect } from '../../math/rect.js'
import {
  fromScreenPose,
  POSE_QUATERNION,
  POSE_SIZE,
  toScreenPose,
} from '../../math/optics/screenPose.js'
import type { Ticker } from '../easing/Ticker.js'
import { Transition } from '../easing/Transition.js'

/** Eases a transform in camera space. It does so in screen terms, so the camera cannot make it lag. */
export class Glide {
  readonly transition: Transition

  constructor(ticker: Ticker, onStep: () => void) {
    this.transition = new Transition(ticker, POSE_SIZE, onStep, POSE_QUATERNION)
  }

  /** Sets out from `inView`. */
  begin(inView: Matrix4, lens: Lens, viewport: Rect, smoothTime: number): void {
    toScreenPose(inView, lens, viewport, this.transition.values)
    this.transition.begin(smoothTime)
  }

  /** Turns the target in `inView` into what is to be shown. */
  apply(inView: Matrix4, lens: Lens, viewport: Rect): void {
    const { transition } = this
    if (!transition.running) return
    toScreenPose(inView, lens, viewport, transition.values)
    transition.apply()
    fromScreenPose(transition.values, lens, viewport, inView)
  }
}
