import { Matrix4 } from 'three'
import type { Object3D, Vector3 } from 'three'
import { isOrIsIn, rootOf } from '../../graph/ancestry.js'
import { isMuted } from '../../graph/member.js'
import { Signature } from '../../graph/Signature.js'
import { createScreenPoint } from '../../math/optics/Lens.js'
import type { Rect } from '../../math/rect.js'
import { AS_IT_MOVES, Content } from '../../measure/Content.js'
import type { Extent } from '../../measure/extent/Extent.js'
import { extentRect } from '../../measure/extent/extentRect.js'
import { isUnchanged, needsWalk } from '../../measure/walk/glance.js'
import type { Note } from '../../measure/walk/glance.js'
import { canDeform, rigidExtent } from '../../measure/rigidExtent.js'
import { Walk } from '../../measure/walk/Walk.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import type { Surface } from '../viewport/Surface.js'
import { Viewpoint } from '../viewport/Viewpoint.js'

const toView = /* @__PURE__ */ new Matrix4()
const pixel = /* @__PURE__ */ createScreenPoint()

/** The object that a tether is tied to, as it is drawn just now. */
export class Target {
  /** That of the camera that draws it. Undefined while the user hides it, or it is in no scene. */
  viewpoint: Viewpoint | undefined
  /** In its own coordinates, so that it is not measured again for moving as a whole. */
  extent: Extent | undefined
  /** Kept while it is one rigid shape, which needs no `Content`. */
  notes: Note | undefined
  /** Whether a tether around it had hidden it, which any move of the camera may undo. */
  wasMuted = false
  /** The scene that `viewpoint` is for. */
  scene: Object3D | undefined
  private content: Content | undefined
  private readonly walk: Walk

  constructor(readonly object: Object3D) {
    this.walk = new Walk(object, true)
  }

  get isMuted(): boolean {
    return this.wasMuted && isOrIsIn(this.object, isMuted)
  }

  /** Looks at whether it is shown, and at what it draws. */
  measure(pass: LayoutPass): void {
    const { object, walk } = this
    const scene = this.findScene()
    if (scene !== this.scene || !this.viewpoint)
      this.viewpoint = viewpointOf((this.scene = scene), pass.surface)
    if (!this.viewpoint || (isUnchanged(this.notes, pass) && !canDeform(object))) return
    this.extent = rigidExtent(object, pass)
    walk.sight = pass
    if (this.extent && !needsWalk(object)) walk.watchAndNote(new Signature())
    this.notes = this.extent && walk.notes
    if (this.extent) return
    const content = (this.content ??= new Content(object, true))
    content.update(AS_IT_MOVES, pass)
    if (!content.isEmpty) this.extent = content.extent
  }

  /**
   * Writes its rectangle on the screen, and the centre of its box in camera space. One that draws
   * nothing is a point.
   *
   * @returns False if it is wholly behind the camera.
   */
  project({ fromWorld, lens }: Viewpoint, rect: Rect, centre: Vector3): boolean {
    const { extent } = this
    toView.multiplyMatrices(fromWorld, this.object.matrixWorld)
    if (extent) {
      extent.box.getCenter(centre).applyMatrix4(toView)
      return extentRect(extent, toView, lens, rect)
    }
    lens.project(centre.setFromMatrixPosition(toView), pixel)
    rect.left = pixel.x
    rect.top = pixel.y
    rect.width = rect.height = 0
    return pixel.distance >= lens.near
  }

  /** The top of its tree, unless the user has hidden something on the way. */
  private findScene(): Object3D | undefined {
    this.wasMuted = false
    for (let object: Object3D = this.object; ; object = object.parent) {
      if (!object.visible) {
        if (!isMuted(object)) return undefined
        this.wasMuted = true
      }
      if (!object.parent) return object
    }
  }
}

/** A tether in a portal, such as drei's Hud, may be tied to an object of a scene around it. */
function viewpointOf(scene: Object3D | undefined, nearest: Surface): Viewpoint | undefined {
  let surface = scene && nearest
  while (surface && rootOf(surface.getState().scene) !== scene) surface = surface.parent
  return surface && Viewpoint.of(surface)
}
