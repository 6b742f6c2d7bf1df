import type { Controller } from './Controller.js'

/** With fewer controllers than this, all that a frame needs stays in the processor's cache. */
const CROWD = 200
/** How many are preloaded at a time. A prime, so that no pattern in a scene always misses its turn. */
const BLOCK = 61

/**
 * The committed controllers of a surface, in the order of their commits, which is mostly the tree's.
 *
 * In a crowd, a frame spends most of its time waiting for memory, as it follows one reference after
 * another. A processor can wait for many loads at once if they are close together in the code. So
 * the next block of controllers is preloaded in two short loops. That changes nothing but the time.
 */
export class Roster {
  private readonly members = new Set<Controller>()
  /** Made anew after a change, so that a loop over the old one is not disturbed. */
  private list: Controller[] | undefined
  private followerList: Controller[] | undefined

  add(controller: Controller): void {
    controller.slot = this.members.add(controller).size - 1
    this.relist()
  }

  delete(controller: Controller): void {
    this.members.delete(controller)
    this.relist()
    controller.slot = -1
  }

  /** Call it when a member's `followsCamera` has changed. */
  relist(): void {
    this.list = this.followerList = undefined
  }

  /** Those that a move of the default camera can move. */
  followers(): readonly Controller[] {
    return (this.followerList ??= this.inOrder().filter((member) => member.followsCamera))
  }

  /** Each is at its `slot`. */
  private inOrder(): readonly Controller[] {
    if (this.list) return this.list
    const list: Controller[] = (this.list = [])
    for (const member of this.members) member.slot = list.push(member) - 1
    return list
  }

  /**
   * Call it once on reaching `slot`, going up or down by `step`.
   *
   * @param moved Whether the groups are about to be placed anew.
   */
  preload(slot: number, step: 1 | -1, moved: boolean): void {
    if (slot % BLOCK !== 0 || this.members.size < CROWD) return
    const list = this.inOrder()
    const start = Math.max(step > 0 ? slot + 1 : slot - BLOCK, 0)
    const end = Math.min(step > 0 ? slot + 1 + BLOCK : slot, list.length)
    for (let i = start; i < end; i++) list[i]!.preloadObjects()
    for (let i = start; i < end; i++) list[i]!.preloadNumbers(moved)
  }
}
