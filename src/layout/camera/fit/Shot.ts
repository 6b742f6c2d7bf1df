import { Camera, Matrix4, Vector3 } from 'three'
import { refreshWorldMatrix } from '../../../graph/refreshWorldMatrix.js'
import { Lens } from '../../../math/optics/Lens.js'
import { depthRange } from '../../../math/outline/fitOutline.js'
import { solveFraming } from '../../../math/outline/framing.js'
import type { BoxAt } from '../../../math/outline/framing.js'
import { LEAST_DEPTH, Outline } from '../../../math/outline/Outline.js'
import { outlineRect } from '../../../math/outline/outlineRect.js'
import { copyRect, createRect } from '../../../math/rect.js'
import type { Size } from '../../../math/rect.js'
import type { Extent } from '../../../measure/extent/Extent.js'
import { projectionAt } from '../../resting/RestingCamera.js'
import { isPerspective } from '../ControlledCamera.js'
import type { LensCamera } from '../ControlledCamera.js'
import type { View } from '../View.js'

/** Content whose outline has moved by less than this is framed as well as before. */
const SAME_PX = 0.05
const outline = /* @__PURE__ */ new Outline()
const toView = /* @__PURE__ */ new Matrix4()
const matrix = /* @__PURE__ */ new Matrix4()
const vector = /* @__PURE__ */ new Vector3()
const rect = /* @__PURE__ */ createRect()

export interface ShotContent {
  /** What is to be framed. */
  extent: Extent
  /** That, and all that goes along with it. */
  whole: Extent
  /** From the coordinates of both. */
  toWorld: Matrix4
}

/** From the world to the space of `camera`, were it at `view`. */
function fromWorldAt(camera: LensCamera, { position, quaternion }: View): Matrix4 {
  const standIn = new Camera()
  standIn.parent = camera.parent
  standIn.position.copy(position)
  standIn.quaternion.copy(quaternion)
  standIn.scale.copy(camera.scale)
  refreshWorldMatrix(standIn)
  return standIn.matrixWorldInverse
}

/** The diagonal of an extent's box, in world units. */
function sizeOf({ box }: Extent, toWorld: Matrix4): number {
  return box.getSize(vector).length() * toWorld.getMaxScaleOnAxis()
}

/** Where a camera must be to frame some content. */
export class Shot {
  readonly view: View
  /** The diagonal of the content's box, in world units. */
  readonly size: number
  private readonly lens: Lens
  private readonly toWorld: Matrix4
  /** From the world to the space of the camera at `view`. */
  private readonly fromWorld = new Matrix4()
  /** The content's rectangle as seen from there through `lens`, which the shot then magnifies. */
  private readonly seen = createRect()
  private readonly magnification: number

  /** @param from Gives the direction and the lens. */
  constructor(camera: LensCamera, from: View, canvas: Size, content: ShotContent, boxAt: BoxAt) {
    const { extent, whole, toWorld } = content
    const projectionMatrix = projectionAt(camera, from.zoom, from.fov)
    const fromWorld = fromWorldAt(camera, from)
    this.lens = new Lens().set(
      { projectionMatrix, coordinateSystem: camera.coordinateSystem },
      canvas,
    )
    this.toWorld = toWorld.clone()
    this.size = sizeOf(extent, toWorld)
    const view = (this.view = from.clone())

    toView.multiplyMatrices(fromWorld, toWorld)
    const centre = extent.box.getCenter(view.focus).applyMatrix4(toView)
    toView.premultiply(matrix.makeTranslation(-centre.x, -centre.y, -centre.z))
    if (extent.hasSprites) extent.face(toView, 1)
    const { scale, front, box } = solveFraming(extent, toView, this.lens, boxAt)

    const fits = scale < Infinity
    const perspective = isPerspective(camera)
    const present = Math.abs(centre.z) || 1
    // An orthographic camera only has to stay outside the content, at any orbit.
    const distance = perspective
      ? Math.max(fits ? 1 / scale : present, front / (1 - LEAST_DEPTH))
      : Math.max(present, sizeOf(whole, toWorld))
    this.magnification = fits && !perspective ? scale : 1
    view.zoom *= this.magnification
    view.dolly = 1
    view.centre.set(
      (box.left + box.width / 2) / canvas.width,
      (box.top + box.height / 2) / canvas.height,
    )

    const { x, y, z } = view.position.copy(centre).setZ(centre.z + distance)
    this.fromWorld.makeTranslation(-x, -y, -z).multiply(fromWorld)
    this.look(extent, toWorld)
    copyRect(rect, this.seen)

    const viewToParent = matrix.copy(fromWorld)
    if (camera.parent) viewToParent.multiply(camera.parent.matrixWorld)
    view.position.applyMatrix4(viewToParent.invert())
    view.focus.applyMatrix4(viewToParent)
  }

  /** How large the content is drawn, as the root of its area in pixels. A line counts as one pixel thick. */
  get drawnSize(): number {
    const { seen, magnification } = this
    return Math.sqrt(
      Math.max(seen.width * magnification, 1) * Math.max(seen.height * magnification, 1),
    )
  }

  /** Whether the shot still frames content that has been measured again. */
  holds(extent: Extent, toWorld = this.toWorld): boolean {
    const { seen } = this
    this.look(extent, toWorld)
    const moved =
      Math.abs(rect.left - seen.left) +
      Math.abs(rect.top - seen.top) +
      Math.abs(rect.width - seen.width) +
      Math.abs(rect.height - seen.height)
    const { front } = depthRange(outline.set(extent, toView, this.lens), toView, {
      back: 0,
      front: 0,
    })
    return moved * this.magnification < SAME_PX && front < 0
  }

  /** Sets `toView` and `rect` for the content as the shot sees it. */
  private look(extent: Extent, toWorld: Matrix4): void {
    toView.multiplyMatrices(this.fromWorld, toWorld)
    if (extent.hasSprites) extent.face(toView, 1)
    // The near plane gives way to the content, so it cuts nothing.
    outlineRect(extent, toView, this.lens, rect, { near: 0 })
  }
}
