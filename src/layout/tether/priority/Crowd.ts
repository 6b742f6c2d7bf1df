import type { Surface } from '../../viewport/Surface.js'
import type { Claim } from './Claim.js'
import { RectGrid } from './RectGrid.js'
import { comesClose, overlaps } from './Room.js'
import type { Room } from './Room.js'

const crowds = /* @__PURE__ */ new WeakMap<Surface, Crowd>()

/**
 * Keeps the tethers with a `priority` on one screen apart. They take their room in order of rank.
 *
 * A label gives up its room the moment that it would overlap. So to avoid flicker, it is slow to take
 * new room: that must be about to stay free, and must not belong to a label that has just appeared.
 */
export class Crowd {
  private readonly members = new Set<Claim>()
  /** The members by rank. Undefined after one has come or gone. */
  private ranked: Claim[] | undefined
  private readonly taken = new RectGrid<Room>()
  private readonly fresh = new RectGrid<Room>()

  static of(screen: Surface): Crowd {
    let crowd = crowds.get(screen)
    if (!crowd) crowds.set(screen, (crowd = new Crowd()))
    return crowd
  }

  add(claim: Claim): void {
    this.members.add(claim)
    this.ranked = undefined
  }

  delete(claim: Claim): void {
    this.members.delete(claim)
    this.ranked = undefined
    this.taken.release()
    this.fresh.release()
  }

  arrange(): void {
    const ranked = (this.ranked ??= [...this.members])
    const { taken, fresh } = this
    taken.clear()
    fresh.clear()
    let isSettling = false
    for (const claim of ranked) {
      claim.tryHome()
      if (claim.wantsRoom && claim.isFresh) fresh.add(claim.held, claim.held.reach)
      isSettling ||= claim.wantsRoom && (claim.isFresh || isMoving(claim))
    }
    if (ranked.some(isOutOfOrder)) ranked.sort(byRank)

    for (const claim of ranked) {
      const { label } = claim
      claim.was = claim.wantsRoom ? this.findRoom(claim) : 'hidden'
      if (claim.isShown) taken.add(claim.take(), claim.held.reach)
      // A label that finds a place later in the frame must wait for the next to ask for room.
      label.isCrowdedOut = claim.wantsRoom ? !claim.isShown : !label.isPlaced
      label.isPushedOver = claim.was === 'opposite'
      label.showOrHide()
      // Once things have settled, there may be room after all.
      if (isSettling && claim.wantsRoom && claim.was !== 'home') label.pass.requestFrame()
    }
  }

  private findRoom(claim: Claim): Claim['was'] {
    if (this.hasRoom(claim, 'home')) return 'home'
    return claim.tryOpposite() && this.hasRoom(claim, 'opposite') ? 'opposite' : 'hidden'
  }

  private hasRoom({ was, asked }: Claim, side: 'home' | 'opposite'): boolean {
    const { taken, fresh } = this
    if (was === side || was === 'new') return !taken.some(asked.rect, asked, overlaps)
    return (
      !taken.some(asked.reach, asked, comesClose) && !fresh.some(asked.reach, asked, comesClose)
    )
  }
}

function isMoving({ asked: { path } }: Claim): boolean {
  return Math.abs(path.x) + Math.abs(path.y) > 0.01
}

/** The higher priority first, and of equals the nearer. */
function byRank(a: Claim, b: Claim): number {
  return Math.sign(b.priority - a.priority || a.depth - b.depth)
}

function isOutOfOrder(claim: Claim, index: number, ranked: Claim[]): boolean {
  return index > 0 && byRank(ranked[index - 1]!, claim) > 0
}
