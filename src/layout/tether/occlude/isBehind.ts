import { Raycaster, Vector3 } from 'three'
import type { Intersection, Layers, Material, Mesh, Object3D, Sprite } from 'three'
import { isOrIsIn, isWithin } from '../../../graph/ancestry.js'
import { meshOfInstance } from '../../../graph/dreiInstances.js'
import { createScreenPoint } from '../../../math/optics/Lens.js'
import { isSolid } from '../../../measure/readers/drawnVertices.js'
import { isShadowCatcher } from '../../../measure/walk/marks.js'
import { controllerOf } from '../../pass/LayoutGroup.js'
import type { Viewpoint } from '../../viewport/Viewpoint.js'

/** A surface this close before a point is the one that the point lies on. In pixels at its depth. */
const SKIN_PX = 4
/**
 * A ray starts this many pixels aside. In a symmetric scene it would run exactly along the edges
 * of triangles, and older releases of three let such a ray slip between two of them.
 */
const ASIDE = { x: 0.0007, y: 0.0003 }

/** `firstHitOnly` is read by three-mesh-bvh, which drei's `Bvh` installs. */
const raycaster = /* @__PURE__ */ Object.assign(/* @__PURE__ */ new Raycaster(), {
  firstHitOnly: true,
})
const hits: Intersection[] = []
const pixel = /* @__PURE__ */ createScreenPoint()
const end = /* @__PURE__ */ new Vector3()

/**
 * Whether something is drawn between a camera and a point of `target`.
 *
 * @param point In camera space.
 * @param roots Only these and what is below them can be in the way.
 */
export function isBehind(
  point: Vector3,
  target: Object3D,
  roots: readonly Object3D[],
  { lens, toWorld, surface }: Viewpoint,
): boolean {
  const { ray } = raycaster
  const { distance } = lens.project(point, pixel)
  if (!(distance > lens.near)) return false

  pixel.x += ASIDE.x
  pixel.y += ASIDE.y
  pixel.distance = lens.near
  lens.unproject(pixel, ray.origin).applyMatrix4(toWorld)
  const length = end.copy(point).applyMatrix4(toWorld).distanceTo(ray.origin)
  ray.direction.subVectors(end, ray.origin).normalize()
  const planeW = lens.w.w - lens.w.z * distance
  raycaster.far = length - (SKIN_PX * planeW) / lens.focal.height

  const { camera } = surface.getState()
  raycaster.camera = camera
  try {
    return roots.some(
      (root) =>
        !isWithin(root, target) &&
        !isOrIsIn(root, isPassedBy) &&
        blocks(root, target, camera.layers),
    )
  } finally {
    // They are shared, and must not keep the user's scene alive.
    raycaster.camera = null!
    hits.length = 0
  }
}

function blocks(object: Object3D, target: Object3D, layers: Layers): boolean {
  if (object === target || isPassedBy(object)) return false
  if (isHit(object, layers)) return true
  for (const child of object.children) if (blocks(child, target, layers)) return true
  return false
}

/** Whether nothing in or below `object` hides a label. */
function isPassedBy(object: Object3D): boolean {
  const controller = controllerOf(object)
  const isOverlay = controller?.component === 'Tether' || controller?.settings.depth === 'front'
  return !object.visible || isOverlay || isShadowCatcher(object)
}

/** Lines and points never count. They cover next to nothing, and three hits them from a unit away. */
function isHit(object: Object3D, layers: Layers): boolean {
  const drawn = (meshOfInstance(object) ?? object) as Mesh & Partial<Pick<Sprite, 'isSprite'>>
  const isSurface = (drawn.isMesh && !('isLineSegments2' in drawn)) || drawn.isSprite
  if (!isSurface || !layers.test(drawn.layers)) return false
  const { material } = drawn
  if (!Array.isArray(material) && !isSeen(material)) return false

  hits.length = 0
  // fiber allows `raycast={null}`.
  object.raycast?.(raycaster, hits)
  return hits.some(
    ({ distance, face }) =>
      distance <= raycaster.far &&
      (!Array.isArray(material) || isSeen(material[face?.materialIndex ?? 0])),
  )
}

/** Hit areas are often made with a material that is visible, but paints nothing. */
function isSeen(material: Material | undefined): boolean {
  return isSolid(material) && material!.colorWrite && !(material!.transparent && !material!.opacity)
}
