import type { Label } from './Label.js'

/** A label that has appeared or gone stays so for this many frames where it can, so as not to flicker. */
export const DWELL_FRAMES = 10

/** Knows whether a label has only just appeared or gone. How it starts out does not count. */
export class Dwell {
  private wasShown: boolean | undefined
  private changedIn = -Infinity

  constructor(private readonly label: Label) {}

  get isOver(): boolean {
    return this.label.pass.pictures - this.changedIn >= DWELL_FRAMES
  }

  /** Call it once the label has been shown or hidden for a frame. */
  update(): void {
    const { isShown, pass } = this.label
    if (this.wasShown === !isShown) this.changedIn = pass.pictures
    this.wasShown = isShown
  }
}
