import type { CameraAdjuster, CameraSettings } from './CameraAdjuster.js'
import type { CameraHold } from './CameraHold.js'

/** Hands the settings to the default camera's adjuster when they, the size or the camera change. */
export class CameraFollower {
  private adjuster: CameraAdjuster | undefined
  private settings: CameraSettings | undefined
  private seenSize = -1
  private shownAt = 0

  /** @param onError Takes what a user's function threw, which must not escape into the store. */
  constructor(
    private readonly hold: CameraHold<CameraAdjuster>,
    private readonly onError: (error: unknown) => void,
  ) {}

  connect(): () => void {
    const { surface } = this.hold
    this.shownAt = surface.frames
    return surface.screen.subscribe(() => this.update(this.settings))
  }

  update(settings: CameraSettings | undefined): void {
    if (!settings) return
    const { screen, frames } = this.hold.surface
    const adjuster = this.hold.follow()
    if (
      adjuster === this.adjuster &&
      settings === this.settings &&
      this.seenSize === screen.revision
    ) {
      return adjuster?.greetControls()
    }
    this.adjuster = adjuster
    this.settings = settings
    this.seenSize = screen.revision
    try {
      adjuster?.update(settings, frames > this.shownAt ? settings.smoothTime : 0)
    } catch (error) {
      this.onError(error)
    }
  }
}
