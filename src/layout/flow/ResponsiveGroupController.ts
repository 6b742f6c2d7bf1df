import { Vector3 } from 'three'
import { stamp } from '../../graph/stamp.js'
import { evaluateAxes } from '../../math/axes.js'
import type { Axes } from '../../math/axes.js'
import { Controller } from '../pass/Controller.js'
import type { Settings } from '../pass/Controller.js'
import { EasedTransform, IDENTITY, overwrittenParts, TRANSFORM_PARTS } from './EasedTransform.js'
import type { TransformPart, TransformRule } from './EasedTransform.js'
import { InfoReader } from './InfoReader.js'
import type { ResponsiveInfo } from './InfoReader.js'

export interface ResponsiveGroupSettings extends Settings, TransformRule<ResponsiveInfo> {
  /** Takes what a user's function threw, which must not escape into the frame loop. */
  onError(error: unknown): void
}

/** The controller of a group whose transform follows its props, and the functions among them. */
export class ResponsiveGroupController extends Controller<ResponsiveGroupSettings> {
  private transform: EasedTransform | undefined
  /** Undefined unless a prop is a function. */
  private reader: InfoReader | undefined
  /** What the functions were last called with. */
  private info: ResponsiveInfo | undefined
  /** Set while new props are waiting for their first result. Only that result is eased toward. */
  private change: { eased: boolean; overwritten: TransformPart[] } | undefined
  get component(): string {
    return 'ResponsiveGroup'
  }

  override reflow(): boolean {
    this.update()
    return !!this.reader
  }

  update(): boolean {
    const { reader } = this
    if (reader && this.claimMeasure() && reader.measure()) this.changedAt = stamp()
    const info = reader?.read(this.settings)
    if (reader && !info) return false
    if (this.change || info !== this.info) this.retarget(info)
    return false
  }

  protected willChange(next: ResponsiveGroupSettings): void {
    const { group, pass, settings: old } = this
    this.transform ??= new EasedTransform(group, pass.ticker, () => (this.changedAt = stamp()))
    this.followsCamera = TRANSFORM_PARTS.some((part) =>
      next[part].some((layer) => typeof layer === 'function'),
    )
    this.reader = this.followsCamera ? (this.reader ?? new InfoReader(group, pass)) : undefined
    const base = next.position.slice(0, 2).filter((layer) => typeof layer === 'object') as Axes[]
    this.reader?.basePosition.fromArray(evaluateAxes(base, undefined, IDENTITY.position))
    this.change = { eased: this.wasDrawn, overwritten: overwrittenParts(old, next) }
  }

  protected override finishEasing(): void {
    this.transform?.finish()
  }

  private retarget(info: ResponsiveInfo | undefined): void {
    const { change, settings } = this
    this.info = info
    this.change = undefined
    try {
      // All three are worked out before any is written, so that an error leaves the group as it was.
      const target = {
        position: this.evaluate('position'),
        rotation: this.evaluate('rotation'),
        scale: this.evaluate('scale'),
      }
      const smoothTime = change?.eased ? settings.smoothTime : undefined
      this.transform!.set(target, smoothTime, change?.overwritten ?? [])
    } catch (error) {
      settings.onError(error)
    }
  }

  private evaluate(part: TransformPart): readonly number[] {
    const layers = this.settings[part]
    try {
      return evaluateAxes(layers, this.info!, IDENTITY[part])
    } catch (error) {
      if (!this.reader?.content.isEmpty) throw error
      // The function may only have divided by the size of content that is yet to load. If it works
      // with a made-up size, keep the old value until then.
      const standIn = { objMin: new Vector3(-1, -2, -3), objMax: new Vector3(1, 2, 3) }
      evaluateAxes(layers, { ...this.info!, ...standIn }, IDENTITY[part])
      return this.transform!.target[part]
    }
  }
}
