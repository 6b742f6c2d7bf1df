import { Matrix4 } from 'three'
import type { BoxModel } from '../../math/box.js'
import type { Lens } from '../../math/Lens.js'
import { toPixels, WORLD } from '../../math/length.js'
import type { ParsedLength } from '../../math/length.js'
import { Outline } from '../../math/Outline.js'
import type { Rect } from '../../math/rect.js'
import { PlacedNode } from './PlacedNode.js'
import type { Needs, PlacedSettings } from './PlacedNode.js'

/** What of an anchor's children is put on its point. */
export type AnchorAlign = 'origin' | 'inside' | 'outside'

export interface AnchorSettings extends PlacedSettings {
  align: AnchorAlign
  unit: ParsedLength | undefined
}

const outline = /* @__PURE__ */ new Outline()
const unitPx = /* @__PURE__ */ new Float64Array(1)
const toView = /* @__PURE__ */ new Matrix4()

export class AnchorNode extends PlacedNode<AnchorSettings> {
  get component(): string {
    return 'Anchor'
  }

  protected needs({ align, unit }: AnchorSettings): Needs {
    return { content: align !== 'origin', parentScale: !unit, lengths: [unit] }
  }

  protected solve(
    settings: AnchorSettings,
    box: Rect,
    model: BoxModel,
    axes: Matrix4,
    lens: Lens,
  ): boolean {
    const { content } = this
    const { x, y, unit } = settings
    // While content is away its last layout stays. If it never came, the origin stands in for it.
    if (content?.isEmpty && Number.isFinite(this.pixelX)) return false

    this.pixelX = box.left + x * box.width
    this.pixelY = box.top + y * box.height
    if (unit) toPixels(unit, model.down, unitPx)
    this.gain = unit ? unitPx[0]! / lens.focal.height : 0
    // A camera whose shape is not the canvas's draws pixels that are not square. A portal may be
    // drawn at any shape, so there the mismatch says nothing.
    const stretch = lens.focal.height / lens.focal.width
    const inPixels =
      unit && unit[1].unit !== WORLD && !settings.viewport.surface.getState().previousRoot
    this.stretchX = inPixels && Math.abs(stretch - 1) > 1e-9 ? stretch : 1
    if (!content || content.isEmpty) return true

    const outside = settings.align === 'outside'
    outline.set(content.extent, toView.makeScale(this.stretchX, 1, 1).multiply(axes), lens, false)
    outline.gain = this.gain || 1 / this.planeW
    outline.x.start = outline.x.end = this.pixelX
    outline.y.start = outline.y.end = this.pixelY
    outline.x.share = outside && (x === 0 || x === 1) ? 1 - x : x
    outline.y.share = outside && (y === 0 || y === 1) ? 1 - y : y
    outline.align(outline.x)
    outline.align(outline.y)
    if (Number.isFinite(outline.x.origin + outline.y.origin)) {
      this.pixelX = outline.x.origin
      this.pixelY = outline.y.origin
    }
    return true
  }
}
