import { Matrix4, Vector3 } from 'three'
import { solveFraming } from '../../../math/outline/framing.js'
import type { BoxAt } from '../../../math/outline/framing.js'
import type { Lens } from '../../../math/optics/Lens.js'
import { depthRange } from '../../../math/outline/fitOutline.js'
import { LEAST_DEPTH, Outline } from '../../../math/outline/Outline.js'
import { outlineRect } from '../../../math/outline/outlineRect.js'
import { copyRect, createRect } from '../../../math/rect.js'
import type { Extent } from '../../../measure/extent/Extent.js'
import { isPerspective } from '../ControlledCamera.js'
import type { LensCamera } from '../ControlledCamera.js'

/** Content whose outline has moved by less than this is framed as well as before. */
const SAME_PX = 0.05
const outline = /* @__PURE__ */ new Outline()
const toView = /* @__PURE__ */ new Matrix4()
const matrix = /* @__PURE__ */ new Matrix4()
const vector = /* @__PURE__ */ new Vector3()
const rect = /* @__PURE__ */ createRect()

/** The direction and the lens that a shot is solved for. */
export interface Sight {
  fromWorld: Matrix4
  lens: Lens
  /** The camera's `zoom`, as it is in that lens. */
  zoom: number
}

/** Where a camera must be to frame some content. */
export class Shot {
  /** In the coordinates of the camera's parent. */
  readonly position = new Vector3()
  readonly pivot = new Vector3()
  readonly zoom: number
  /** The box on the canvas that the content is framed in. */
  readonly box = createRect()
  /** The depths between which the content lies. */
  nearest = NaN
  farthest = NaN
  /** The diagonal of the content's box, in world units. */
  readonly size: number
  private readonly lens: Lens
  /** From the world to the space of the camera in that place. */
  readonly fromWorld = new Matrix4()
  /** The content's rectangle as seen from there, before any zoom. */
  private readonly seen = createRect()
  private readonly magnification: number

  /** @param toWorld From the coordinates of the content. */
  constructor(
    camera: LensCamera,
    { fromWorld, lens, zoom }: Sight,
    extent: Extent,
    readonly toWorld: Matrix4,
    boxAt: BoxAt,
  ) {
    this.lens = lens
    this.size = extent.box.getSize(vector).length() * toWorld.getMaxScaleOnAxis()
    toView.multiplyMatrices(fromWorld, toWorld)
    const centre = extent.box.getCenter(this.pivot).applyMatrix4(toView)
    toView.premultiply(matrix.makeTranslation(-centre.x, -centre.y, -centre.z))
    if (extent.hasSprites) extent.face(toView, 1)
    const { scale, front, box } = solveFraming(extent, toView, lens, boxAt)
    copyRect(box, this.box)

    const fits = scale < Infinity
    const perspective = isPerspective(camera)
    const present = Math.abs(centre.z) || 1
    const distance = perspective
      ? Math.max(fits ? 1 / scale : present, front / (1 - LEAST_DEPTH))
      : Math.max(present, this.size)
    this.magnification = fits && !perspective ? scale : 1
    this.zoom = zoom * this.magnification

    const { x, y, z } = this.position.copy(centre).setZ(centre.z + distance)
    this.fromWorld.makeTranslation(-x, -y, -z).multiply(fromWorld)
    this.look(extent, toWorld)
    copyRect(rect, this.seen)

    const viewToParent = matrix.copy(fromWorld)
    if (camera.parent) viewToParent.multiply(camera.parent.matrixWorld)
    this.position.applyMatrix4(viewToParent.invert())
    this.pivot.applyMatrix4(viewToParent)
  }

  /** Whether it still frames content that has been measured again. Renews the content's depths. */
  holds(extent: Extent, toWorld: Matrix4): boolean {
    const { seen } = this
    this.look(extent, toWorld)
    const moved =
      Math.abs(rect.left - seen.left) +
      Math.abs(rect.top - seen.top) +
      Math.abs(rect.width - seen.width) +
      Math.abs(rect.height - seen.height)
    return moved * this.magnification < SAME_PX && this.nearest > 0
  }

  private look(extent: Extent, toWorld: Matrix4): void {
    toView.multiplyMatrices(this.fromWorld, toWorld)
    if (extent.hasSprites) extent.face(toView, 1)
    // The near plane gives way to the content, so it cuts nothing.
    outlineRect(extent, toView, this.lens, rect, 0)
    outline.set(extent, toView, this.lens)
    const { front, back } = depthRange(outline, toView, { back: 0, front: 0 })
    this.nearest = -front
    this.farthest = -back
  }
}
