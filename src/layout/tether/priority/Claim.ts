import { MathUtils, Matrix4 } from 'three'
import { isOrIsIn } from '../../../graph/ancestry.js'
import { isHidden } from '../../../graph/member.js'
import { extentRect } from '../../../measure/extent/extentRect.js'
import { DWELL_FRAMES } from '../Dwell.js'
import type { Dwell } from '../Dwell.js'
import type { Label } from '../Label.js'
import { Room } from './Room.js'

/** How far ahead a label's path is foreseen, at most. */
const LONGEST_PATH_PX = 100
/** Of equals, a shown label counts as nearer by this share, so that rounding does not swap them. */
const HEAD_START = 1e-3
const toView = /* @__PURE__ */ new Matrix4()

/** What one tether with a `priority` asks for. */
export class Claim {
  /** On the side that the label is trying. */
  readonly asked = new Room({ x: NaN, y: NaN })
  /** What the label last took. */
  readonly held = new Room(this.asked.path)
  /** How far away its target is. */
  depth = Infinity
  wantsRoom = false
  /** Where the label was in the last frame. With new props it has no past, and takes any free room. */
  was: 'new' | 'hidden' | 'home' | 'opposite' = 'new'

  /** The label's corner on its own side, its flips, and the number of the picture that these are from. */
  private readonly last = { left: NaN, top: NaN, flips: 0, picture: NaN }

  constructor(
    readonly label: Label,
    private readonly dwell: Dwell,
    readonly priority: number,
  ) {}

  get isShown(): boolean {
    return this.was === 'home' || this.was === 'opposite'
  }

  /** Whether it appeared so lately that hiding it would be a flicker. */
  get isFresh(): boolean {
    return this.isShown && !this.dwell.isOver
  }

  /** Lays the label out on its own side. */
  tryHome(): void {
    const { label } = this
    const { isPushedOver } = label
    label.isPushedOver = false
    label.layOut(isPushedOver)
    const hasRect = this.findRect()
    // Also while it is occluded, so that its speed is known when it comes out.
    if (hasRect) this.findPath()
    this.wantsRoom = hasRect && !label.isOccluded && !isOrIsIn(label.group, isHidden)
    if (!this.wantsRoom) return

    const { depth } = label
    this.depth = this.isShown ? depth - HEAD_START * Math.abs(depth) : depth
    this.asked.findReach()
  }

  /** Lays the label out on the opposite side. False if it cannot go there. */
  tryOpposite(): boolean {
    const { label } = this
    if (label.settings.overflow !== 'flip') return false
    label.isPushedOver = true
    label.layOut(true)
    if (!this.findRect()) return false
    this.asked.findReach()
    return true
  }

  /** Keeps the room that it has asked for. */
  take(): Room {
    return this.held.copy(this.asked)
  }

  private findRect(): boolean {
    const { isPlaced, content, group, settings } = this.label
    const { fromWorld, lens } = settings.viewpoint
    if (!isPlaced || !content) return false
    toView.multiplyMatrices(fromWorld, group.matrixWorld)
    return extentRect(content.extent, toView, lens, this.asked.rect, true)
  }

  private findPath(): void {
    const { label, last } = this
    const { rect, path } = this.asked
    const { pictures } = label.pass
    // A flip at the edge of the region is a jump into new room.
    const flips = +label.flippedX + 2 * +label.flippedY
    if (flips !== last.flips) {
      if (this.isShown) this.was = 'hidden'
      last.flips = flips
      last.picture = NaN
    }
    // A frame may ask more than once.
    if (pictures === last.picture) return
    const frames = pictures === last.picture + 1 ? DWELL_FRAMES : 0
    path.x = MathUtils.clamp(
      frames * (rect.left - last.left) || 0,
      -LONGEST_PATH_PX,
      LONGEST_PATH_PX,
    )
    path.y = MathUtils.clamp(frames * (rect.top - last.top) || 0, -LONGEST_PATH_PX, LONGEST_PATH_PX)
    last.left = rect.left
    last.top = rect.top
    last.picture = pictures
  }
}
