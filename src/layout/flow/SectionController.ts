import { Vector3 } from 'three'
import { stamp } from '../../graph/stamp.js'
import { evaluateAxes } from '../../math/axes.js'
import { Controller } from '../pass/Controller.js'
import type { Settings } from '../pass/Controller.js'
import { EasedTransform, IDENTITY, overwrittenParts } from './EasedTransform.js'
import type { TransformPart, TransformRule } from './EasedTransform.js'

export interface SectionSettings extends Settings, TransformRule<undefined> {
  page: number
  horizontal: boolean
}

/** Puts a section on its page. What is inside it finds the resting camera through its settings. */
export class SectionController extends Controller<SectionSettings> {
  /** What its page adds to its position. */
  readonly offset = new Vector3()
  private transform: EasedTransform | undefined
  /** Set from a change of props until they are written. */
  private overwritten: TransformPart[] | undefined
  /** The size of a page, in world units, as last written. */
  private pageSize = NaN

  get component(): string {
    return 'Section'
  }

  update(): boolean {
    const { settings, overwritten } = this
    const { page, horizontal } = settings
    // drei's Scroll moves by this. At zero size it is 0 or NaN, and the last one stays.
    const { viewport } = this.pass.surface.getState()
    const pageSize = (horizontal ? viewport?.width : viewport?.height) ?? 0
    const resized = page && pageSize > 0 && pageSize < Infinity && pageSize !== this.pageSize
    if (resized) this.pageSize = pageSize
    else if (!overwritten) return false

    const length = page * this.pageSize || 0
    const offset = this.offset.set(horizontal ? length : 0, horizontal ? 0 : 0 - length, 0)
    const position = evaluateAxes(settings.position, undefined, IDENTITY.position).map(
      (value, axis) => value + offset.getComponent(axis),
    )
    const rotation = evaluateAxes(settings.rotation, undefined, IDENTITY.rotation)
    const scale = evaluateAxes(settings.scale, undefined, IDENTITY.scale)
    this.overwritten = undefined
    this.transform!.set({ position, rotation, scale }, 0, overwritten ?? [])
    return false
  }

  protected willChange(next: SectionSettings): void {
    const onWrite = (): number => (this.changedAt = stamp())
    this.transform ??= new EasedTransform(this.group, this.pass.ticker, onWrite)
    this.overwritten = overwrittenParts(this.settings, next)
  }
}
