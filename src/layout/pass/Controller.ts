import { CONTROLLER } from '../../graph/member.js'
import type { Member } from '../../graph/member.js'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { latestStamp } from '../../graph/stamp.js'
import type { Viewpoint } from '../viewport/Viewpoint.js'
import type { Viewport } from '../viewport/Viewport.js'
import type { LayoutGroup } from './LayoutGroup.js'
import type { LayoutPass } from './LayoutPass.js'

/** What every controller is given besides its component's own props. */
export interface Settings {
  viewport: Viewport
  viewpoint: Viewpoint
  smoothTime: number
  depth?: 'front' | 'back' | undefined
}

/** Lays out one group. This base class is its life in React: configured, committed, released. */
export abstract class Controller<Own extends Settings = Settings> implements Member {
  /** `group` and `settings` are set before anything can call `update`. */
  group!: LayoutGroup
  settings!: Own
  outOfFlow = false
  changedAt = 0
  /** Whether a move of the default camera can move the group. */
  followsCamera = false
  /** Whether it moves the default camera, and so goes first in a pass. */
  movesCamera = false
  /** The viewport whose changes it follows, from a commit until React hides or unmounts the group. */
  private listedIn: Viewport | undefined
  /** How many pictures had been drawn when it was committed. */
  private shownAfter = 0
  /** The stamp of its last look at its content, or 0 if it has had none with these settings. */
  private measuredAt = 0

  constructor(readonly pass: LayoutPass) {}

  /** The component's name, for messages. */
  abstract get component(): string

  configure(group: LayoutGroup, settings: Own): void {
    if (group === this.group && settings === this.settings) return
    this.group = group
    group[CONTROLLER] = this

    this.willChange(settings)
    this.settings = settings
    this.measuredAt = 0
  }

  /** Lays out now, and from now on when its viewport changes, so that refs need no frame. */
  commit(): void {
    const { pass, group, listedIn } = this
    const { viewport, depth } = this.settings
    if (depth === 'front') pass.overlays.groups.set(group, true)
    else pass.overlays.groups.delete(group)
    if (!listedIn) this.shownAfter = pass.pictures
    if (viewport !== listedIn) {
      this.listedIn = viewport
      // Were this the only controller, the pass would stop watching frames between `remove` and `add`.
      pass.retain()
      if (listedIn) pass.remove(this, listedIn)
      pass.add(this, viewport)
      pass.release()
    }
    // Before the pass opens, or a `Stack` would measure all its children at the commit of each.
    if (group.parent) refreshWorldMatrix(group.parent)
    pass.layOut(this)
  }

  /** Undoes `commit`, on unmount and while React hides the group. */
  release(): void {
    if (this.listedIn) this.pass.remove(this, this.listedIn)
    this.listedIn = undefined
    this.pass.overlays.groups.delete(this.group)
    this.finishEasing()
  }

  reflow(): boolean {
    return false
  }

  /**
   * Brings the group up to date. It is called for every query and every render, so it must be cheap
   * while nothing has changed, and look at content only if `claimMeasure` allows it.
   *
   * @returns Whether it has written `matrixWorld` too, so that three need not.
   */
  abstract update(): boolean

  /** Called with the new settings while `this.settings` are still the old ones, if there are any. */
  protected abstract willChange(next: Own): void

  protected finishEasing(): void {}

  protected get committed(): boolean {
    return this.listedIn !== undefined
  }

  /** Whether anyone can have seen it. Until then a change is part of mounting, and is not eased. */
  protected get wasDrawn(): boolean {
    return this.committed && this.pass.pictures > this.shownAfter
  }

  /**
   * Whether the controller may look at its content now. That is so once in each pass, and once after
   * new settings, so a caller that gets true must look.
   */
  protected claimMeasure(): boolean {
    const { measuredAt } = this
    if (!this.pass.isDue(measuredAt) || (measuredAt && !this.committed)) return false
    this.measuredAt = latestStamp()
    return true
  }
}
