import { Vector3 } from 'three'
import { designScale, fovRatio, magnifyFov } from '../../math/designScale.js'
import type { DesignMode } from '../../math/designScale.js'
import { hasArea } from '../../math/rect.js'
import type { Size } from '../../math/rect.js'
import { evaluateAxes } from '../../math/axes.js'
import type { Axes, AxesRule, Computed } from '../../math/axes.js'
import { stamp } from '../../graph/stamp.js'
import { isPerspective } from './ControlledCamera.js'
import type { ControlledCamera, LensCamera } from './ControlledCamera.js'
import { Transition } from '../easing/Transition.js'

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
  design: Size | undefined
  mode: DesignMode
  maxFov: number
  smoothTime: number
}

interface Target {
  fov: number
  zoom: number
  position: Axes
}

const position = /* @__PURE__ */ new Vector3()

/** What `ResponsiveCamera` has done to one camera, from when it became the default. */
export class CameraAdjustment {
  private readonly camera: LensCamera
  private readonly original: { fov: number; zoom: number; position: number[] }
  private target: Target
  /** What was last written. Whatever the lens differs by is the user's own zooming. */
  private readonly written: { fov: number; zoom: number }
  /** The magnification that the user has added, through `fov` and through `zoom`. */
  private readonly own = { fov: 1, zoom: 1 }
  /** Where the camera is headed, while that is still to be written. */
  private destination: number[] | undefined
  private greeted: unknown
  private settings: CameraSettings | undefined
  private readonly transition: Transition

  constructor(private readonly borrowed: ControlledCamera) {
    this.camera = borrowed.camera
    this.written = { fov: this.fov, zoom: this.zoom }
    this.original = { ...this.written, position: this.position.toArray() }
    this.target = { ...this.original, position: [null, null, null] }
    this.greeted = borrowed.controls
    this.transition = new Transition(borrowed.pass.ticker, 5, () => this.write())
  }

  private get fov(): number {
    return isPerspective(this.camera) ? this.camera.fov : 1
  }

  private get zoom(): number {
    const { camera } = this
    return (isPerspective(camera) ? camera : (this.borrowed.shared.unframed ?? camera)).zoom
  }

  private get position(): Vector3 {
    return (this.borrowed.shared.unframed ?? this.camera).position
  }

  private move(position: Vector3): void {
    const pose = this.borrowed.shared.unframed
    if (pose) pose.position.copy(position)
    else this.borrowed.move(position)
  }

  private setZoom(zoom: number): void {
    const pose = this.borrowed.shared.unframed
    if (pose && !isPerspective(this.camera)) pose.zoom = zoom
    else this.borrowed.setZoom(zoom)
  }

  /** Works everything out before it writes anything, so an error leaves the camera as it was. */
  update(settings: CameraSettings, smoothTime: number): void {
    const size = this.borrowed.pass.surface.screen.read()
    if (!hasArea(size)) return
    const { target: old, settings: before, own, transition } = this
    const target = this.evaluate(settings, size)
    const moves = target.position.some((value, axis) => value !== old.position[axis])
    this.settings = settings
    if (!moves && target.fov === old.fov && target.zoom === old.zoom) return

    this.noteOwnZoom()
    // A new number is an order; a new size only reframes what the user has chosen.
    if (typeof settings.fov === 'number' && settings.fov !== before?.fov) own.fov = 1
    if (typeof settings.zoom === 'number' && settings.zoom !== before?.zoom) own.zoom = 1
    if (moves) this.destination = this.destinationOf(target.position)
    this.target = target
    if (before && before !== settings) {
      transition.values.set([...this.position, this.fov, Math.log(this.zoom)])
      transition.begin(smoothTime)
    }
    this.write()
  }

  /**
   * camera-controls copies the camera when it is made and becomes the default only later, so it
   * has missed what was written in between.
   */
  greetControls(): void {
    const { target } = this
    const { controls } = this.borrowed
    if (controls === this.greeted) return
    this.greeted = controls
    if (!controls?.setLookAt) return
    if (target.position.some((value) => value !== null))
      this.move(position.fromArray(this.destinationOf(target.position)))
    this.setZoom(this.written.zoom)
    this.borrowed.flush()
  }

  /** Takes back its own changes. What the user has zoomed on top of them stays. */
  restore(): void {
    this.transition.stop()
    const free = [null, null, null]
    if (this.target.position.some((value) => value !== null) || this.destination)
      this.destination = this.destinationOf(free)
    this.target = { ...this.original, position: free }
    this.settings = undefined
    this.write()
  }

  private evaluate(settings: CameraSettings, { width, height }: Size): Target {
    const info = { aspect: width / height, width, height }
    const { design, mode } = settings
    const perspective = isPerspective(this.camera)
    const fov =
      (typeof settings.fov === 'function' ? settings.fov(info) : settings.fov) ?? this.original.fov
    const zoom =
      (typeof settings.zoom === 'function' ? settings.zoom(info) : settings.zoom) ??
      this.original.zoom
    const scale = design ? designScale(design, info, mode, perspective) : 1
    return {
      fov: perspective ? Math.min(magnifyFov(fov, scale), settings.maxFov) : 1,
      zoom: perspective ? zoom : zoom * scale,
      position: evaluateAxes(settings.position, info, [null, null, null]),
    }
  }

  /** An axis that is no longer set goes back to where it was; one that never was is left alone. */
  private destinationOf(axes: Axes): number[] {
    const { original, target, destination } = this
    return axes.map(
      (value, axis) =>
        value ??
        (target.position[axis] === null
          ? (destination?.[axis] ?? this.position.getComponent(axis))
          : original.position[axis]!),
    )
  }

  private noteOwnZoom(): void {
    const { own, written } = this
    own.fov *= fovRatio(written.fov, this.fov)
    own.zoom *= this.zoom / written.zoom
    written.fov = this.fov
    written.zoom = this.zoom
  }

  private write(): void {
    const { camera, target, own, written, transition, destination } = this
    this.noteOwnZoom()
    written.fov = Math.min(magnifyFov(target.fov, own.fov), this.settings?.maxFov ?? 180)
    written.zoom = target.zoom * own.zoom
    if (destination) position.fromArray(destination)
    else position.copy(this.position)

    if (transition.running) {
      const { values } = transition
      position.toArray(values)
      values[3] = written.fov
      values[4] = Math.log(written.zoom)
      transition.apply()
      position.fromArray(values)
      written.fov = Math.min(Math.max(values[3], 0.01), 179.9)
      written.zoom = Math.exp(values[4])
    } else this.destination = undefined

    if (destination) this.move(position)
    if (isPerspective(camera)) camera.fov = written.fov
    if (this.zoom !== written.zoom) this.setZoom(written.zoom)
    this.borrowed.flush()
    this.borrowed.shared.adjustedAt = stamp()
    this.borrowed.pass.surface.screen.refresh(true)
  }
}
