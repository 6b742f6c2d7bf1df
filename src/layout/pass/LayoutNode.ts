import { Group } from 'three'
import type { Viewport } from '../viewport/Viewport.js'

/**
 * Why a node is laid out. A `query`, such as `getWorldPosition`, may come in the middle of a
 * commit, before children have put themselves in place. An `ancestor` query comes once for each
 * descendant that asks.
 */
export type Occasion = 'frame' | 'commit' | 'query' | 'ancestor'

export interface NodeSettings {
  viewport: Viewport
  smoothTime: number
}

/** A group that lays itself out inside three's own matrix pass, just before it is drawn. */
export abstract class LayoutNode<Settings extends NodeSettings = NodeSettings> extends Group {
  settings: Settings | undefined
  /** Counts the changes that this node has made to the content that it is part of. */
  revision = 0
  /** Whether the node has been committed, and React has not hidden it since. */
  protected mounted = false
  /** The surface's count of frames when it was mounted. */
  private shownAt = 0
  private viewport: Viewport | undefined
  private unsubscribe: (() => void) | undefined

  /**
   * Set by fiber as a prop, so that every node has its settings before any effect runs. They come
   * in a function to keep them out of users' snapshots.
   */
  set configure(getSettings: () => Settings) {
    const settings = getSettings()
    if (settings === this.settings) return
    this.willChange(settings)
    this.settings = settings
  }

  /** Whether the camera answers to the node's content. */
  get steersCamera(): boolean {
    return false
  }

  /** Whether anyone can have seen it. Until then a change is part of mounting, and is not eased. */
  protected get wasDrawn(): boolean {
    return this.mounted && this.viewport!.surface.frames > this.shownAt
  }

  /** Lays out now and whenever its viewport says so, so that positions are true without a frame. */
  commit(): void {
    const { viewport } = this.settings!
    if (viewport !== this.viewport) {
      const { unsubscribe } = this
      this.viewport = viewport
      this.unsubscribe = viewport.subscribe((round) => this.notify(round))
      unsubscribe?.()
    }
    this.parent?.updateWorldMatrix(true, false)
    this.layout('commit')
    if (!this.mounted) this.shownAt = viewport.surface.frames
    this.mounted = true
    this.matrixWorldNeedsUpdate = true
    super.updateWorldMatrix(false, false)
  }

  /** Undoes `commit`, on unmount and while React hides the node. */
  release(): void {
    this.unsubscribe?.()
    this.viewport = this.unsubscribe = undefined
    this.mounted = false
    this.disconnect()
  }

  override updateMatrixWorld(force?: boolean): void {
    this.layout('frame')
    super.updateMatrixWorld(force)
  }

  override updateWorldMatrix(
    updateParents: boolean,
    updateChildren: boolean,
    force?: boolean,
  ): void {
    if (updateParents) this.parent?.updateWorldMatrix(true, false)
    this.layout(updateParents && !updateChildren ? 'ancestor' : 'query')
    this.matrixWorldNeedsUpdate = true
    super.updateWorldMatrix(false, updateChildren, force)
  }

  /** @param _round Is the same for all listeners of one change. */
  protected notify(_round: number): void {
    this.updateWorldMatrix(true, false)
  }

  /** Whether the node is left out of the content around it, like `position: fixed`. */
  isOutOfFlow(): boolean {
    return false
  }

  /**
   * Gets ready to be measured as content, ahead of its own turn in the pass.
   *
   * @returns Whether `revision` also covers all that is below it.
   */
  reflow(_occasion: Occasion): boolean {
    return false
  }

  protected abstract layout(occasion: Occasion): void

  /** Called with the new settings while `this.settings` are still the old ones. */
  protected abstract willChange(next: Settings): void

  /** Stops its transitions. */
  protected abstract disconnect(): void
}
