import type { MeasureContext } from '../Content.js'
import { growthOf, stopGrowing } from './growing.js'
import type { Poses } from '../walk/Poses.js'
import type { Root } from '../walk/Walk.js'

/** An entrance begins within this many frames, and comes to rest within this many seconds. */
const OPENING_FRAMES = 3
const LONGEST = 5
/**
 * Rest is this many frames with no motion at all. A damped motion takes too long for that, so it
 * is also this many seconds in which content moves by less than this share of its size.
 */
const STILL_FRAMES = 4
const CALM_SECONDS = 0.3
const CALM_DRIFT = 2e-4

/** Follows the first frames of new content, to tell when its way in has come to rest. */
export class Entrance {
  /** How many frames have drawn the content as it now is. */
  frames = 0
  isOver = false
  /** How many opening frames are yet to be asked for, as a canvas that draws on demand puts them off. */
  private toRequest = 0
  /** In how many frames it has moved. */
  private moves = 0
  private startedAt = NaN
  private stillFrames = 0
  private calmSince = NaN
  private calmDrift = NaN
  /** The sum of the scales of what is growing, as of the last frame. */
  private growth = 0

  constructor(private readonly root: Root) {}

  /** False while it only waits for something at scale 0 to start growing. */
  get watchesPoses(): boolean {
    return this.frames < OPENING_FRAMES || this.moves > 0
  }

  /** Call it when the content has changed. A motion that is under way is still followed. */
  restart(wasEmpty: boolean): void {
    if (wasEmpty) this.toRequest = OPENING_FRAMES - 1
    this.frames = this.stillFrames = 0
  }

  /**
   * Takes in a frame.
   *
   * @returns Whether the content should be measured once more.
   */
  step(poses: Poses, isEmpty: boolean, context: MeasureContext): boolean {
    const { seconds } = context
    const growth = growthOf(this.root)
    const grew = growth ? Math.abs(growth - this.growth) / growth : 0
    const drift = grew + (this.frames && this.watchesPoses ? poses.drift : 0)
    this.growth = growth ?? 0
    // What starts to grow late, as in a staggered list, has its own five seconds.
    if (!this.moves && (grew || !this.frames)) this.startedAt = seconds
    this.frames++
    if (!isEmpty && this.toRequest-- > 0) context.requestFrame()

    if (drift > 1e-9) {
      this.stillFrames = 0
      this.moves++
    } else this.stillFrames++
    if (!((this.calmDrift += drift) < CALM_DRIFT)) {
      this.calmDrift = 0
      this.calmSince = seconds
    }

    if (!this.moves) {
      this.isOver = this.frames >= OPENING_FRAMES && growth === undefined
      return false
    }
    const late = this.calmSince - this.startedAt > LONGEST
    if (!late && this.stillFrames < STILL_FRAMES && seconds - this.calmSince < CALM_SECONDS) {
      context.requestFrame()
      return false
    }
    const counts = stopGrowing(this.root) || this.moves > 1
    this.moves = this.growth = 0
    this.frames = OPENING_FRAMES
    this.isOver = growthOf(this.root) === undefined
    return counts && !late
  }
}
