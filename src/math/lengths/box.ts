import { calibrate, createRuler, isInWorldUnits, PERCENT, toPixels, WORLD } from './length.js'
import type { ParsedLength, Ruler } from './length.js'
import type { Lens } from '../optics/Lens.js'
import type { Rect, Size } from '../rect.js'

export interface ParsedMargin {
  left: ParsedLength
  right: ParsedLength
  top: ParsedLength
  bottom: ParsedLength
}

/** How a box sits in a rectangle. `x` and `y` are fractions from the left and from the top. */
export interface BoxRule {
  x: number
  y: number
  width?: ParsedLength | undefined
  height?: ParsedLength | undefined
}

/** A box never collapses entirely, so that what is fitted into it keeps an invertible matrix. */
const SMALLEST_PX = 1
const pixels = /* @__PURE__ */ new Float64Array(4)

export function hasWorldUnits({ left, right, top, bottom }: ParsedMargin): boolean {
  return (
    isInWorldUnits(left) || isInWorldUnits(right) || isInWorldUnits(top) || isInWorldUnits(bottom)
  )
}

/** Resolves lengths against one viewport and cuts rectangles by them, in place. */
export class BoxModel {
  /** Pixels per unit, for horizontal and for vertical lengths. */
  readonly across: Ruler = createRuler()
  readonly down: Ruler = createRuler()

  /** Sets what the relative units refer to. */
  calibrate(viewport: Size): this {
    calibrate(this.across, viewport)
    calibrate(this.down, viewport)
    this.across[PERCENT] = viewport.width / 100
    this.down[PERCENT] = viewport.height / 100
    return this
  }

  /** Sets how many pixels a world unit is, which depends on the plane that it lies on. */
  onPlane({ focal }: Lens, plane: { planeW: number }): this {
    this.across[WORLD] = focal.width / plane.planeW
    this.down[WORLD] = focal.height / plane.planeW
    return this
  }

  /** Takes the margin off. Margins that overlap shrink in proportion until they meet. */
  inset(rect: Rect, margin: ParsedMargin): void {
    this.measure(margin)
    const left = pixels[0]!
    const top = pixels[1]!
    const horizontal = left + pixels[2]!
    const vertical = top + pixels[3]!
    rect.left += horizontal > rect.width ? (left * rect.width) / horizontal : left
    rect.top += vertical > rect.height ? (top * rect.height) / vertical : top
    rect.width = Math.max(rect.width - horizontal, 0)
    rect.height = Math.max(rect.height - vertical, 0)
  }

  /** Adds the margin around it. */
  outset(rect: Rect, margin: ParsedMargin): void {
    this.measure(margin)
    rect.left -= pixels[0]!
    rect.top -= pixels[1]!
    rect.width += pixels[0]! + pixels[2]!
    rect.height += pixels[1]! + pixels[3]!
  }

  /** Cuts down to the rule's size, with `%` of the rectangle as it now is, and places the result. */
  resize(rect: Rect, rule: BoxRule): void {
    this.across[PERCENT] = rect.width / 100
    this.down[PERCENT] = rect.height / 100
    pixels[0] = rect.width
    pixels[1] = rect.height
    if (rule.width) toPixels(rule.width, this.across, pixels, 0)
    if (rule.height) toPixels(rule.height, this.down, pixels, 1)
    const width = Math.max(pixels[0], SMALLEST_PX)
    const height = Math.max(pixels[1], SMALLEST_PX)
    rect.left += rule.x * (rect.width - width)
    rect.top += rule.y * (rect.height - height)
    rect.width = width
    rect.height = height
  }

  private measure(margin: ParsedMargin): void {
    toPixels(margin.left, this.across, pixels, 0)
    toPixels(margin.top, this.down, pixels, 1)
    toPixels(margin.right, this.across, pixels, 2)
    toPixels(margin.bottom, this.down, pixels, 3)
  }
}

/** Shrinks `rect` until its aspect is between `min` and `max`, and places the result. */
export function limitAspect(rect: Rect, min: number, max: number, rule: BoxRule): void {
  const width = Math.min(rect.width, rect.height * max)
  const height = Math.min(rect.height, rect.width / min)
  rect.left += rule.x * (rect.width - width)
  rect.top += rule.y * (rect.height - height)
  rect.width = width
  rect.height = height
}
