import type { MeasureContext } from '../context.js'
import type { Poses } from '../walk/Poses.js'
import type { Root } from '../walk/Walk.js'
import { growthOf, stopGrowing } from './growing.js'

/** An entrance is a motion that begins within this many frames of new content. */
const OPENING_FRAMES = 3
/**
 * It is over within this many seconds. One that goes by frames takes longer on a slow device, so it
 * may also have as many frames as those seconds hold at 60 a second.
 */
const LONGEST_SECONDS = 5
const LONGEST_FRAMES = 300
/** A move in a single frame is a jump, unless that frame took long enough to stand for several. */
const LONGEST_JUMP_SECONDS = 1.5 / 60
/** Motion that begins after a demand canvas has slept for this long has nothing to do with arriving. */
const LONGEST_NAP_SECONDS = 0.25
/**
 * Content is at rest after this many frames with no motion at all. A damped motion takes too long to
 * get there, so it also is after this many seconds in which it moves by less than this share of its size.
 */
const STILL_FRAMES = 4
const CALM_SECONDS = 0.3
const CALM_DRIFT = 2e-4

/** Follows the first frames of new content, to tell when its way in has come to rest. */
export class Entrance {
  /** How many frames have drawn the content since it last changed. */
  frames = 0
  isOver = false

  /** How many opening frames are yet to be asked for. A canvas that draws on demand needs that. */
  private toRequest = 0
  /** In how many frames the content has moved, and whether any of those was a long one. */
  private moves = 0
  private movedInLongFrame = false
  /** The clock at the last frame, and whether the canvas went to sleep after that frame. */
  private lastFrameAt = NaN
  private slept = false
  /** The clock when the motion began, and the frames since. */
  private startedAt = NaN
  private framesSinceStart = 0
  private stillFrames = 0
  private calmSince = NaN
  private calmDrift = NaN
  /** The sum of the scales of what is growing in from scale 0, as of the last frame. */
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
    if (this.slept && this.frames && seconds - this.lastFrameAt > LONGEST_NAP_SECONDS)
      this.frames = OPENING_FRAMES
    this.noteMotion(poses, seconds)
    this.frames++
    if (!isEmpty && this.toRequest-- > 0) context.requestFrame()
    this.lastFrameAt = seconds
    this.slept = !context.keepsDrawing

    if (!this.moves) {
      this.isOver = this.frames >= OPENING_FRAMES && growthOf(this.root) === undefined
      return false
    }
    const isOutOfTime = this.calmSince - this.startedAt > LONGEST_SECONDS
    const isEndless = isOutOfTime && this.framesSinceStart - this.stillFrames > LONGEST_FRAMES
    const isAtRest = this.stillFrames >= STILL_FRAMES || seconds - this.calmSince >= CALM_SECONDS
    if (isEndless || isAtRest) return this.end() && !isEndless
    if (!isOutOfTime) context.requestFrame()
    return false
  }

  private noteMotion(poses: Poses, seconds: number): void {
    const growth = growthOf(this.root) ?? 0
    const grew = growth && Math.abs(growth - this.growth) / growth
    const drift = grew + (this.frames && this.watchesPoses ? poses.drift : 0)
    this.growth = growth

    // What starts to grow late, as in a staggered list, has its own five seconds.
    if (!this.moves && (grew || !this.frames)) {
      this.startedAt = seconds
      this.framesSinceStart = 0
    }
    this.framesSinceStart++

    if (drift > 1e-9) {
      this.stillFrames = 0
      this.moves++
      this.movedInLongFrame ||= !this.slept && seconds - this.lastFrameAt > LONGEST_JUMP_SECONDS
    } else this.stillFrames++

    this.calmDrift += drift
    if (this.calmDrift < CALM_DRIFT) return
    this.calmDrift = 0
    this.calmSince = seconds
  }

  /** @returns Whether the motion was an entrance: the content grew in, or it did more than jump. */
  private end(): boolean {
    const shouldRemeasure = stopGrowing(this.root) || this.moves > 1 || this.movedInLongFrame
    this.moves = this.growth = 0
    this.movedInLongFrame = false
    this.frames = OPENING_FRAMES
    this.isOver = growthOf(this.root) === undefined
    return shouldRemeasure
  }
}
