import { Matrix4, Vector2, Vector3 } from 'three'
import type { Sprite } from 'three'
import { Copies } from '../shapes/Copies.js'
import type { Shape } from '../shapes/Shape.js'

/** A sprite as it was when it was measured. */
class SpritePose {
  declare sprite: Sprite
  declare shape: Shape
  readonly matrix = new Matrix4()
  readonly center = new Vector2()
  rotation = NaN
  /** Whether its size on screen is the same at any depth. */
  fixed = false
}

const fromView = /* @__PURE__ */ new Matrix4()
const inView = /* @__PURE__ */ new Matrix4()
const facing = /* @__PURE__ */ new Matrix4()
const scale = /* @__PURE__ */ new Vector3()
const shift = /* @__PURE__ */ new Vector3()

/** Sprites turn to the camera, so where their corners are depends on the view. */
export class Sprites {
  /** The sprites as they were turned by the last call of `face`. */
  readonly shape = new Copies()
  readonly poses: SpritePose[] = []
  count = 0

  add(sprite: Sprite, shape: Shape, matrix: Matrix4): void {
    const pose = (this.poses[this.count++] ??= new SpritePose())
    pose.sprite = sprite
    pose.shape = shape
    pose.matrix.copy(matrix)
    pose.center.copy(sprite.center)
    pose.rotation = sprite.material.rotation
    pose.fixed = !sprite.material.sizeAttenuation
  }

  /** Does what three's sprite shader does. See `Extent.face`. */
  face(toView: Matrix4, depth: number | undefined): void {
    const { shape, poses, count } = this
    if (poses.length > count) poses.length = count
    fromView.copy(toView).invert()
    shape.begin()
    for (let i = 0; i < count; i++) {
      const { matrix, center, rotation, fixed } = poses[i]!
      const e = inView.multiplyMatrices(toView, matrix).elements
      scale.setFromMatrixScale(inView).multiplyScalar(fixed ? (depth ?? -e[14]) : 1)
      facing.makeRotationZ(rotation).scale(scale).copyPosition(inView)
      facing.setPosition(shift.set(0.5 - center.x, 0.5 - center.y, 0).applyMatrix4(facing))
      shape.put(poses[i]!.shape, facing.premultiply(fromView).elements)
    }
    shape.end()
  }
}
