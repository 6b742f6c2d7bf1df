import { Matrix4, Vector3 } from 'three'
import { pickScale } from './designScale.js'
import { depthRange, fitSpan } from './fitOutline.js'
import type { DepthRange } from './fitOutline.js'
import type { Lens } from './Lens.js'
import { LEAST_DEPTH, Outline } from './Outline.js'
import type { Rect } from './rect.js'
import type { Extent } from '../measure/Extent.js'

/** How content is scaled into a box, as in CSS `object-fit`; `width` and `height` match one side. */
export type FitMode = 'contain' | 'cover' | 'width' | 'height' | 'fill'

/** Scales and places a shape so that its outline fits a box on screen. */
export class Fitting {
  /** Holds the gain and the origin's pixel. */
  readonly outline = new Outline()
  /** Extra scale along the screen's axes, for `fill`. */
  readonly stretch = new Vector3()
  readonly depth: DepthRange = { back: NaN, front: NaN }
  /** The z, of the shape at scale 1 in camera space, that goes on the plane. */
  pivot = NaN
  /** The gain for a shape that has no extent to fit. */
  fallbackGain = NaN
  private readonly toView = new Matrix4()

  /** @returns Whether the result is finite. */
  solve(
    shape: Extent,
    axes: Matrix4,
    lens: Lens,
    box: Rect,
    rule: { mode: FitMode; x: number; y: number },
  ): boolean {
    const { outline, stretch, depth } = this
    const { x, y } = outline
    const { mode } = rule
    x.start = box.left
    x.end = box.left + box.width
    x.share = rule.x
    y.start = box.top
    y.end = box.top + box.height
    y.share = rule.y

    // Scaled about a point before or behind it, a shape would fly off as it grew.
    depthRange(outline.set(shape, axes, lens, mode === 'contain'), axes, depth)
    this.pivot = Math.min(Math.max(0, depth.back), depth.front)
    stretch.setScalar(1)
    this.measure(shape, axes, lens, mode)

    let gain = pickScale(mode === 'fill' ? 'contain' : mode, x.gain, y.gain)
    if (gain === Infinity) gain = Math.min(x.gain, y.gain)
    if (gain === Infinity) gain = this.fallbackGain
    else if (mode === 'fill' && x.gain + y.gain < Infinity) {
      // The loose side's extent is convex and piecewise linear in its stretch: secants find it.
      const across = x.gain > y.gain
      const loose = across ? x : y
      let last = 1
      let lastMiss = gain / loose.gain - 1
      let next = loose.gain / gain
      for (
        let round = 0;
        round < 16 && Math.abs(lastMiss) > 1e-9 && next > 0 && next < Infinity;
        round++
      ) {
        stretch.setComponent(across ? 0 : 1, next)
        this.measure(shape, axes, lens, mode)
        const miss = gain / loose.gain - 1
        const step = (miss * (next - last)) / (lastMiss - miss)
        last = next
        lastMiss = miss
        next += step
      }
    }
    // Content that is deep beside its width would reach the camera before it filled the box.
    outline.gain = Math.min(
      gain,
      (1 - LEAST_DEPTH) / Math.abs(lens.w.z * (depth.front - this.pivot)),
    )
    outline.align(x)
    outline.align(y)
    return Number.isFinite(outline.gain + x.origin + y.origin)
  }

  private measure(shape: Extent, axes: Matrix4, lens: Lens, mode: FitMode): void {
    const { outline, toView } = this
    toView.identity().scale(this.stretch).multiply(axes).elements[14] = -this.pivot
    outline.set(shape, toView, lens, mode === 'contain')
    fitSpan(outline, outline.x)
    fitSpan(outline, outline.y)
  }
}
