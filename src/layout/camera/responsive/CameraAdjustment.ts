import { Vector3 } from 'three'
import { isSameData } from '../../../graph/isSameData.js'
import { stamp } from '../../../graph/stamp.js'
import { evaluateAxes } from '../../../math/axes.js'
import type { Axes, AxesRule, Computed } from '../../../math/axes.js'
import { designScale, fovRatio, magnifyFov } from '../../../math/optics/designScale.js'
import type { DesignMode } from '../../../math/optics/designScale.js'
import { hasArea } from '../../../math/rect.js'
import type { Size } from '../../../math/rect.js'
import { RestingPose } from '../../resting/RestingPose.js'
import { isPerspective } from '../ControlledCamera.js'
import { Flight } from '../Flight.js'
import { straight } from '../paths.js'
import type { SharedCamera } from '../SharedCamera.js'
import type { View } from '../View.js'
import { composeLens, composePose } from './compose.js'
import type { Composition, Recomposition } from './compose.js'

/** What a camera's function-valued props are worked out from: the canvas, in CSS pixels. */
export interface CanvasInfo {
  aspect: number
  width: number
  height: number
}

export interface CameraSettings {
  fov: number | Computed<CanvasInfo, number> | undefined
  zoom: number | Computed<CanvasInfo, number> | undefined
  position: AxesRule<CanvasInfo>
  lookAt: AxesRule<CanvasInfo>
  design: Size | undefined
  mode: DesignMode
  dolly: boolean
  maxFov: number | undefined
  resetKey: unknown
  smoothTime: number
}

const NO_AXES: Axes = [null, null, null]

/**
 * What `ResponsiveCamera` has done to one camera, from when it became the default. It makes each of
 * its moves on the camera, and on the two views that have none of the user's: home and resting.
 */
export class CameraAdjustment {
  private readonly found: Record<'live' | 'home' | 'resting', View>
  /** The composition that changes nothing, and the present one. */
  private readonly neutral: Composition
  private composition: Composition
  private settings: CameraSettings | undefined
  private readonly restingFlight: Flight

  constructor(readonly shared: SharedCamera) {
    const { flight, home, resting, framing, pass } = shared
    const live = shared.unframe(flight.destination())
    if (framing) live.quaternion.copy(framing.unframed.quaternion)
    this.found = { live, home: home.clone(), resting: resting.clone() }
    this.composition = this.neutral = {
      position: NO_AXES,
      lookAt: undefined,
      dolly: 1,
      fov: live.fov,
      maxFov: 180,
      zoom: undefined,
      zoomScale: 1,
    }
    const flown = { read: () => resting.clone(), write: (view: View) => this.writeResting(view) }
    this.restingFlight = new Flight(pass, flown, () => shared.announce())
  }

  /** Works everything out before it writes anything, so an error leaves the camera as it was. */
  update(settings: CameraSettings, smoothTime: number): void {
    const size = this.shared.pass.surface.screen.read()
    if (!hasArea(size)) return
    const { settings: before } = this
    const next = this.evaluate(settings, size)
    this.settings = settings
    const resets = !!before && !isSameData(settings.resetKey, before.resetKey)
    // A new number replaces the user's zooming. A function's new result, as on a resize, does not.
    const isNew = (key: 'fov' | 'zoom'): boolean =>
      typeof settings[key] === 'number' && settings[key] !== before?.[key]
    const [resetsFov, resetsZoom] = [resets || isNew('fov'), isNew('zoom')]
    if (!resetsFov && !resetsZoom && isSameData(next, this.composition)) return
    const eases = before && before !== settings
    this.apply({ next, resetsFov, resetsZoom }, eases ? smoothTime : 0, resets)
  }

  /** Keeps as much in view behind the pivot as before it, once the dolly has gone back. */
  clip(): void {
    const { framing, controlled, planes } = this.shared
    if (!framing) planes.keepClearOf(Infinity, controlled.dolly > 1 ? 2 * controlled.focusDepth : 0)
  }

  /** Takes back its own changes. What the user has done on top of them stays. */
  restore(): void {
    this.shared.flight.land()
    this.restingFlight.land()
    this.apply({ next: this.neutral, resetsFov: false, resetsZoom: false }, 0, false)
  }

  private evaluate(settings: CameraSettings, { width, height }: Size): Composition {
    const info = { aspect: width / height, width, height }
    const { design, mode, maxFov = 180 } = settings
    const [fov = this.neutral.fov, zoom] = [settings.fov, settings.zoom].map((value) =>
      typeof value === 'function' ? value(info) : value,
    )
    const position = evaluateAxes(settings.position, info, NO_AXES)
    const aimed = settings.lookAt.some(Boolean)
    const lookAt = aimed ? evaluateAxes(settings.lookAt, info, [0, 0, 0]) : undefined

    const perspective = isPerspective(this.shared.camera)
    const scale = design ? designScale(design, info, mode, perspective) : 1
    const composition = { ...this.neutral, position, lookAt, zoom, maxFov }
    if (!perspective) return { ...composition, zoomScale: scale }
    const needed = magnifyFov(fov, scale)
    if (!(settings.dolly && design)) return { ...composition, fov: Math.min(needed, maxFov) }
    const given = settings.maxFov ? Math.min(Math.max(needed, fov), maxFov) : fov
    return { ...composition, fov: given, dolly: fovRatio(needed, given) }
  }

  private apply(
    change: Pick<Recomposition, 'next' | 'resetsFov' | 'resetsZoom'>,
    smoothTime: number,
    resets: boolean,
  ): void {
    const { shared, found } = this
    const { controlled, framing, newTarget, camera } = shared
    const step = { ...change, old: this.composition, isSteered: controlled.isSteered, newTarget }
    const compose = (view: View, found: View, space: Pick<RestingPose, 'toParent'>): void => {
      composeLens(view, found, step)
      composePose(view, found, step, (point) => space.toParent(point))
    }
    this.composition = step.next
    shared.lookAt = step.next.lookAt && new Vector3(...step.next.lookAt)
    shared.adjustedAt = stamp()

    this.restingFlight.change(straight, smoothTime, (view) =>
      compose(view, found.resting, RestingPose.of(camera)),
    )
    shared.change(smoothTime, (view) => {
      compose(shared.home, found.home, controlled)
      if (framing) {
        // The lens is the camera's at once. Of the pose, a framed camera takes only a new direction.
        const { unframed, framed } = framing
        const before = unframed.clone()
        compose(unframed, found.live, controlled)
        composeLens(view, found.live, step)
        if (framed) composeLens(framed, found.live, step)
        if (!unframed.hasDirectionOf(before)) shared.reframeFrom(framing, view)
      } else compose(view, found.live, controlled)
      if (resets) shared.reset(view)
    })
    this.clip()
    shared.announce()
  }

  private writeResting(view: View): void {
    const { resting, camera, controlled } = this.shared
    const pose = RestingPose.of(camera)
    if (!view.hasPoseOf(resting)) {
      pose.position.copy(view.standpoint(controlled.controls))
      pose.quaternion.copy(view.quaternion)
    }
    pose.zoom = view.zoom
    resting.copy(view)
  }
}
