import { Box3, Matrix4 } from 'three'
import { Signature } from '../../../graph/Signature.js'
import { depthRange } from '../../../math/outline/fitOutline.js'
import { Outline } from '../../../math/outline/Outline.js'
import type { Extent } from '../../../measure/extent/Extent.js'
import type { Surface } from '../../viewport/Surface.js'
import { Viewpoint } from '../../viewport/Viewpoint.js'
import type { ClippingPlanes } from '../ClippingPlanes.js'

const outline = /* @__PURE__ */ new Outline()
const toView = /* @__PURE__ */ new Matrix4()
const box = /* @__PURE__ */ new Box3()
const range = { back: NaN, front: NaN }

/**
 * The depths between which some content lies, ahead of the default camera. They are tight
 * only where that matters, which is when a plane is close.
 */
export class Depths {
  nearest = NaN
  farthest = NaN
  private readonly inputs = new Signature()

  constructor(private readonly planes: ClippingPlanes) {}

  /**
   * @param measuredAt The stamp of the extent's last change.
   * @returns Whether the camera or the content has changed since the last call.
   */
  update(surface: Surface, extent: Extent, toWorld: Matrix4, measuredAt: number): boolean {
    const { inputs } = this
    const viewpoint = Viewpoint.of(surface)
    if (!viewpoint.update()) return false
    inputs.value(viewpoint.changedAt)
    inputs.value(measuredAt)
    inputs.list(toWorld.elements)
    if (!inputs.end()) return false

    toView.multiplyMatrices(viewpoint.fromWorld, toWorld)
    box.copy(extent.box).applyMatrix4(toView)
    this.nearest = -box.max.z
    this.farthest = -box.min.z
    if (extent.hasSprites) extent.face(toView, 1)
    else if (this.planes.areClearOf(this)) return true

    depthRange(outline.set(extent, toView, viewpoint.lens), toView, range)
    this.nearest = -range.front
    this.farthest = -range.back
    return true
  }
}
