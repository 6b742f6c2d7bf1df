import { isOrIsIn } from '../../../graph/ancestry.js'
import { isSameData } from '../../../graph/isSameData.js'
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
import type { Extent } from '../../../measure/extent/Extent.js'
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
  /** While there is a subject: all the content, which near and far must keep too, and its rule. */
  private whole: Content | undefined
  private wholeRule!: ContentRule
  private wholeAt = 0
  /** Whether the next framing is eased: from a change of props until the framing that follows it. */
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
    // A component that is hidden or not yet committed must leave the camera alone.
    if (!(this.committed && this.claimMeasure() && this.follow())) return false
    pass.surface.screen.refresh(true)
    // Layout groups around this one have gone first, and may have measured what follows the camera.
    if (isOrIsIn(this.group.parent, memberOf)) {
      pass.reopen()
      // This controller gives up its second measuring, as the camera must now hold still.
      this.claimMeasure()
    }
    return false
  }

  protected willChange({ margin, bounds, measure, resetKey }: FitCameraSettings): void {
    this.wholeRule = { bounds, measure: measure!, resetKey }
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

    framing.shared.catchUp()
    // Layout groups around this one go first, as they may move it.
    refreshWorldMatrix(group)
    const { subject } = content
    if (content.update(settings, pass)) this.contentAt = stamp()
    // A ref or a name can come to mean another object while the props stay the same.
    if (content.subject !== subject) this.eased = this.wasDrawn
    if (content.isEmpty) return false
    this.whole = content.subject && (this.whole ?? new Content(group))
    if (this.whole?.update(this.wholeRule, pass)) this.wholeAt = stamp()

    const { viewport: framed, reset } = framing.inputs
    const resets = !!reset && !isSameData(reset.key, settings.resetKey)
    const reframes = this.needsFraming(framing) || resets
    const shifts = !sameRect(rect, framed)
    if (reframes) this.frame(framing, resets)
    else if (shifts) framing.shift(rect.left - framed.left, rect.top - framed.top)
    copyRect(rect, framed)
    const measuredAt = Math.max(this.contentAt, this.wholeAt)
    return framing.clip(this.wholeExtent, group.matrixWorld, measuredAt) || reframes || shifts
  }

  private get wholeExtent(): Extent {
    return (this.whole?.isEmpty === false ? this.whole : this.content!).extent
  }

  private needsFraming(framing: CameraFraming): boolean {
    const { settings, group, contentAt } = this
    const { inputs } = framing
    const { extent, subject } = this.content!
    const remeasured = contentAt > inputs.contentAt
    inputs.contentAt = contentAt
    const moved = inputs.ancestorsChanged(group)
    const remPx = this.usesRem ? rootFont.sizePx : 0
    if (inputs.givensChanged(settings, subject, remPx, framing.shared)) return true
    return (remeasured || moved) && !framing.holds(extent, moved ? group.matrixWorld : undefined)
  }

  private frame(framing: CameraFraming, resets: boolean): void {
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
    framing.inputs.reset = { key: settings.resetKey }
    const shown = { extent: content!.extent, whole: this.wholeExtent, toWorld: group.matrixWorld }
    framing.frame(shown, boxAt, { smoothTime, keepZoom, resets })
    if (process.env.NODE_ENV !== 'production')
      warnOfPixels(this.component, settings, Viewpoint.of(this.pass.surface).lens, framedW)
  }
}
