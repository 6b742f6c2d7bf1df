import type { Object3D } from 'three'
import { BoxModel } from '../math/box.js'
import type { BoxRule, ParsedMargin } from '../math/box.js'
import { copyRect, createRect, hasArea, sameRect } from '../math/rect.js'
import { Signature } from '../math/Signature.js'
import { CameraFramer } from './CameraFramer.js'
import { CameraRig, isPerspective } from './CameraRig.js'
import { Content } from './Content.js'
import type { ContentRule } from './Content.js'
import { LayoutNode } from './LayoutNode.js'
import type { NodeSettings, Occasion } from './LayoutNode.js'
import { View } from './View.js'

export interface FitCameraSettings extends NodeSettings, ContentRule {
  margin: ParsedMargin
}

const CENTRED: BoxRule = { x: 0.5, y: 0.5 }
const numbers: number[] = []
const model = /* @__PURE__ */ new BoxModel()

/** A group that has the default camera frame it, whenever what decides the framing has changed. */
export class FitCameraNode extends LayoutNode<FitCameraSettings> {
  readonly content = new Content(this)
  private framer: CameraFramer | undefined
  private readonly box = createRect()
  private readonly inputs = new Signature()
  /** The region as it was when last framed. */
  private readonly framed = createRect()
  private easeNext = false
  private busy = false

  protected willChange(): void {
    this.easeNext = this.mounted
  }

  protected disconnect(): void {
    this.framer?.restore()
    this.framer = undefined
  }

  protected layout(occasion: Occasion): void {
    const { settings } = this
    // Hidden or not yet committed, it must leave the camera alone.
    if (!settings || this.busy || !(this.mounted || occasion === 'commit')) return
    this.busy = true
    try {
      if (this.steer(settings, occasion)) {
        // What came earlier in the pass was placed for the camera as it was.
        if (occasion === 'frame') rootOf(this).updateMatrixWorld()
        else settings.area.stage.screen.refresh(true)
        // Content that answers to the camera must not move the camera in turn.
        this.content.update(settings, occasion)
      }
    } finally {
      this.busy = false
    }
  }

  /** @returns Whether the camera was changed. */
  private steer(settings: FitCameraSettings, occasion: Occasion): boolean {
    const { area, margin } = settings
    const { stage } = area
    const { content, inputs, box } = this
    const camera = CameraRig.cameraOf(stage)
    const rect = area.read()
    if (!camera || !View.of(stage).update() || !hasArea(rect)) return false
    if (this.framer?.camera !== camera) {
      this.framer?.restore()
      this.framer = new CameraFramer(stage, camera)
    }
    const { framer } = this

    const remeasured = content.update(settings, occasion)
    inputs.value(settings)
    inputs.value(framer)
    inputs.value(framer.controls)
    inputs.value(stage.adjustments)
    const screen = stage.screen.read()
    numbers[0] = rect.width
    numbers[1] = rect.height
    numbers[2] = screen.width
    numbers[3] = screen.height
    numbers[4] = isPerspective(camera) ? camera.fov : 0
    inputs.list(numbers)
    const changed = inputs.end() || remeasured
    if (content.isEmpty || (!changed && sameRect(rect, this.framed))) return false

    if (changed) {
      const smoothTime = this.easeNext ? settings.smoothTime : 0
      this.updateWorldMatrix(false, false)
      framer.frame(content.shape, this.matrixWorld, smoothTime, (lens, planeW) => {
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
}

function rootOf(object: Object3D): Object3D {
  return object.parent ? rootOf(object.parent) : object
}
