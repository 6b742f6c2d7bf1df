import { Box3, Matrix4, Vector3 } from 'three'
import type {
  BatchedMesh,
  InstancedMesh,
  Material,
  Mesh,
  Object3D,
  SkinnedMesh,
  Sprite,
} from 'three'
import { describeGeometry, geometryPoints, readVertices } from './geometryPoints.js'
import { addBatch, addInstances, describeBatch, describeInstances } from './instancePoints.js'
import { outerPoints } from './outerPoints.js'
import { PointList } from './PointList.js'
import { PointTree } from './PointTree.js'
import type { Signature } from '../graph/Signature.js'

/** Any of the objects that three draws. Which one it is shows in its flags. */
type Drawn = Mesh &
  Partial<
    Pick<InstancedMesh, 'isInstancedMesh'> &
      Pick<BatchedMesh, 'isBatchedMesh'> &
      Pick<SkinnedMesh, 'isSkinnedMesh'> &
      Pick<Sprite, 'isSprite'>
  >

/** Beyond this many points from several parts, thinning pays for itself. */
const CROWDED = 4096
const IDENTITY = /* @__PURE__ */ new Matrix4()
const fromView = /* @__PURE__ */ new Matrix4()
const posed = /* @__PURE__ */ new PointList()
const point = /* @__PURE__ */ new Vector3()
const offset = /* @__PURE__ */ new Vector3()
const box = /* @__PURE__ */ new Box3()

function isShown(material: Material | undefined): boolean {
  return material?.visible !== false
}

function isDrawn(object: Object3D): object is Drawn {
  const { geometry, material } = object as Partial<Mesh>
  return !!geometry && (Array.isArray(material) ? material.some(isShown) : isShown(material))
}

/** Shows `signature` what `object` draws, but not where or in which pose. */
export function describeDrawn(object: Object3D, signature: Signature): void {
  if (!isDrawn(object)) return
  describeGeometry(object.geometry, signature)
  if (object.isInstancedMesh) describeInstances(object as InstancedMesh, signature)
  if (object.isBatchedMesh) describeBatch(object as BatchedMesh, signature)
}

/** The convex outline of some objects: a set of points, grown by an ellipsoid. */
export class Extent {
  points = new PointList()
  readonly tree = new PointTree(this.points)
  /** Radii of the ellipsoid around every point. */
  readonly radii = new Vector3()
  /** The bounds of it all, as of `finish`. */
  readonly box = new Box3()
  /** Sprites face the camera, so their corners are placed by `face`. Two entries per corner. */
  private readonly corners = new PointList(0)
  /** Where sprite corners begin in `points`. */
  private solidEnd = 0

  get hasSprites(): boolean {
    return this.corners.end > 0
  }

  clear(): void {
    this.points.clear()
    this.corners.clear()
    this.radii.setScalar(0)
  }

  /** Adds what `object` itself draws. `matrix` leads from its coordinates to the shape's. */
  add(object: Object3D, matrix: Matrix4): void {
    if (!isDrawn(object)) return
    const { points } = this
    if (object.isSprite) this.addSprite(object as Object3D as Sprite, matrix)
    else if (object.isInstancedMesh) addInstances(object as InstancedMesh, matrix, points)
    else if (object.isBatchedMesh) addBatch(object as BatchedMesh, matrix, points)
    else if (
      (object.isSkinnedMesh && (object as SkinnedMesh).skeleton) ||
      (object.isMesh && object.morphTargetInfluences?.some(Boolean))
    ) {
      posed.clear()
      readVertices(object.geometry, object.geometry.drawRange, posed, object)
      points.addAll(posed, matrix)
    } else points.addAll(geometryPoints(object.geometry), matrix)
  }

  /** Ends a series of `add`. Sprites face +z until `face` says otherwise. */
  finish(thin: boolean): void {
    if (thin && this.points.end > 3 * CROWDED) this.points = outerPoints(this.points)
    this.solidEnd = this.points.end
    if (this.hasSprites) this.face(IDENTITY, 1)
    else this.tree.build(this.points)
    this.points.bounds(this.box)
  }

  /**
   * Turns the sprites to the camera.
   *
   * @param toView Leads from the shape's coordinates to camera space.
   * @param depth What three multiplies a sprite by that has no `sizeAttenuation`.
   */
  face(toView: Matrix4, depth: number): void {
    const { corners, points } = this
    fromView.extractRotation(toView).invert()
    points.end = this.solidEnd
    for (let i = 0; i < corners.end; i += 6) {
      corners.get(i + 3, offset)
      const scale = offset.z ? depth : 1
      offset.setZ(0).applyMatrix4(fromView)
      points.add(corners.get(i, point).addScaledVector(offset, scale))
    }
    this.tree.build(points)
  }

  /** Becomes a box. */
  setBox(bounds: Box3): void {
    box.copy(bounds)
    this.clear()
    if (!box.isEmpty()) this.points.addCorners(box)
    this.finish(false)
  }

  /** Becomes the sphere about its centre that holds it. */
  roundOff(): void {
    const { points } = this
    if (!points.end) return
    const centre = this.box.getCenter(offset)
    let radius = 0
    for (let i = 0; i < points.end; i += 3)
      radius = Math.max(radius, points.get(i, point).distanceTo(centre))
    radius *= 1 + 2 * points.slack
    this.clear()
    points.add(centre)
    this.radii.setScalar(radius)
    this.finish(false)
    this.box.expandByScalar(radius)
  }

  /** Each corner is its sprite's centre, then its offset on screen with z = 1 for a fixed size. */
  private addSprite({ center, material }: Sprite, matrix: Matrix4): void {
    const scale = point.setFromMatrixScale(matrix)
    for (let i = 0; i < 4; i++) {
      this.corners.add(offset.setFromMatrixPosition(matrix))
      offset.set(
        ((i & 1) - center.x) * scale.x,
        ((i >> 1) - center.y) * scale.y,
        material.sizeAttenuation ? 0 : 1,
      )
      this.corners.add(offset.applyMatrix4(fromView.makeRotationZ(material.rotation)))
    }
  }
}
