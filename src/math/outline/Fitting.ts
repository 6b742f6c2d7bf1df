import { Matrix4, Vector3 } from 'three'
import type { Convex } from './Convex.js'
import { depthRange, fitSpan } from './fitOutline.js'
import type { DepthRange } from './fitOutline.js'
import type { Lens } from '../optics/Lens.js'
import { LEAST_DEPTH, Outline } from './Outline.js'
import type { Rect } from '../rect.js'

/** How content is scaled into a box, as in CSS `object-fit`; `width` and `height` match one side. */
export type FitMode = 'contain' | 'cover' | 'width' | 'height' | 'fill'

/** The least share of its depth that content is left with. */
const FLATTEST = 1e-4
/** How far content may reach behind its plane, in depths of that plane. */
const DEEPEST = 100

/** Scales and places a shape so that its outline fits a box on screen. */
export class Fitting {
  /** Holds the apparent scale and the origin's pixel. */
  readonly outline = new Outline()
  /** Extra scale along the camera's axes: across for `fill`, and in depth for very deep content. */
  readonly stretch = new Vector3()
  /** The z, of the shape at scale 1 in camera space, that goes on the plane. */
  pivot = NaN
  /** How far the shape at scale 1 stands out of the plane. */
  front = NaN
  /** The scale for a shape that has no extent to fit. */
  fallbackScale = NaN
  private readonly depth: DepthRange = { back: NaN, front: NaN }
  /** The scale that the mode asks for, and the scale at which the shape would reach the camera. */
  private wanted = NaN
  private limit = NaN
  private readonly toView = new Matrix4()

  /** @returns Whether the result is finite. */
  solve(
    shape: Convex,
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

    depthRange(outline.set(shape, axes, lens), axes, depth)
    stretch.setScalar(1)
    if (!this.measure(shape, axes, lens, mode)) this.shorten(shape, axes, lens, mode)

    let scale = this.wanted
    if (scale === Infinity) scale = this.fallbackScale
    else if (mode === 'fill') {
      // Stretch the side that has room to spare. Its extent is convex and piecewise linear in the
      // stretch, so the secant method finds where it fills the box.
      const across = x.scale > y.scale
      const loose = across ? x : y
      let last = 1
      let lastMiss = scale / loose.scale - 1
      let next = loose.scale / scale
      let tooSmall = 1
      let tooLarge = Infinity
      for (let round = 0; round < 20 && Math.abs(lastMiss) > 1e-9; round++) {
        // In perspective the extent may shrink at first, and a secant then leads the wrong way.
        if (!(next > tooSmall && next < tooLarge))
          next = Math.min(2 * tooSmall, (tooSmall + tooLarge) / 2)
        stretch.setComponent(across ? 0 : 1, next)
        this.measure(shape, axes, lens, mode)
        const miss = scale / loose.scale - 1
        if (miss < 0) tooSmall = next
        else tooLarge = next
        const step = (miss * (next - last)) / (lastMiss - miss)
        last = next
        lastMiss = miss
        next += step
      }
      // Flat content seen edge-on has only its depth to show, which no stretch widens.
      if (tooLarge === Infinity && lastMiss < -1e-3) {
        stretch.setComponent(across ? 0 : 1, 1)
        this.measure(shape, axes, lens, mode)
      }
    }
    outline.scale = Math.min(scale, this.limit)
    outline.align(x)
    outline.align(y)
    return Number.isFinite(outline.scale + x.origin + y.origin)
  }

  /**
   * Long content seen end-on would reach the camera, or its vanishing point, before it filled the box.
   * So it loses just enough depth, which is how it would look from farther back through a longer lens.
   */
  private shorten(shape: Convex, axes: Matrix4, lens: Lens, mode: FitMode): void {
    const { stretch } = this
    let fits = FLATTEST
    stretch.z = fits
    // A line that points at the camera has no outline to fill anything with.
    if (!this.measure(shape, axes, lens, mode)) fits = 1
    for (let round = 0, fails = 1; round < 24 && fits < 1; round++) {
      stretch.z = Math.sqrt(fits * fails)
      if (this.measure(shape, axes, lens, mode)) fits = stretch.z
      else fails = stretch.z
    }
    stretch.z = fits
    this.measure(shape, axes, lens, mode)
  }

  /** Works out the scales for the present stretch, and tells whether the shape's depth allows them. */
  private measure(shape: Convex, axes: Matrix4, lens: Lens, mode: FitMode): boolean {
    const { outline, toView, stretch, depth } = this
    const { x, y } = outline
    // Scaled about a point before or behind it, a shape would fly off as it grew.
    this.pivot = stretch.z * Math.min(Math.max(0, depth.back), depth.front)
    this.front = stretch.z * depth.front - this.pivot
    this.limit = (1 - LEAST_DEPTH) / Math.abs(lens.w.z * this.front)
    toView.identity().scale(stretch).multiply(axes).elements[14] = -this.pivot
    outline.set(shape, toView, lens)
    fitSpan(outline, x)
    fitSpan(outline, y)
    // The same as `pickScale`, whose call would make garbage in every frame of an orbit.
    const either = mode === 'cover' ? Math.max(x.scale, y.scale) : Math.min(x.scale, y.scale)
    const asked = mode === 'width' ? x.scale : mode === 'height' ? y.scale : either
    this.wanted = asked === Infinity ? Math.min(x.scale, y.scale) : asked
    const behind = Math.abs(lens.w.z * (this.pivot - stretch.z * depth.back))
    return this.wanted <= this.limit && !(asked * behind > DEEPEST)
  }
}
