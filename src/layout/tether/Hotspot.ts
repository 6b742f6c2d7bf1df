import type { LayoutPass } from '../pass/LayoutPass.js'
import type { Surface } from '../viewport/Surface.js'
import { Dwell } from './Dwell.js'
import type { Label } from './Label.js'
import { Occlusion } from './occlude/Occlusion.js'
import type { Occluders } from './occlude/Occlusion.js'
import { RayQueue } from './occlude/RayQueue.js'
import { Claim } from './priority/Claim.js'
import { Crowd } from './priority/Crowd.js'
import { Reporter } from './Reporter.js'
import type { TetherState } from './Reporter.js'

export interface HotspotSettings {
  occlude: Occluders | undefined
  priority: number | undefined
  /** With a `priority`: the outermost surface that shares its screen with the tether's own. */
  screen: Surface | undefined
  onChange: ((state: TetherState) => void) | undefined
  /** Takes an error that must not escape into the frame loop. */
  onError(error: unknown): void
}

/** The hotspots of one surface. They are decided together, once everything else is laid out. */
class Hotspots {
  readonly members = new Set<Hotspot>()
  readonly rays: RayQueue

  constructor(private readonly pass: LayoutPass) {
    this.rays = new RayQueue(pass)
  }

  readonly decide = (): void => {
    const { members, pass } = this
    let crowd: Crowd | undefined
    for (const hotspot of members) {
      hotspot.label.layOut()
      crowd ??= hotspot.crowd
    }
    if (pass.drawn) this.rays.castForPicture()
    for (const { occlusion } of members) occlusion?.apply()
    crowd?.arrange()
    for (const { label, dwell } of members) {
      label.showOrHide()
      dwell.update()
    }
    for (const hotspot of members) hotspot.report()
  }
}

const byPass = /* @__PURE__ */ new WeakMap<LayoutPass, Hotspots>()

/** One tether's state for `occlude`, `priority` and `onChange`. */
export class Hotspot {
  readonly dwell: Dwell
  occlusion: Occlusion | undefined
  crowd: Crowd | undefined
  private claim: Claim | undefined
  private reporter: Reporter | undefined
  private settings: HotspotSettings | undefined
  private readonly all: Hotspots

  constructor(readonly label: Label) {
    const { pass } = label
    this.dwell = new Dwell(label)
    this.all = byPass.get(pass) ?? new Hotspots(pass)
    byPass.set(pass, this.all)
  }

  /** @param settings Undefined when the tether is hidden or unmounted. */
  configure(settings: HotspotSettings | undefined): void {
    if (settings === this.settings) return
    const { label, all } = this
    this.settings = settings
    this.setOccluders(settings?.occlude)
    this.setPriority(settings?.priority, settings?.screen)
    this.reporter = settings?.onChange && (this.reporter ?? new Reporter(label))

    if (this.occlusion ?? this.claim ?? this.reporter) all.members.add(this)
    else all.members.delete(this)
    if (all.members.size) label.pass.finalSteps.add(all.decide)
    else label.pass.finalSteps.delete(all.decide)
  }

  report(): void {
    const state = !this.occlusion?.isUnanswered && this.reporter?.news()
    if (!state) return
    const { onChange, onError } = this.settings!
    try {
      onChange!(state)
    } catch (error) {
      onError(error)
    }
  }

  private setOccluders(occluders: Occluders | undefined): void {
    const { occlusion, label, all } = this
    if (occlusion && occluders) occlusion.occluders = occluders
    else if (occluders) all.rays.add((this.occlusion = new Occlusion(label, this.dwell, occluders)))
    else if (occlusion) {
      all.rays.delete(occlusion)
      this.occlusion = undefined
      label.isOccluded = false
    }
  }

  private setPriority(priority: number | undefined, screen: Surface | undefined): void {
    const { claim, label } = this
    if (priority === claim?.priority) return
    if (claim) this.crowd!.delete(claim)
    label.isCrowdedOut = label.isPushedOver = false
    this.claim = priority === undefined ? undefined : new Claim(label, this.dwell, priority)
    this.crowd = this.claim && Crowd.of(screen!)
    this.crowd?.add(this.claim!)
  }
}
