import { CameraAdjuster } from './CameraAdjuster.js'
import type { CameraSettings } from './CameraAdjuster.js'
import { CameraRig } from './CameraRig.js'
import type { Stage } from './Stage.js'

/** Keeps an adjuster on whichever camera is the default, and restores each one that it leaves. */
export class CameraFollower {
  private adjuster: CameraAdjuster | undefined
  private settings: CameraSettings | undefined
  private seenSize = -1

  /** @param onError Takes what a user's function threw, which must not escape into the store. */
  constructor(
    private readonly stage: Stage,
    private readonly onError: (error: unknown) => void,
  ) {}

  connect(): () => void {
    const unsubscribe = this.stage.screen.subscribe(() => this.update(this.settings))
    return () => {
      unsubscribe()
      this.leave()
    }
  }

  update(settings: CameraSettings | undefined): void {
    const { stage } = this
    const camera = CameraRig.cameraOf(stage)
    const swapped = camera !== this.adjuster?.camera
    if (
      !settings ||
      (!swapped && settings === this.settings && this.seenSize === stage.screen.revision)
    ) {
      return this.adjuster?.greetControls()
    }
    this.settings = settings
    this.seenSize = stage.screen.revision
    const left = swapped ? this.adjuster : undefined
    if (swapped) this.adjuster = camera && new CameraAdjuster(stage, camera)
    left?.restore()
    try {
      this.adjuster?.update(settings)
    } catch (error) {
      this.onError(error)
    }
  }

  private leave(): void {
    this.adjuster?.restore()
    this.adjuster = undefined
  }
}
