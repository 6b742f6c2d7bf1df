import { isOrIsIn } from '../../../graph/ancestry.js'
import { isSameData } from '../../../graph/isSameData.js'
import { memberOf } from '../../../graph/member.js'
import { refreshWorldMatrix } from '../../../graph/refreshWorldMatrix.js'
import { stamp } from '../../../graph/stamp.js'
import { insetRoom } from '../../../math/avoid/insetRoom.js'
import { BoxModel } from '../../../math/lengths/box.js'
import type { BoxRule, ParsedMargin } from '../../../math/lengths/box.js'
import { hasUnit, REM, rootFont } from '../../../math/lengths/length.js'
import type { BoxAt } from '../../../math/outline/framing.js'
import { copyRect, createRect, hasArea, sameRect } from '../../../math/rect.js'
import type { Rect } from '../../../math/rect.js'
import { Content } from '../../../measure/Content.js'
import type { ContentRule } from '../../../measure/Content.js'
import type { Extent } from '../../../measure/extent/Extent.js'
import { Controller } from '../../pass/Controller.js'
import type { Settings } from '../../pass/Controller.js'
import type { Avoidance } from '../../placing/avoid/Avoidance.js'
import { pageChange } from '../../placing/pageChange.js'
import { Viewpoint } from '../../viewport/Viewpoint.js'
import { warnOfPixels } from '../../warnings/warnOfPixels.js'
import type { CameraFraming } from './CameraFraming.js'
import type { ShotContent } from './Shot.js'
import type { CameraLoan } from '../CameraLoan.js'

export interface FitCameraSettings extends Settings, ContentRule {
  margin: ParsedMargin
  keepZoom: boolean
  avoidance: Avoidance | undefined
  loan: CameraLoan<CameraFraming>
  /** Differs when the margin does, or a prop that moves the group. */
  propsKey: string
}

const CENTRED: BoxRule = { x: 0.5, y: 0.5 }
const model = /* @__PURE__ */ new BoxModel()
const box = /* @__PURE__ */ createRect()
const inner = /* @__PURE__ */ createRect()
/** The plane through the content, as of the last box that was asked for. */
const plane = { planeW: NaN }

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

    const { room: framed, reset } = framing.inputs
    const resets = !!reset && !isSameData(reset.key, settings.resetKey)
    const isStale = this.needsFraming(framing) || resets
    const jumped = this.chooseRoom(framing, isStale, resets)
    const room = settings.avoidance?.room ?? rect
    const reframes = isStale || !isSameSize(room, framed)
    const shifts = !sameRect(room, framed) || framing.lostOffset
    const jumpTime = jumped && shifts && this.wasDrawn ? settings.smoothTime : 0
    if (reframes) this.frame(framing, room, resets, jumpTime)
    else if (shifts) framing.shift(room.left - framed.left, room.top - framed.top, jumpTime)
    copyRect(room, framed)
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

  /**
   * Has `avoid` choose a room, if anything that decides it has changed.
   *
   * @returns Whether the room has jumped, its own or a region's, rather than followed a resize.
   */
  private chooseRoom(framing: CameraFraming, isStale: boolean, resets: boolean): boolean {
    const { avoidance, viewport } = this.settings
    if (!avoidance) return pageChange.underway
    if (!isStale && !avoidance.isStale(viewport)) return false
    avoidance.choose(viewport.read(), this.sizeByRoom(framing, resets))
    return avoidance.jumped || pageChange.underway
  }

  private sizeByRoom(framing: CameraFraming, resets: boolean): (room: Rect) => number {
    const keepZoom = this.keepsZoom(framing)
    return (room) => {
      const { drawnSize } = framing.tryShot(this.shown, this.boxIn(room), keepZoom, resets)
      return hasArea(inner) ? drawnSize : 0
    }
  }

  /** Each call of the result leaves the room less the margin in `inner`. */
  private boxIn(room: Rect): BoxAt {
    const { viewport, margin } = this.settings
    return (lens, planeW) => {
      plane.planeW = planeW
      model.calibrate(viewport.read()).onPlane(lens, plane)
      model.resize(copyRect(insetRoom(model, room, margin, inner), box), CENTRED)
      return box
    }
  }

  private get shown(): ShotContent {
    return {
      extent: this.content!.extent,
      whole: this.wholeExtent,
      toWorld: this.group.matrixWorld,
    }
  }

  private keepsZoom({ inputs }: CameraFraming): boolean {
    return this.settings.keepZoom && this.content!.subject === inputs.subject
  }

  /** @param jumpTime The seconds over which to ease a change of room, or 0 if there is none. */
  private frame(framing: CameraFraming, room: Rect, resets: boolean, jumpTime: number): void {
    const { settings } = this
    const smoothTime = this.eased ? settings.smoothTime : jumpTime
    this.eased = false
    const options = { smoothTime, keepZoom: this.keepsZoom(framing), resets }
    framing.inputs.subject = this.content!.subject
    framing.inputs.reset = { key: settings.resetKey }
    framing.frame(this.shown, this.boxIn(room), options)
    if (process.env.NODE_ENV !== 'production')
      warnOfPixels(this.component, settings, Viewpoint.of(this.pass.surface).lens, plane.planeW)
  }
}

/** To a thousandth of a pixel, as an element that only moves can still measure a last digit differently. */
function isSameSize(a: Rect, b: Rect): boolean {
  return Math.abs(a.width - b.width) < 1e-3 && Math.abs(a.height - b.height) < 1e-3
}
