import { Matrix4 } from 'three'
import type { Object3D, Vector3 } from 'three'
import { isOrIsIn, rootOf } from '../../graph/ancestry.js'
import { isMuted } from '../../graph/member.js'
import { createScreenPoint } from '../../math/optics/Lens.js'
import type { Rect } from '../../math/rect.js'
import { AS_IT_MOVES, Content } from '../../measure/Content.js'
import type { Extent } from '../../measure/extent/Extent.js'
import { extentRect } from '../../measure/extent/extentRect.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import type { Surface } from '../viewport/Surface.js'
import { Viewpoint } from '../viewport/Viewpoint.js'

const toView = /* @__PURE__ */ new Matrix4()
const pixel = /* @__PURE__ */ createScreenPoint()

/** The object that a tether is tied to, as it is drawn just now. */
export class Target {
  /** The viewpoint of the camera that draws it. Undefined while the user hides it, or it is in no scene. */
  viewpoint: Viewpoint | undefined
  /** In the object's own coordinates, so that it is not measured again for moving as a whole. */
  private readonly content: Content

  constructor(readonly object: Object3D) {
    this.content = new Content(object, 'visible')
  }

  /** Undefined while the object draws nothing. */
  get extent(): Extent | undefined {
    return this.content.isEmpty ? undefined : this.content.extent
  }

  /** Whether it lies in the label of another tether, which is hiding that label just now. */
  get isMuted(): boolean {
    return isOrIsIn(this.object, isMuted)
  }

  /** Looks at whether the object is shown, and at what it draws. */
  measure(pass: LayoutPass): void {
    const { object } = this
    this.viewpoint = isOrIsIn(object, isHiddenByUser)
      ? undefined
      : viewpointOf(object, pass.surface)
    if (this.viewpoint) this.content.update(AS_IT_MOVES, pass)
  }

  /** Writes the centre of its box, or its origin if it draws nothing, in camera space. */
  centreFor({ fromWorld }: Viewpoint, centre: Vector3): Vector3 {
    this.content.extent.box.getCenter(centre)
    return centre.applyMatrix4(this.object.matrixWorld).applyMatrix4(fromWorld)
  }

  /**
   * Writes its rectangle on the screen, and the centre of its box in camera space. A target that
   * draws nothing is a point.
   *
   * @returns False if it is wholly behind the camera.
   */
  project(viewpoint: Viewpoint, rect: Rect, centre: Vector3): boolean {
    const { extent } = this
    const { fromWorld, lens } = viewpoint
    this.centreFor(viewpoint, centre)
    if (extent)
      return extentRect(
        extent,
        toView.multiplyMatrices(fromWorld, this.object.matrixWorld),
        lens,
        rect,
      )
    lens.project(centre, pixel)
    rect.left = pixel.x
    rect.top = pixel.y
    rect.width = rect.height = 0
    return pixel.distance >= lens.near
  }
}

function isHiddenByUser(object: Object3D): boolean {
  return !object.visible && !isMuted(object)
}

/** A tether in a portal, such as drei's Hud, may be tied to an object of a scene around it. */
function viewpointOf(object: Object3D, nearest: Surface): Viewpoint | undefined {
  const scene = rootOf(object)
  let surface: Surface | undefined = nearest
  while (surface && rootOf(surface.getState().scene) !== scene) surface = surface.parent
  return surface && Viewpoint.of(surface)
}
