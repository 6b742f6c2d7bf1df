import { Vector3 } from 'three'
import { isPerspective } from '../ControlledCamera.js'
import type { ControlledCamera } from '../ControlledCamera.js'
import type { Shot } from './Shot.js'

/** Where a framing brings the camera. The points are in the coordinates of its parent. */
export interface Goal {
  position: Vector3
  pivot: Vector3
  zoom: number
}

const behind = /* @__PURE__ */ new Vector3()
const position = /* @__PURE__ */ new Vector3()

/** The user's dolly, zoom and pan, relative to a framing, so that they can be carried to the next. */
export class UserView {
  private dolly = 1
  private zoom = 1
  /** In sizes of the content. */
  private readonly pan = new Vector3()

  constructor(private readonly controlled: ControlledCamera) {}

  /** Notes how the camera now differs from `shot`. */
  read(shot: Shot): void {
    const { controlled, pan } = this
    const { camera } = controlled
    controlled.getPosition(position)
    // Without controls, the pivot is the point of the view axis that is as deep as the content.
    if (!controlled.getPivot(pan)) {
      behind.set(0, 0, 1).applyQuaternion(camera.quaternion)
      const depth = pan.subVectors(position, shot.pivot).dot(behind)
      pan.copy(position).addScaledVector(behind, -depth)
    }
    this.dolly = position.distanceTo(pan) / shot.position.distanceTo(shot.pivot)
    this.zoom = camera.zoom / shot.zoom
    pan.sub(shot.pivot).divideScalar(shot.size || 1)
  }

  /** `shot` as the user would have changed it, looking the way that the camera does now. */
  applyTo(shot: Shot): Goal {
    const { camera, controls } = this.controlled
    const pivot = shot.pivot.clone().addScaledVector(this.pan, shot.size || 1)
    const distance = shot.position.distanceTo(shot.pivot) * this.dolly
    // Controls may not have turned the camera yet to where they are taking it.
    if (controls && this.controlled.getPivot(behind))
      behind.subVectors(this.controlled.getPosition(position), behind).normalize()
    else behind.set(0, 0, 1).applyQuaternion(camera.quaternion)
    return {
      pivot,
      position: pivot.clone().addScaledVector(behind, distance),
      zoom: isPerspective(camera) ? camera.zoom : shot.zoom * this.zoom,
    }
  }
}
