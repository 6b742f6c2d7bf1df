import { memberOf } from '../../graph/member.js'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import { Signature } from '../../graph/Signature.js'
import { BoxModel } from '../../math/box.js'
import type { BoxRule, ParsedMargin } from '../../math/box.js'
import { hasUnit, REM, rootFont } from '../../math/length.js'
import type { BoxAt } from '../../math/framing.js'
import { copyRect, createRect, hasArea, sameRect } from '../../math/rect.js'
import { Content } from '../../measure/Content.js'
import type { ContentRule } from '../../measure/Content.js'
import { Controller } from '../pass/Controller.js'
import type { Settings } from '../pass/Controller.js'
import { Viewpoint } from '../viewport/Viewpoint.js'
import { warnOfPixels } from '../viewport/warnOfPixels.js'
import type { CameraFraming } from './CameraFraming.js'
import type { CameraLoan } from './CameraLoan.js'
import { isPerspective } from './ControlledCamera.js'

declare const process: { env: { NODE_ENV?: string } }

export interface FitCameraSettings extends Settings, ContentRule {
  margin: ParsedMargin
  keepZoom: boolean
  loan: CameraLoan<CameraFraming>
  /** Differs when the margin does, or a prop that moves the group. */
  propsKey: string
}

const CENTRED: BoxRule = { x: 0.5, y: 0.5 }
const numbers: number[] = []
const model = /* @__PURE__ */ new BoxModel()
const box = /* @__PURE__ */ createRect()

/** Has the default camera frame a group, when what decides the framing has changed and only then. */
export class FitCameraController extends Controller<FitCameraSettings> {
  override movesCamera = true
  content: Content | undefined
  private readonly inputs = new Signature()
  private readonly ancestors = new Signature()
  /** The viewport as it was when last framed. */
  private readonly framed = createRect()
  private framedSubject: unknown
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
    const { surface } = this.pass
    // Hidden or not yet committed, it must leave the camera alone.
    if (this.committed && this.takeTurn() && this.follow()) surface.screen.refresh(true)
    return false
  }

  protected willChange({ margin }: FitCameraSettings): void {
    this.usesRem = Object.values(margin).some((length) => hasUnit(length, REM))
    this.content ??= new Content(this.group)
    this.eased = this.wasDrawn
  }

  /** @returns Whether the camera was changed. */
  private follow(): boolean {
    const { settings, group, pass, framed } = this
    const content = this.content!
    const rect = settings.viewport.read()
    const framing = Viewpoint.of(pass.surface).update() && hasArea(rect) && settings.loan.current()
    if (!framing) return false

    // Layout groups around it go first, as they may move it.
    refreshWorldMatrix(group)
    const { subject } = content
    const remeasured = content.update(settings, pass)
    // A ref or a name can come to mean another object while the props stay the same.
    if (content.subject !== subject) this.eased = this.wasDrawn
    if (content.isEmpty) return false
    const moved = this.ancestorsChanged()
    if (
      this.inputsChanged(framing) ||
      ((remeasured || moved) &&
        !framing.holds(content.extent, moved ? group.matrixWorld : undefined))
    )
      this.frame(framing)
    else if (sameRect(rect, framed)) return false
    else framing.shift(rect.left - framed.left, rect.top - framed.top)
    copyRect(rect, framed)
    return true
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
    const keepZoom = settings.keepZoom && content!.subject === this.framedSubject
    this.framedSubject = content!.subject
    framing.frame(content!.extent, group.matrixWorld, boxAt, smoothTime, keepZoom)
    if (process.env.NODE_ENV !== 'production')
      warnOfPixels(this.component, settings, Viewpoint.of(this.pass.surface).lens, framedW)
  }

  private ancestorsChanged(): boolean {
    for (let object = this.group.parent; object; object = object.parent)
      this.ancestors.value(memberOf(object)?.changedAt)
    return this.ancestors.end()
  }

  /** Whether anything but content calls for a new framing. What controls write does not. */
  private inputsChanged(framing: CameraFraming): boolean {
    const { inputs } = this
    const { viewport, propsKey } = this.settings
    const { camera, controls, shared } = framing.borrowed
    inputs.value(propsKey)
    inputs.value(this.content!.subject)
    inputs.value(framing)
    inputs.value(controls)
    inputs.value(shared.adjustedAt)

    const rect = viewport.read()
    const screen = viewport.surface.screen.read()
    // To a thousandth, as an element that only moves can still measure a last digit differently.
    numbers[0] = Math.round(rect.width * 1000)
    numbers[1] = Math.round(rect.height * 1000)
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
    numbers[6] = this.usesRem ? rootFont.sizePx : 0
    inputs.list(numbers)
    return inputs.end()
  }
}
