import { Matrix4, Vector3 } from 'three'
import type { Object3D } from 'three'
import { rootOf } from '../../../graph/ancestry.js'
import { refreshWorldMatrix } from '../../../graph/refreshWorldMatrix.js'
import { Signature } from '../../../graph/Signature.js'
import { createScreenPoint } from '../../../math/Lens.js'
import type { Lens } from '../../../math/Lens.js'
import type { Rect } from '../../../math/rect.js'
import { AS_IT_MOVES, Content } from '../../../measure/Content.js'
import { extentRect } from '../../../measure/extentRect.js'
import type { LayoutPass } from '../../pass/LayoutPass.js'
import type { Surface } from '../../viewport/Surface.js'
import { Viewpoint } from '../../viewport/Viewpoint.js'

const toView = /* @__PURE__ */ new Matrix4()
const pixel = /* @__PURE__ */ createScreenPoint()

/** The object that a tether is tied to, as it is drawn just now. */
export class Target {
  /** The centre of its box in camera space, as of `project`. */
  readonly centre = new Vector3()
  /** That of the camera that draws it. Undefined while it is hidden, or in no scene. */
  viewpoint: Viewpoint | undefined
  /** In its own coordinates, so that it is not measured again for moving as a whole. */
  private readonly content: Content
  private readonly pose = new Signature()

  constructor(private readonly object: Object3D) {
    this.content = new Content(object, true)
  }

  /**
   * Brings it up to date, wherever in the tree it is.
   *
   * @param fresh An object whose world matrix is known to be so.
   * @param pass Given when it may look at what is shown.
   * @returns Whether its place on the screen may have changed.
   */
  update(fresh: Object3D | null, pass: LayoutPass | undefined): boolean {
    const { object, pose } = this
    refreshWorldMatrix(object, fresh)
    // Only now, as a tether around it has just decided whether it shows.
    if (pass) this.viewpoint = viewpointOf(object, pass.surface)
    const { viewpoint } = this
    const reshaped = !!(pass && viewpoint) && this.content.update(AS_IT_MOVES, pass)
    pose.value(viewpoint?.update() && viewpoint.changedAt)
    pose.list(object.matrixWorld.elements)
    return pose.end() || reshaped
  }

  /**
   * Writes its rectangle on the screen. One that draws nothing is a point.
   *
   * @returns False if it is wholly behind the camera.
   */
  project({ fromWorld, lens }: Viewpoint, rect: Rect): boolean {
    const { extent, isEmpty } = this.content
    toView.multiplyMatrices(fromWorld, this.object.matrixWorld)
    // The centre of an empty box is the origin.
    extent.box.getCenter(this.centre).applyMatrix4(toView)
    return isEmpty ? projectPoint(this.centre, lens, rect) : extentRect(extent, toView, lens, rect)
  }
}

function projectPoint(point: Vector3, lens: Lens, rect: Rect): boolean {
  lens.project(point, pixel)
  rect.left = pixel.x
  rect.top = pixel.y
  rect.width = rect.height = 0
  return pixel.distance >= lens.near
}

/** A tether in a portal, such as drei's Hud, may be tied to an object of a scene around it. */
function viewpointOf(object: Object3D, nearest: Surface): Viewpoint | undefined {
  while (object.visible && object.parent) object = object.parent
  let surface = object.visible ? nearest : undefined
  while (surface && rootOf(surface.getState().scene) !== object) surface = surface.parent
  return surface && Viewpoint.of(surface)
}
