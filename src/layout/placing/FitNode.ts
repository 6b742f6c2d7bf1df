import type { Matrix4 } from 'three'
import type { BoxModel } from '../../math/box.js'
import { Fitting } from '../../math/Fitting.js'
import type { FitMode } from '../../math/Fitting.js'
import type { Lens } from '../../math/Lens.js'
import type { ParsedLength } from '../../math/length.js'
import type { Rect } from '../../math/rect.js'
import { PlacedNode } from './PlacedNode.js'
import type { Needs, PlacedSettings } from './PlacedNode.js'

export interface FitSettings extends PlacedSettings {
  mode: FitMode
  width: ParsedLength | undefined
  height: ParsedLength | undefined
}

const fitting = /* @__PURE__ */ new Fitting()

export class FitNode extends PlacedNode<FitSettings> {
  get component(): string {
    return 'Fit'
  }

  protected needs({ width, height }: FitSettings): Needs {
    return { content: true, parentScale: false, lengths: [width, height] }
  }

  protected solve(
    settings: FitSettings,
    box: Rect,
    model: BoxModel,
    axes: Matrix4,
    lens: Lens,
  ): boolean {
    const content = this.content!
    if (content.isEmpty) return false
    model.resize(box, settings)
    // A single point has no size to fit, so it is only placed.
    fitting.fallbackGain = 1 / this.planeW
    if (!fitting.solve(content.extent, axes, lens, box, settings)) return false
    const { outline } = fitting
    this.pixelX = outline.x.origin
    this.pixelY = outline.y.origin
    this.gain = outline.gain
    this.stretchX = fitting.stretch.x
    this.stretchY = fitting.stretch.y
    this.pivotZ = fitting.pivot
    this.front = fitting.depth.front - fitting.pivot
    return true
  }
}
