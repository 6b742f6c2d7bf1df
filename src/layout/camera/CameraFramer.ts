import { Matrix4, Vector3 } from 'three'
import type { PerspectiveCamera } from 'three'
import { solveFraming } from '../../math/framing.js'
import type { BoxAt } from '../../math/framing.js'
import { createScreenPoint, Lens } from '../../math/Lens.js'
import { LEAST_DEPTH } from '../../math/Outline.js'
import type { Rect } from '../../math/rect.js'
import { refreshWorldMatrix } from '../../graph/refreshWorldMatrix.js'
import type { Extent } from '../../measure/Extent.js'
import { CameraRig, isPerspective, unframed } from './CameraRig.js'
import type { Pose } from './CameraRig.js'
import { Transition } from '../easing/Transition.js'

type ViewOffset = PerspectiveCamera['view']

/** When near or far has to give way, it gives this many times over, to leave room for a dolly. */
const HEADROOM = 4
const lens = /* @__PURE__ */ new Lens()
const toView = /* @__PURE__ */ new Matrix4()
const matrix = /* @__PURE__ */ new Matrix4()
const position = /* @__PURE__ */ new Vector3()
const pivot = /* @__PURE__ */ new Vector3()
const pixel = /* @__PURE__ */ createScreenPoint()

/** Frames content with one camera, from when it becomes the default until `restore`. */
export class CameraFramer extends CameraRig {
  /** What to go back to, from the first framing on. */
  private original: { pose: Pose; view: ViewOffset } | undefined
  /** The user's own near and far, and those that were last written in their place. */
  private readonly ownDepths = { near: NaN, far: NaN }
  private readonly writtenDepths = { near: NaN, far: NaN }
  /** The controls that were last seen, and the pivot that they came with. */
  private steered: { controls: unknown; pivot: Vector3 | undefined } | undefined
  private readonly direction = this.camera.quaternion.clone()
  /** The goal. Position and pivot are in the coordinates of the camera's parent. */
  private readonly position = new Vector3()
  private readonly pivot = new Vector3()
  private zoom = NaN
  /** Where on the canvas the view axis is to go, as shares of its size: the goal, and as shown. */
  private readonly centre = new Vector3()
  private readonly shownCentre = new Vector3()
  private readonly transition = new Transition(9, () => this.write())

  /** @param smoothTime 0 to leave a running transition to follow the new goal. */
  frame(shape: Extent, shapeToWorld: Matrix4, smoothTime: number, boxAt: BoxAt): void {
    const { camera, transition } = this
    this.original ??= {
      pose: unframed.get(camera) ?? { position: camera.position.clone(), zoom: camera.zoom },
      view: camera.view && { ...camera.view },
    }
    unframed.set(camera, this.original.pose)
    this.greetControls()
    if (smoothTime && this.zoom) {
      transition.values.set([
        ...camera.position,
        ...(this.getTarget(pivot) ?? this.pivot),
        this.shownCentre.x,
        this.shownCentre.y,
        camera.zoom,
      ])
      transition.begin(this.surface, smoothTime)
    }

    refreshWorldMatrix(camera)
    lens.set(camera, this.surface.screen.read())
    toView.multiplyMatrices(camera.matrixWorldInverse, shapeToWorld)
    const centre = shape.box.getCenter(this.pivot).applyMatrix4(toView)
    toView.premultiply(matrix.makeTranslation(-centre.x, -centre.y, -centre.z))
    if (shape.hasSprites) shape.face(toView, 1)
    const { gain, front, back, box } = solveFraming(shape, toView, lens, boxAt)

    const radius = (shape.box.getSize(position).length() * shapeToWorld.getMaxScaleOnAxis()) / 2
    const fits = gain < Infinity
    let distance = Math.abs(centre.z) || 1
    this.zoom = camera.zoom
    if (isPerspective(camera))
      distance = Math.max(fits ? 1 / gain : distance, front / (1 - LEAST_DEPTH))
    else {
      distance = Math.max(distance, 2 * radius)
      if (fits) this.zoom *= gain
    }
    this.keepInDepth(distance - front, distance - back)

    const viewToParent = matrix.copy(camera.matrixWorldInverse)
    if (camera.parent) viewToParent.multiply(camera.parent.matrixWorld)
    viewToParent.invert()
    this.position
      .copy(centre)
      .setZ(centre.z + distance)
      .applyMatrix4(viewToParent)
    this.pivot.applyMatrix4(viewToParent)
    this.direction.copy(camera.quaternion)
    this.setCentre(box)
    this.write()
  }

  /** Follows a box that has moved but kept its size, which needs no new framing. */
  shift(box: Rect): void {
    this.setCentre(box)
    if (!this.transition.running) this.aim(this.centre)
  }

  restore(): void {
    const { camera, original } = this
    this.transition.stop()
    if (!original) return
    unframed.delete(camera)
    this.move(original.pose.position, this.steered?.pivot)
    if (!isPerspective(camera)) this.setZoom(original.pose.zoom)
    this.keepInDepth(Infinity, -Infinity)
    camera.view = original.view
    this.flush()
  }

  /** Widens the user's near and far, if they would cut what lies between these depths. */
  private keepInDepth(nearest: number, farthest: number): void {
    const { camera, ownDepths: own, writtenDepths: written } = this
    if (camera.near !== written.near) own.near = camera.near
    if (camera.far !== written.far) own.far = camera.far
    camera.near = written.near = nearest <= own.near ? nearest / HEADROOM : own.near
    camera.far = written.far = farthest >= own.far ? farthest * HEADROOM : own.far
  }

  private greetControls(): void {
    const { controls } = this
    if (this.steered && controls === this.steered.controls) return
    // Controls that come after the framing have turned the camera to their own pivot by now.
    if (this.steered && controls) this.camera.quaternion.copy(this.direction)
    this.steered = { controls, pivot: this.getTarget(new Vector3()) }
  }

  private setCentre(box: Rect): void {
    const { width, height } = this.surface.screen.read()
    this.centre.set((box.left + box.width / 2) / width, (box.top + box.height / 2) / height, 0)
  }

  private write(): void {
    const { transition } = this
    const { values } = transition
    this.position.toArray(values)
    this.pivot.toArray(values, 3)
    this.centre.toArray(values, 6)
    values[8] = this.zoom
    transition.apply()
    this.move(position.fromArray(values), pivot.fromArray(values, 3))
    if (!isPerspective(this.camera)) this.setZoom(values[8])
    this.aim(position.fromArray(values, 6))
  }

  /** Slides the picture until the view axis is drawn at `centre`, on top of the user's own offset. */
  private aim(centre: Vector3): void {
    const { camera } = this
    const size = this.surface.screen.read()
    const { view } = this.original!
    this.shownCentre.copy(centre)
    camera.view = view
    camera.updateProjectionMatrix()
    lens.set(camera, size).project(pivot.set(0, 0, -1), pixel)
    const x = pixel.x / size.width - centre.x
    const y = pixel.y / size.height - centre.y
    if (Math.abs(x) + Math.abs(y) > 1e-9) {
      const { width, height } = size
      const base: ViewOffset = view?.enabled
        ? view
        : {
            enabled: true,
            fullWidth: width,
            fullHeight: height,
            offsetX: 0,
            offsetY: 0,
            width,
            height,
          }
      // Not `setViewOffset`, which would also overwrite the camera's aspect.
      camera.view = {
        ...base,
        offsetX: base.offsetX + x * base.width,
        offsetY: base.offsetY + y * base.height,
      }
    }
    this.flush()
  }
}
