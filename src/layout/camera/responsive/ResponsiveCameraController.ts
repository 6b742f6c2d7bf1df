import type { CameraAdjuster } from '../../pass/LayoutPass.js'
import type { CameraLoan } from '../CameraLoan.js'
import type { CameraAdjustment, CameraSettings } from './CameraAdjustment.js'

/** Adjusts the default camera whenever the props, the size or the camera have changed. */
export class ResponsiveCameraController implements CameraAdjuster {
  private adjustment: CameraAdjustment | undefined
  private settings: CameraSettings | undefined
  /** The screen's `changedAt`, as last adjusted to. */
  private sizedFor = -1
  /** How many pictures had been drawn when the component was committed. */
  private shownAfter = 0

  /** @param onError Takes what a user's function threw, which must not escape into the store. */
  constructor(
    private readonly loan: CameraLoan<CameraAdjustment>,
    private readonly onError: (error: unknown) => void,
  ) {}

  connect(): () => void {
    const { pass } = this.loan
    this.shownAfter = pass.pictures
    pass.retain()
    pass.cameraAdjusters.add(this)
    const unsubscribe = pass.surface.screen.subscribe(() => this.update(this.settings))
    return () => {
      unsubscribe()
      pass.cameraAdjusters.delete(this)
      pass.release()
    }
  }

  update(settings: CameraSettings | undefined): void {
    if (!settings) return
    const { surface, pictures } = this.loan.pass
    const adjustment = this.loan.current()
    adjustment?.shared.catchUp()
    const { changedAt } = surface.screen
    if (adjustment === this.adjustment && settings === this.settings && changedAt === this.sizedFor)
      return
    this.adjustment = adjustment
    this.settings = settings
    this.sizedFor = changedAt
    try {
      adjustment?.update(settings, pictures > this.shownAfter ? settings.smoothTime : 0)
    } catch (error) {
      this.onError(error)
    }
  }

  beforeCallbacks(): void {
    this.loan.current()?.shared.controlled.beforeCallbacks()
  }

  beforeLayout(): void {
    const adjustment = this.loan.current()
    adjustment?.shared.controlled.afterCallbacks()
    adjustment?.shared.catchUp()
    adjustment?.clip()
  }
}
