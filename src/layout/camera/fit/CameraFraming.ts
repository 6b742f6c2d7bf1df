import type { Matrix4, Vector2 } from 'three'
import type { BoxAt } from '../../../math/outline/framing.js'
import { LEAST_DEPTH } from '../../../math/outline/Outline.js'
import { hasArea } from '../../../math/rect.js'
import type { Size } from '../../../math/rect.js'
import type { Extent } from '../../../measure/extent/Extent.js'
import { isPerspective } from '../ControlledCamera.js'
import type { Framing, SharedCamera } from '../SharedCamera.js'
import type { View } from '../View.js'
import { Depths } from './Depths.js'
import { FramingInputs } from './FramingInputs.js'
import { offsetView } from './offsetView.js'
import type { ViewOffset } from './offsetView.js'
import { Shot } from './Shot.js'
import type { ShotContent } from './Shot.js'

export interface FramingOptions {
  /** With 0 the framing shows at once, and a flight that is under way goes on. */
  smoothTime: number
  /** Whether to carry over what the user has done since the last framing. */
  keepZoom: boolean
  /** Whether to undo all that the user has done, an orbit too. */
  resets: boolean
}

/** What `FitCamera` has done to one camera, from when it became the default. */
export class CameraFraming {
  readonly inputs = new FramingInputs()
  /** Whether the camera was last written while the canvas had no size, and so has no view offset. */
  lostOffset = false
  private shot: Shot | undefined
  /** The view offset that the camera came with. */
  private foundOffset: ViewOffset = null
  private readonly depths: Depths

  constructor(readonly shared: SharedCamera) {
    this.depths = new Depths(shared.planes)
  }

  frame(
    content: ShotContent,
    boxAt: BoxAt,
    { smoothTime, keepZoom, resets }: FramingOptions,
  ): void {
    const { shared, shot: last } = this
    const framing = (last && shared.framing) ?? this.takeCamera()
    framing.solve = (view) =>
      content.extent.isEmpty
        ? undefined
        : new Shot(shared.camera, view, this.canvas, content, boxAt).view
    shared.change(last ? smoothTime : 0, (view) => {
      if (resets) shared.reset(view)
      const kept = keepZoom ? framing.framed : undefined
      // The last framing has none of the user's orbit, which would make the picture jump, nor of the
      // user's zoom, which a perspective camera would dolly away.
      const from = kept?.clone() ?? view
      from.fov = view.fov
      const shot = (this.shot = new Shot(shared.camera, from, this.canvas, content, boxAt))
      if (kept) view.carry(kept, shot.view, shot.size / last!.size || 1).fov = from.fov
      else view.copy(shot.view)
      framing.framed = shot.view.clone()
    })
  }

  /** The shot that `frame` would take. It moves nothing. */
  tryShot(content: ShotContent, boxAt: BoxAt, keepZoom: boolean, resets: boolean): Shot {
    const { shared } = this
    const kept = keepZoom ? shared.framing?.framed : undefined
    const from = resets ? shared.home : (kept ?? shared.flight.destination())
    return new Shot(shared.camera, from, this.canvas, content, boxAt)
  }

  /**
   * Whether the last framing is still right for content that has been measured again.
   *
   * @param toWorld By default, where the content was when it was framed.
   */
  holds(extent: Extent, toWorld?: Matrix4): boolean {
    return !!this.shot?.holds(extent, toWorld)
  }

  /** Follows a viewport that has moved but kept its size, which needs no new framing. */
  shift(rightPx: number, downPx: number, smoothTime: number): void {
    const { shared } = this
    const { width, height } = this.canvas
    shared.change(smoothTime, (view) => {
      for (const { centre } of [view, shared.framing?.framed ?? view.clone()])
        centre.set(centre.x + rightPx / width, centre.y + downPx / height)
    })
  }

  /**
   * Keeps near and far clear of the content, from wherever the camera is now.
   *
   * @param measuredAt The stamp of the extent's last change.
   * @returns Whether a plane has moved.
   */
  clip(extent: Extent, toWorld: Matrix4, measuredAt: number): boolean {
    const { depths, shared } = this
    if (!depths.update(shared.pass.surface, extent, toWorld, measuredAt)) return false
    // Content may reach right up to the eye, and a depth buffer has its limits.
    const least = isPerspective(shared.camera)
      ? LEAST_DEPTH * shared.controlled.focusDepth
      : -Infinity
    const nearest = depths.nearest > 0 ? depths.nearest : Math.max(depths.nearest, least)
    return shared.planes.keepClearOf(nearest, depths.farthest)
  }

  restore(): void {
    const { shared } = this
    if (!this.shot || !shared.framing) return
    shared.flight.land()
    const unframed = shared.unframe(shared.flight.destination())
    shared.framing = undefined
    shared.camera.view = this.foundOffset
    shared.planes.restore()
    shared.change(0, (view) => view.copy(unframed))
  }

  private get canvas(): Size {
    return this.shared.pass.surface.screen.read()
  }

  private takeCamera(): Framing {
    const { shared } = this
    const { camera } = shared
    shared.flight.land()
    this.foundOffset = camera.view && { ...camera.view }
    const unframed: View = shared.unframe(shared.flight.destination())
    const slide = (centre: Vector2): void => {
      this.lostOffset = !hasArea(this.canvas)
      offsetView(camera, this.foundOffset, centre, this.canvas)
    }
    return (shared.framing = { unframed, framed: undefined, slide })
  }
}
