import { isOrIsIn } from '../../../graph/ancestry.js'
import { memberOf } from '../../../graph/member.js'
import { refreshWorldMatrix } from '../../../graph/refreshWorldMatrix.js'
import { stamp } from '../../../graph/stamp.js'
import { BoxModel } from '../../../math/lengths/box.js'
import type { BoxRule, ParsedMargin } from '../../../math/lengths/box.js'
import { hasUnit, REM, rootFont } from '../../../math/lengths/length.js'
import type { BoxAt } from '../../../math/outline/framing.js'
import { copyRect, createRect, hasArea, sameRect } from '../../../math/rect.js'
import { Content } from '../../../measure/Content.js'
import type { ContentRule } from '../../../measure/Content.js'
import { Controller } from '../../pass/Controller.js'
import type { Settings } from '../../pass/Controller.js'
import { Viewpoint } from '../../viewport/Viewpoint.js'
import { warnOfPixels } from '../../warnings/warnOfPixels.js'
import type { CameraFraming } from './CameraFraming.js'
import type { CameraLoan } from '../CameraLoan.js'

export interface FitCameraSettings extends Settings, ContentRule {
  margin: ParsedMargin
  keepZoom: boolean
  loan: CameraLoan<CameraFraming>
  /** Differs when the margin does, or a prop that moves the group. */
  propsKey: string
}

const CENTRED: BoxRule = { x: 0.5, y: 0.5 }
const model = /* @__PURE__ */ new BoxModel()
const box = /* @__PURE__ */ createRect()

/** Has the default camera frame a group, when what decides the framing has changed and only then. */
export class FitCameraController extends Controller<FitCameraSettings> {
  override movesCamera = true
  content: Content | undefined
  /** The stamp of the content's last change. */
  private contentAt = 0
  /** Set from a change of props until their first result, which is the one to ease toward. */
  private eased = false
  private usesRem = false

  get component(): string {
    return 'FitCamera'
  }

  override commit(): void {
    super.commit()
    this.eased = false
  }

  update(): boolean {
    const { pass } = this
    // Hidden or not yet committed, it must leave the camera alone.
    if (!(this.committed && this.claimMeasure() && this.follow())) return false
    pass.surface.screen.refresh(true)
    // Layout groups around it have gone first, and may have measured what follows the camera.
    if (isOrIsIn(this.group.parent, memberOf)) {
      pass.reopen()
      // Its own is used up, as the camera must now hold still.
      this.claimMeasure()
    }
    return false
  }

  protected willChange({ margin }: FitCameraSettings): void {
    this.usesRem = Object.values(margin).some((length) => hasUnit(length, REM))
    this.content ??= new Content(this.group)
    this.eased = this.wasDrawn
  }

  /** @returns Whether the camera was changed. */
  private follow(): boolean {
    const { settings, group, pass } = this
    const content = this.content!
    const rect = settings.viewport.read()
    const framing = Viewpoint.of(pass.surface).update() && hasArea(rect) && settings.loan.current()
    if (!framing) return false

    // Layout groups around it go first, as they may move it.
    refreshWorldMatrix(group)
    const { subject } = content
    if (content.update(settings, pass)) this.contentAt = stamp()
    // A ref or a name can come to mean another object while the props stay the same.
    if (content.subject !== subject) this.eased = this.wasDrawn
    if (content.isEmpty) return false

    const { inputs } = framing
    const { viewport: framed } = inputs
    const handedOver = framing.handOver()
    if (this.needsFraming(framing)) this.frame(framing)
    else if (sameRect(rect, framed)) return handedOver
    else framing.shift(rect.left - framed.left, rect.top - framed.top)
    copyRect(rect, framed)
    return true
  }

  private needsFraming(framing: CameraFraming): boolean {
    const { settings, group, contentAt } = this
    const { inputs } = framing
    const { extent, subject } = this.content!
    const remeasured = contentAt > inputs.contentAt
    inputs.contentAt = contentAt
    const moved = inputs.ancestorsChanged(group)
    const remPx = this.usesRem ? rootFont.sizePx : 0
    if (inputs.givensChanged(settings, subject, remPx, framing.controlled)) return true
    return (remeasured || moved) && !framing.holds(extent, moved ? group.matrixWorld : undefined)
  }

  private frame(framing: CameraFraming): void {
    const { settings, content, group } = this
    const rect = settings.viewport.read()
    const smoothTime = this.eased ? settings.smoothTime : 0
    this.eased = false
    let framedW = NaN
    const boxAt: BoxAt = (lens, planeW) => {
      framedW = planeW
      model.calibrate(rect).onPlane(lens, { planeW }).inset(copyRect(rect, box), settings.margin)
      model.resize(box, CENTRED)
      return box
    }
    const keepZoom = settings.keepZoom && content!.subject === framing.inputs.subject
    framing.inputs.subject = content!.subject
    framing.frame(content!.extent, group.matrixWorld, boxAt, smoothTime, keepZoom)
    if (process.env.NODE_ENV !== 'production')
      warnOfPixels(this.component, settings, Viewpoint.of(this.pass.surface).lens, framedW)
  }
}
