import { Matrix4, Vector3 } from 'three'

const point = new Vector3()

/** What a camera makes of the matrices that the last frame was drawn with. It updates none. */
export class Sight {
  /** @param origin The object whose coordinates stand for the world's, as a section's do. */
  constructor(camera, [width, height], origin) {
    Object.assign(this, { camera, width, height })
    this.fromWorld = camera.matrixWorldInverse.clone()
    if (origin) this.fromWorld.multiply(origin.matrixWorld.clone().invert())
  }

  /** From the coordinates of `object` to camera space. */
  toView(object) {
    return new Matrix4().multiplyMatrices(this.fromWorld, object.matrixWorld)
  }

  depthOf(object, local = new Vector3()) {
    return -point.copy(local).applyMatrix4(object.matrixWorld).applyMatrix4(this.fromWorld).z
  }

  /** A plane is kept a hair inside near and far. */
  clamp(depth) {
    const { near, far, isPerspectiveCamera } = this.camera
    const hair = (limit) => (isPerspectiveCamera ? limit / 1000 : (far - near) / 1e6)
    return Math.min(Math.max(depth, near + hair(near)), far - hair(far))
  }

  /** The size in pixels of a world unit at this depth. */
  unitPx(depth) {
    const yAt = (y) => point.set(0, y, -depth).applyMatrix4(this.camera.projectionMatrix).y
    return ((yAt(1) - yAt(0)) * this.height) / 2
  }

  /** The rectangle around `points`, which are in the coordinates of `object`, and their depths. */
  rectOf(object, points = [new Vector3()]) {
    const toView = this.toView(object)
    const min = new Vector3().setScalar(Infinity)
    const max = new Vector3().setScalar(-Infinity)
    for (const local of points) {
      const depth = -point.copy(local).applyMatrix4(toView).z
      const { x, y } = point.applyMatrix4(this.camera.projectionMatrix)
      point.set(((1 + x) * this.width) / 2, ((1 - y) * this.height) / 2, depth)
      min.min(point)
      max.max(point)
    }
    const { x: left, y: top, z: nearest } = min
    return { left, top, width: max.x - left, height: max.y - top, nearest, farthest: max.z }
  }
}
