import { Layers } from 'three'
import type { Camera, Object3D } from 'three'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { latestStamp, stamp } from '../../graph/stamp.js'
import type { MeasureContext } from '../../measure/context.js'
import { Ticker } from '../easing/Ticker.js'
import type { FrameSource } from '../easing/Ticker.js'
import type { Surface } from '../viewport/Surface.js'
import { Viewpoint } from '../viewport/Viewpoint.js'
import { afterNotifying } from '../viewport/Viewport.js'
import type { Viewport } from '../viewport/Viewport.js'
import { warnOnce } from '../warnings/warnOnce.js'
import type { Controller } from './Controller.js'
import { InstanceSlots } from './InstanceSlots.js'
import { Overlays } from './Overlays.js'

/** What a pass needs of fiber. */
export interface PassHost {
  onFrame: FrameSource
  /** Starts to tell `pass` of frames and renders, and returns how to stop. */
  watchFrames(pass: LayoutPass): () => void
  seconds(): number
  keepsDrawing(): boolean
  declaresNoScale(object: Object3D): boolean
  /** Whether the depth buffer is logarithmic or reversed, and so tells far things apart. */
  hasFineDepth(): boolean
}

/** What must see the default camera before and after users' callbacks, and has no group. */
export interface CameraAdjuster {
  beforeCallbacks(): void
  /** Before the camera is framed, and before anything is placed for it. */
  beforeLayout(): void
}

/** The committed controllers of one viewport. */
interface Listing {
  controllers: Set<Controller>
  /** Whether the viewport has told of a change that they are yet to follow. */
  changed: boolean
  unsubscribe(): void
}

/**
 * Who may measure content:
 * - `open`: every controller, once.
 * - `closed`, between passes: only a controller that has new settings.
 * - `locked`, in a render that is not the picture and ahead of users' callbacks: none.
 */
type PassState = 'open' | 'closed' | 'locked'

/**
 * What a render is to layout:
 * - `picture`: the one look at content that counts for a frame.
 * - `look`: a further look, which entrances do not count as a frame.
 * - `follow`: groups follow the camera, with content as it was last measured.
 */
export type RenderRole = 'picture' | 'look' | 'follow'

const beforeCallbacks = (adjuster: CameraAdjuster): void => adjuster.beforeCallbacks()
const beforeLayout = (adjuster: CameraAdjuster): void => adjuster.beforeLayout()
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
  /** Work that needs several groups laid out first, such as keeping labels apart. */
  readonly finalSteps = new Set<() => void>()
  readonly cameraAdjusters = new Set<CameraAdjuster>()
  readonly overlays = new Overlays()
  /** How many pictures have been drawn. */
  pictures = 0
  /** Whether the open pass is the picture's. */
  drawn = false
  /** The layers that content counts on: the camera's, and `extraLayers`. */
  readonly layers = new Layers()
  /** As a mask, the layers that the default camera is switched to for some render of a frame. */
  extraLayers = 0
  /** Set by the host while a picture is about to be drawn, whose pass will see every change. */
  pictureComing = false
  private state: PassState = 'closed'
  /** The stamp of when the pass was last opened. */
  private openedAt = 0
  private readonly listings = new Map<Viewport, Listing>()
  private readonly instanceSlots = new InstanceSlots()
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

  get camera(): Camera {
    return this.surface.getState().camera
  }

  get keepsDrawing(): boolean {
    return this.host.keepsDrawing()
  }

  get hasFineDepth(): boolean {
    return this.host.hasFineDepth()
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

  warn(message: string, topic?: string): void {
    if (process.env.NODE_ENV !== 'production') warnOnce(this.surface, message, topic)
  }

  /** Whether content that was last measured at this stamp, or 0 for never, may be measured now. */
  isDue(measuredAt: number): boolean {
    // Where no frame is ever drawn, as under test-renderer alone, a query has to open the pass.
    if (this.state === 'closed' && !this.pictures) {
      this.setState('open')
      queueMicrotask(this.close)
    }
    if (this.state === 'open') return measuredAt < this.openedAt
    return this.state === 'closed' && !measuredAt
  }

  /** Lets the controllers that have measured in the open pass do so once more. */
  reopen(): void {
    if (this.state === 'open') this.setState('open')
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
    this.instanceSlots.addAround(controller.group)
    if (controller.movesCamera) this.cameraMovers.add(controller)
  }

  remove(controller: Controller, viewport: Viewport): void {
    const { controllers, unsubscribe } = this.listings.get(viewport)!
    controllers.delete(controller)
    this.cameraMovers.delete(controller)
    if (controllers.size) return
    this.listings.delete(viewport)
    unsubscribe()
    this.release()
  }

  /** The pass for a commit: one controller, and the layout groups in its content. */
  layOut({ group }: Controller): void {
    this.within('open', () => group.updateWorldMatrix(false, false))
  }

  /** Places what follows the camera, children and all, for callbacks that read `matrixWorld`. */
  followCamera(): void {
    this.cameraAdjusters.forEach(beforeCallbacks)
    Viewpoint.of(this.surface).update()
    if (latestStamp() === this.pictureAt) return
    this.within('locked', this.followAll)
  }

  /** Begins a render. `settle`, `holdStill`, `finish` and `endRender` follow, in this order. */
  beginRender(role: RenderRole): void {
    this.setState(role === 'follow' ? 'locked' : 'open')
    this.drawn = role === 'picture'
  }

  /** Lays out all that the rest depends on: tracked elements, and the camera. */
  settle(): void {
    this.surface.polled.forEach(refresh)
    this.settleCamera()
  }

  /** From here to `endRender`, nothing but layout moves. */
  holdStill(): void {
    this.surface.renderId = stamp()
  }

  /** Lays out every group now, for want of a matrix pass that would. */
  layOutAll(): void {
    this.listings.forEach(this.visitListing)
    this.freshParent = null
  }

  /** The last step before the scene is drawn, once the camera has settled. */
  finish(): void {
    for (const step of this.finalSteps) step()
    this.instanceSlots.update()
  }

  endRender(): void {
    if (this.drawn) {
      this.pictures++
      this.pictureAt = latestStamp()
    }
    this.drawn = false
    this.setState('closed')
    this.surface.renderId = 0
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

  private setState(state: PassState): void {
    this.state = state
    if (state !== 'open') return
    this.openedAt = stamp()
    this.layers.mask = this.camera.layers.mask | this.extraLayers
  }

  /** Runs `work` in another state, which may be in the middle of a render. */
  private within(state: PassState, work: () => void): void {
    const { surface, state: outerState, openedAt } = this
    const { renderId } = surface
    this.setState(state)
    surface.renderId = 0
    try {
      work()
    } finally {
      this.state = outerState
      this.openedAt = openedAt
      // `work` may have moved things, so the rest of the render checks its inputs again.
      surface.renderId = renderId && stamp()
      this.freshParent = null
    }
  }

  /** Lays out all that can move the default camera, so that the rest is placed only once. */
  private settleCamera(): void {
    const { parent } = this.camera
    if (parent) refreshWorldMatrix(parent)
    this.cameraAdjusters.forEach(beforeLayout)
    this.cameraMovers.forEach(update)
  }

  /** The pass for a resize, a crossing or a swapped camera. */
  private readonly layOutChanged = (): void => {
    this.within('open', () => {
      this.settleCamera()
      this.surface.renderId = stamp()
      for (const listing of this.listings.values()) {
        if (listing.changed) this.visitListing(listing)
        listing.changed = false
      }
    })
  }

  private readonly close = (): void => this.setState('closed')

  private readonly followAll = (): void => {
    this.surface.renderId = stamp()
    this.listings.forEach(this.followListing)
  }

  private readonly followListing = ({ controllers }: Listing): void =>
    controllers.forEach(this.follow)

  private readonly follow = (controller: Controller): void => {
    if (!controller.followsCamera) return
    const { group } = controller
    // Where three works out the world matrix, nothing tells whether a parent has moved it.
    if (!this.updateInPlace(controller) || group.matrixWorldNeedsUpdate)
      group.updateMatrixWorld(true)
  }

  private readonly visitListing = ({ controllers }: Listing): void =>
    controllers.forEach(this.visit)

  private readonly visit = (controller: Controller): void => {
    if (!this.updateInPlace(controller)) controller.group.updateWorldMatrix(false, false)
  }

  /** Calls `Controller.update`, once the world matrix of the group's parent is up to date. */
  private updateInPlace(controller: Controller): boolean {
    const { parent } = controller.group
    if (parent && parent !== this.freshParent) refreshWorldMatrix((this.freshParent = parent))
    return controller.update()
  }
}
