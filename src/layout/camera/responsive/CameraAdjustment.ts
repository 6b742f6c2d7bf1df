import { stamp } from '../../../graph/stamp.js'
import { evaluateAxes } from '../../../math/axes.js'
import type { AxesRule, Computed } from '../../../math/axes.js'
import { designScale, fovRatio, magnifyFov } from '../../../math/optics/designScale.js'
import type { DesignMode } from '../../../math/optics/designScale.js'
import { hasArea } from '../../../math/rect.js'
import type { Size } from '../../../math/rect.js'
import { ClippingPlanes } from '../ClippingPlanes.js'
import { isPerspective } from '../ControlledCamera.js'
import type { ControlledCamera } from '../ControlledCamera.js'
import { LensAdjustment } from './LensAdjustment.js'
import type { LensGoal, LensTarget } from './LensAdjustment.js'
import { livePose, restingPose } from './Movable.js'
import { PoseAdjustment, UNMOVED } from './PoseAdjustment.js'
import type { PoseTarget } from './PoseAdjustment.js'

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
  smoothTime: number
}

const LENS_KEYS = ['fov', 'zoom'] as const

/** What `ResponsiveCamera` has done to one camera, from when it became the default. */
export class CameraAdjustment {
  private readonly lens: LensAdjustment
  /** The resting pose is moved as the camera is, but has none of the user's moves. */
  private readonly resting: PoseAdjustment
  private readonly live: PoseAdjustment
  private planes: ClippingPlanes | undefined
  private lastControls: unknown
  private settings: CameraSettings | undefined

  constructor(private readonly controlled: ControlledCamera) {
    const pose = livePose(controlled)
    this.lens = new LensAdjustment(controlled, this.announce)
    this.resting = new PoseAdjustment(restingPose(controlled, pose), controlled, () => {})
    this.live = new PoseAdjustment(pose, controlled, this.announce)
    this.lastControls = controlled.controls
  }

  /** Works everything out before it writes anything, so an error leaves the camera as it was. */
  update(settings: CameraSettings, smoothTime: number): void {
    const size = this.controlled.pass.surface.screen.read()
    if (!hasArea(size)) return
    const before = this.settings
    const target = this.evaluate(settings, size)
    this.settings = settings
    // A changed numeric prop resets the user's zoom. A resize keeps it.
    const resets = LENS_KEYS.filter(
      (key) => typeof settings[key] === 'number' && settings[key] !== before?.[key],
    )
    this.apply(target, resets, before && before !== settings ? smoothTime : undefined)
  }

  /** Controls become the default only after they are made, and so have missed what was written. */
  meetControls(): void {
    const { controls } = this.controlled
    if (!controls || controls === this.lastControls) return
    // camera-controls works from a copy of the camera. Only the first can have one from before us.
    const behind = !!controls.setLookAt && !this.lastControls
    this.lastControls = controls
    if (behind) this.lens.repeat()
    this.resting.repeat(behind)
    if (this.live.repeat(behind) || behind) this.announce()
  }

  /** Takes back its own changes. What the user has zoomed on top of them stays. */
  restore(): void {
    this.settings = undefined
    this.apply({ ...this.lens.original, ...UNMOVED }, [], 0)
  }

  private evaluate(settings: CameraSettings, { width, height }: Size): LensGoal & PoseTarget {
    const info = { aspect: width / height, width, height }
    const { design, mode, maxFov = 180 } = settings
    const [fov, zoom] = LENS_KEYS.map((key) => {
      const value = settings[key]
      return (typeof value === 'function' ? value(info) : value) ?? this.lens.original[key]
    }) as [number, number]
    const position = evaluateAxes(settings.position, info, UNMOVED.position)
    const aimed = settings.lookAt.some(Boolean)
    const lookAt = aimed ? evaluateAxes(settings.lookAt, info, [0, 0, 0]) : undefined

    const perspective = isPerspective(this.controlled.camera)
    const scale = design ? designScale(design, info, mode, perspective) : 1
    const restingZoom = settings.zoom ? zoom : this.lens.original.restingZoom
    const target = { fov: 1, zoom, restingZoom, position, lookAt, dolly: 1 }
    if (!perspective) return { ...target, zoom: zoom * scale, restingZoom: restingZoom * scale }
    const needed = magnifyFov(fov, scale)
    if (!(settings.dolly && design)) return { ...target, fov: Math.min(needed, maxFov) }
    const given = settings.maxFov ? Math.min(Math.max(needed, fov), maxFov) : fov
    return { ...target, fov: given, dolly: fovRatio(needed, given) }
  }

  private apply(
    target: LensGoal & PoseTarget,
    resets: (keyof LensTarget)[],
    smoothTime: number | undefined,
  ): void {
    const { quaternion } = this.controlled.camera
    const direction = quaternion.clone()
    // First, as until the first frame it starts from wherever the camera is.
    this.resting.set(target, smoothTime)
    const moved = this.live.set(target, smoothTime)
    if (!quaternion.equals(direction)) this.controlled.shared.turnedAt = stamp()
    const zoomed = this.lens.set(target, this.settings?.maxFov ?? 180, resets, smoothTime)
    if (moved || zoomed) this.announce()
  }

  private readonly announce = (): void => {
    const { controlled } = this
    const { dolliedDepth } = this.live
    if (dolliedDepth) this.planes ??= new ClippingPlanes(controlled.camera)
    // As much should be seen behind the pivot as before it.
    this.planes?.keepClearOf(Infinity, 2 * dolliedDepth)
    controlled.flush()
    controlled.shared.adjustedAt = stamp()
    controlled.listener.onAdjust?.()
    controlled.pass.surface.screen.refresh(true)
  }
}
