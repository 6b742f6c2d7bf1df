import type { Layers, Object3D } from 'three'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { latestStamp, stamp } from '../../graph/stamp.js'
import type { MeasureContext } from '../../measure/Content.js'
import { Ticker } from '../easing/Ticker.js'
import type { FrameSource } from '../easing/Ticker.js'
import type { Surface } from '../viewport/Surface.js'
import { Viewpoint } from '../viewport/Viewpoint.js'
import { afterNotifying } from '../viewport/Viewport.js'
import type { Viewport } from '../viewport/Viewport.js'
import { warnOnce } from '../warnings/warnOnce.js'
import type { Controller } from './Controller.js'
import { Overlays } from './Overlays.js'
import { Roster } from './Roster.js'

/** What a pass needs of fiber. */
export interface PassHost {
  onFrame: FrameSource
  /** Starts to tell `pass` of frames and renders, and returns how to stop. */
  watchFrames(pass: LayoutPass): () => void
  seconds(): number
  declaresNoScale(object: Object3D): boolean
}

/** The committed controllers of one viewport. */
interface Listing {
  controllers: Set<Controller>
  /** Whether the viewport has told of a change that they are yet to follow. */
  changed: boolean
  unsubscribe(): void
}

// `openedAt` is the stamp of the open pass, or one of these, which are older than any stamp.
/** Between passes. Only a controller that has not measured since its settings changed may do so. */
const CLOSED = 1
/** In a render that is not the picture, or ahead of users' callbacks. Nothing may measure. */
const LOCKED = 0

const refresh = (viewport: Viewport): unknown => viewport.refresh()
const update = (controller: Controller): unknown => controller.update()

/**
 * Decides when a surface's content is measured. Following the camera is cheap, and happens whenever
 * three asks a group for its matrix. Measuring is not, and sees whatever is hidden or swapped just
 * then, so it happens only in a pass: for a commit, for a change of viewport, and for the picture.
 */
export class LayoutPass implements MeasureContext {
  readonly ticker: Ticker
  /** The controllers that move the default camera. */
  readonly cameraMovers = new Set<Controller>()
  readonly overlays = new Overlays()
  readonly roster = new Roster()
  /** How many pictures have been drawn. */
  pictures = 0
  /** Whether the open pass is the picture's. */
  drawn = false
  /** Set by the host while a picture is about to be drawn, whose pass will see every change. */
  pictureComing = false
  private openedAt = CLOSED
  /** Those of the picture that is being drawn, as every glance asks for them. */
  private drawnLayers: Layers | undefined
  private readonly listings = new Map<Viewport, Listing>()
  private users = 0
  private stopWatching: (() => void) | undefined
  /** The latest stamp when the last picture was done. */
  private pictureAt = 0
  /** While going through controllers: the parent that has just been brought up to date. */
  private freshParent: Object3D | null = null

  constructor(
    readonly surface: Surface,
    private readonly host: PassHost,
  ) {
    this.ticker = new Ticker(surface, host.onFrame)
  }

  get layers(): Layers {
    return this.drawnLayers ?? this.surface.getState().camera.layers
  }

  get seconds(): number {
    return this.host.seconds()
  }

  requestFrame(): void {
    this.surface.getState().invalidate()
  }

  declaresNoScale(object: Object3D): boolean {
    return this.host.declaresNoScale(object)
  }

  warn(message: string): void {
    if (process.env.NODE_ENV !== 'production') warnOnce(this.surface, message)
  }

  /** Content that was measured before this stamp is due to be looked at again. */
  staleBefore(): number {
    // Where no frame is ever drawn, as under test-renderer alone, queries are all that there is.
    if (this.openedAt === CLOSED && !this.pictures) {
      this.openedAt = stamp()
      queueMicrotask(this.close)
    }
    return this.openedAt
  }

  /** Lets what has measured in the open pass do so once more. */
  renewTurns(): void {
    if (this.openedAt > CLOSED) this.openedAt = stamp()
  }

  /** Follows frames and renders, until `release` has been called as often. */
  retain(): void {
    if (!this.users++) this.stopWatching = this.host.watchFrames(this)
  }

  release(): void {
    if (!--this.users) this.stopWatching?.()
  }

  add(controller: Controller, viewport: Viewport): void {
    const listing = this.listings.get(viewport) ?? this.list(viewport)
    listing.controllers.add(controller)
    this.roster.add(controller)
    if (controller.movesCamera) this.cameraMovers.add(controller)
  }

  remove(controller: Controller, viewport: Viewport): void {
    const { controllers, unsubscribe } = this.listings.get(viewport)!
    controllers.delete(controller)
    this.roster.delete(controller)
    this.cameraMovers.delete(controller)
    if (controllers.size) return
    this.listings.delete(viewport)
    unsubscribe()
    this.release()
  }

  /** The pass for a commit: one controller, and the layout groups in its content. */
  layOut({ group }: Controller): void {
    this.within(stamp(), () => group.updateWorldMatrix(false, false))
  }

  /** Places what follows the camera, children and all, for callbacks that read `matrixWorld`. */
  followCamera(): void {
    Viewpoint.of(this.surface).update()
    if (latestStamp() === this.pictureAt) return
    this.within(LOCKED, this.followAll)
  }

  /**
   * Opens the pass for a render. `settle` and `holdStill` follow, and then three's matrix pass.
   *
   * @param isPicture False for the likes of a shadow or a mirror, which must measure nothing.
   */
  beginRender(isPicture: boolean): void {
    this.openedAt = isPicture ? stamp() : LOCKED
    this.drawn = isPicture
    if (isPicture) this.drawnLayers = this.layers
  }

  /** For a picture, lays out all that the rest depends on: tracked elements, and the camera. */
  settle(): void {
    if (!this.drawn) return
    this.surface.polled.forEach(refresh)
    this.settleCamera()
  }

  holdStill(): void {
    this.surface.stillSince = stamp()
  }

  endRender(): void {
    if (this.drawn) {
      this.pictures++
      this.pictureAt = latestStamp()
      this.drawn = this.pictureComing = false
      this.drawnLayers = undefined
    }
    this.openedAt = CLOSED
    this.surface.stillSince = 0
  }

  private list(viewport: Viewport): Listing {
    const listing: Listing = {
      controllers: new Set(),
      changed: false,
      unsubscribe: viewport.subscribe(() => {
        if (this.pictureComing || this.drawn) return
        listing.changed = true
        afterNotifying.add(this.layOutChanged)
      }),
    }
    this.listings.set(viewport, listing)
    this.retain()
    return listing
  }

  /** Runs `work` with content open to be measured or not, as `openedAt` says. */
  private within(openedAt: number, work: () => void): void {
    const { surface, openedAt: outer } = this
    const { stillSince } = surface
    this.openedAt = openedAt
    surface.stillSince = 0
    try {
      work()
    } finally {
      this.openedAt = outer
      surface.stillSince = stillSince && stamp()
      this.freshParent = null
    }
  }

  /** Lays out all that can move the default camera, so that the rest is placed only once. */
  private settleCamera(): void {
    const { parent } = this.surface.getState().camera
    if (parent) refreshWorldMatrix(parent)
    this.cameraMovers.forEach(update)
  }

  /** The pass for a resize, a crossing or a swapped camera. */
  private readonly layOutChanged = (): void => {
    this.within(stamp(), () => {
      this.settleCamera()
      this.surface.stillSince = stamp()
      for (const listing of this.listings.values()) {
        if (listing.changed) listing.controllers.forEach(this.visit)
        listing.changed = false
      }
    })
  }

  private readonly close = (): unknown => (this.openedAt = CLOSED)

  private readonly followAll = (): void => {
    this.surface.stillSince = stamp()
    const controllers = this.roster.followers()
    // Backward, as the last picture has left its end in the cache, and the next begins at the start.
    for (let i = controllers.length - 1; i >= 0; i--) this.follow(controllers[i]!)
  }

  private follow(controller: Controller): void {
    this.roster.preload(controller.slot, -1, true)
    const { group } = controller
    // Where three works out the world matrix, nothing tells whether a parent has moved it.
    if (!this.updateInPlace(controller) || group.matrixWorldNeedsUpdate)
      group.updateMatrixWorld(true)
  }

  private readonly visit = (controller: Controller): void => {
    if (!this.updateInPlace(controller)) controller.group.updateWorldMatrix(false, false)
  }

  /** As `Controller.update`, for a parent that is up to date. */
  private updateInPlace(controller: Controller): boolean {
    const { parent } = controller.group
    if (parent && parent !== this.freshParent) refreshWorldMatrix((this.freshParent = parent))
    return controller.update()
  }
}
