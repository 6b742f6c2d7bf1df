import type { Object3D } from 'three'
import { BoxModel } from '../../math/box.js'
import type { BoxRule, ParsedMargin } from '../../math/box.js'
import { copyRect, createRect, hasArea, sameRect } from '../../math/rect.js'
import { Signature } from '../../graph/Signature.js'
import type { CameraFramer } from './CameraFramer.js'
import type { CameraHold } from './CameraHold.js'
import { isPerspective } from './CameraRig.js'
import { Content } from '../../measure/Content.js'
import type { ContentRule } from '../../measure/Content.js'
import { LayoutNode } from '../pass/LayoutNode.js'
import type { NodeSettings, Occasion } from '../pass/LayoutNode.js'
import { Viewpoint } from '../viewport/Viewpoint.js'

export interface FitCameraSettings extends NodeSettings, ContentRule {
  margin: ParsedMargin
  hold: CameraHold<CameraFramer>
  /** Differs when the margin does, or a prop that moves the group. */
  propsKey: string
}

const CENTRED: BoxRule = { x: 0.5, y: 0.5 }
const numbers: number[] = []
const model = /* @__PURE__ */ new BoxModel()

/** A group that has the default camera frame it, whenever what decides the framing has changed. */
export class FitCameraNode extends LayoutNode<FitCameraSettings> {
  readonly content = new Content(this)
  private readonly box = createRect()
  private readonly inputs = new Signature()
  /** The region as it was when last framed. */
  private readonly framed = createRect()
  private easeNext = false
  private busy = false

  override get steersCamera(): boolean {
    return true
  }

  protected willChange(): void {
    this.easeNext = this.wasDrawn
  }

  /** The hold knows when to let go of the camera. */
  protected disconnect(): void {}

  protected layout(occasion: Occasion): void {
    const { settings } = this
    // Hidden or not yet committed, it must leave the camera alone.
    if (!settings || this.busy || !(this.mounted || occasion === 'commit')) return
    this.busy = true
    try {
      if (this.steer(settings, occasion)) {
        // What came earlier in the pass was placed for the camera as it was.
        if (occasion === 'frame') rootOf(this).updateMatrixWorld()
        else settings.viewport.surface.screen.refresh(true)
        // Content that answers to the camera must not move the camera in turn.
        this.content.update(settings, occasion)
      }
    } finally {
      this.busy = false
      if (occasion === 'commit') this.easeNext = false
    }
  }

  /** @returns Whether the camera was changed. */
  private steer(settings: FitCameraSettings, occasion: Occasion): boolean {
    const { viewport, margin } = settings
    const { content, box } = this
    const rect = viewport.read()
    const framer =
      Viewpoint.of(viewport.surface).update() && hasArea(rect) && settings.hold.follow()
    if (!framer) return false

    const remeasured = content.update(settings, occasion)
    const changed = this.inputsChanged(settings, framer) || remeasured
    if (content.isEmpty || (!changed && sameRect(rect, this.framed))) return false

    if (changed) {
      const smoothTime = this.easeNext ? settings.smoothTime : 0
      this.updateWorldMatrix(false, false)
      framer.frame(content.extent, this.matrixWorld, smoothTime, (lens, planeW) => {
        model.calibrate(rect).onPlane(lens, { planeW }).inset(copyRect(rect, box), margin)
        model.resize(box, CENTRED)
        return box
      })
    } else {
      box.left += rect.left - this.framed.left
      box.top += rect.top - this.framed.top
      framer.shift(box)
    }
    this.easeNext = false
    copyRect(rect, this.framed)
    return true
  }

  /** Whether anything but content calls for a new framing. What controls write does not. */
  private inputsChanged({ viewport, propsKey }: FitCameraSettings, framer: CameraFramer): boolean {
    const { inputs } = this
    const { camera } = framer
    inputs.value(propsKey)
    inputs.value(viewport)
    inputs.value(framer)
    inputs.value(framer.controls)
    inputs.value(viewport.surface.adjustments)
    for (let object = this.parent; object; object = object.parent)
      if (object instanceof LayoutNode) inputs.value(object.revision)

    const rect = viewport.read()
    const screen = viewport.surface.screen.read()
    numbers[0] = rect.width
    numbers[1] = rect.height
    numbers[2] = screen.width
    numbers[3] = screen.height
    // A camera in a portal, or a manual one, takes on a new size only after we have heard of it.
    if (isPerspective(camera)) {
      numbers[4] = camera.fov
      numbers[5] = camera.aspect
    } else {
      numbers[4] = camera.top - camera.bottom
      numbers[5] = camera.right - camera.left
    }
    inputs.list(numbers)
    return inputs.end()
  }
}

function rootOf(object: Object3D): Object3D {
  return object.parent ? rootOf(object.parent) : object
}
