import { Matrix4, Vector3 } from 'three'
import type { Object3D } from 'three'
import { createScreenPoint } from '../../math/optics/Lens.js'
import type { Lens } from '../../math/optics/Lens.js'
import { AS_IT_MOVES, Content } from '../../measure/Content.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import type { Viewpoint } from '../viewport/Viewpoint.js'

/** Which end of the camera's view a layout is slid to. */
export type Depth = 'front' | 'back'

const slide = /* @__PURE__ */ new Matrix4()
const from = /* @__PURE__ */ new Vector3()
const to = /* @__PURE__ */ new Vector3()
const pixel = /* @__PURE__ */ createScreenPoint()

/**
 * Slides a finished layout along the lines of sight. In perspective that is a scaling about the eye,
 * and otherwise a shift, so the picture stays as it is.
 */
export class DepthSlide {
  /** All that is drawn, measured or not and in its present pose, as none of it may be clipped. */
  private readonly content: Content
  private hasFineDepth = false

  constructor(root: Object3D) {
    this.content = new Content(root, 'everything')
  }

  /** @returns Whether the content has changed. */
  measure(pass: LayoutPass): boolean {
    this.hasFineDepth = pass.hasFineDepth
    return this.content.update(AS_IT_MOVES, pass)
  }

  /**
   * Slides a group's transform in camera space.
   *
   * @param viewpoint The default camera's, also in a section.
   * @param plane Has the depth that the layout's plane was meant to have.
   */
  apply(inView: Matrix4, depth: Depth, viewpoint: Viewpoint, plane: { wanted: number }): void {
    const { lens, toWorld } = viewpoint
    const e = inView.elements
    to.setScalar(0)
    if (!this.content.isEmpty) {
      from.set(e[2], e[6], e[10]).multiplyScalar(depth === 'front' ? 1 : -1)
      this.content.extent.farthest(from, to)
    }
    const edge = -to.applyMatrix4(inView).z
    // Squeeze all depths into 0 to 1, with most of that range for planes near the world's origin.
    const typical = from.setFromMatrixPosition(toWorld).length() || 1
    const order = 0.5 + Math.atan(plane.wanted / typical - 1) / Math.PI
    const goal = goalDepth(depth, lens, order, this.hasFineDepth)
    const scale = (lens.w.w - lens.w.z * goal) / (lens.w.w - lens.w.z * edge)
    // What reaches behind the eye cannot be brought ahead of it.
    if (!(scale > 0 && scale < Infinity)) return

    pixel.x = pixel.y = 0
    pixel.distance = edge
    lens.unproject(pixel, from)
    pixel.distance = goal
    lens.unproject(pixel, to).addScaledVector(from, -scale)
    slide.makeScale(scale, scale, scale).setPosition(to)
    inView.premultiply(slide)
  }
}

/**
 * Where the content's nearest or farthest point belongs. Each end has a thin band, in which layouts
 * lie in the order of their planes.
 *
 * @param order From 0 for the nearest plane to 1 for the farthest.
 */
function goalDepth(
  depth: Depth,
  { near, far, w }: Lens,
  order: number,
  hasFineDepth: boolean,
): number {
  if (depth === 'front')
    return w.z ? near * (1.02 + 0.05 * order) : near + (far - near) * (1e-4 + 2e-4 * order)
  const goal = near + (far - near) * (0.9 + 0.09 * order)
  // In perspective, an ordinary depth buffer cannot tell the last stretch of a very long view from its end.
  return w.z && !hasFineDepth ? Math.min(goal, 1 / (1 / far + ((2 - order) * 5e-7) / near)) : goal
}
