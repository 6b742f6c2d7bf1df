import { Vector3 } from 'three'
import type { Object3D } from 'three'
import { isWithin } from '../../graph/ancestry.js'
import { isSection, isStackItem } from '../../graph/member.js'
import { Content } from '../../measure/Content.js'
import type { ContentRule } from '../../measure/Content.js'
import type { Settings } from '../pass/Controller.js'
import { controllerOf } from '../pass/LayoutGroup.js'
import type { LayoutPass } from '../pass/LayoutPass.js'
import type { Placement } from '../placing/Placement.js'
import type { TetherController } from '../tether/TetherController.js'
import { PlaneReader } from '../viewport/PlaneReader.js'
import type { PlaneInfo } from '../viewport/PlaneReader.js'
import type { Viewpoint } from '../viewport/Viewpoint.js'

/** What a function-valued transform is worked out from. */
export interface ResponsiveInfo {
  /** Width over height of what is visible. */
  aspect: number
  /** The width of the visible plane at the object's depth, in world units. */
  visWidth: number
  /** The height of the visible plane at the object's depth, in world units. */
  visHeight: number
  /** The lowest corner of the content's box. */
  objMin: Vector3
  /** The highest corner of the content's box. */
  objMax: Vector3
}

const BY_BOX: ContentRule = { bounds: 'box' }
const depth = { distance: NaN }
const point = /* @__PURE__ */ new Vector3()

/** Keeps the info for one group's functions. It keeps its identity until its numbers change. */
export class InfoReader {
  readonly content: Content
  info: ResponsiveInfo | undefined
  /** The point, in the parent's coordinates, that the plane passes through. */
  readonly basePosition = new Vector3()
  private readonly planes = new PlaneReader()
  /** The plane that `info` was made from. Undefined while `info` keeps an earlier height. */
  private plane: PlaneInfo | undefined

  constructor(
    private readonly group: Object3D,
    private readonly pass: LayoutPass,
  ) {
    this.content = new Content(group)
  }

  /** @returns Whether the content has changed. */
  measure(): boolean {
    return this.content.update(BY_BOX, this.pass)
  }

  read({ viewport, viewpoint }: Settings): ResponsiveInfo | undefined {
    const { info, content } = this
    if (!viewpoint.update()) return info
    this.findDepth(viewpoint)
    const plane = this.planes.read(viewport, viewpoint, depth)
    if (!plane) return info

    const { min, max } = content.extent.box
    const sameBox = content.isEmpty || (info?.objMin.equals(min) && info.objMax.equals(max))
    if (sameBox && plane === this.plane) return info
    // Where the camera follows this group, the group must not follow the camera.
    const kept = info && this.isFramed() ? info : undefined
    this.plane = kept ? undefined : plane
    if (sameBox && kept?.aspect === plane.aspect) return info
    return (this.info = {
      aspect: plane.aspect,
      visWidth: kept ? kept.visHeight * plane.aspect : plane.width,
      visHeight: kept ? kept.visHeight : plane.height,
      objMin: content.isEmpty ? (info?.objMin ?? new Vector3()) : min.clone(),
      objMax: content.isEmpty ? (info?.objMax ?? new Vector3()) : max.clone(),
    })
  }

  /** Whether a `FitCamera` is above or below the group. */
  private isFramed(): boolean {
    for (const { group } of this.pass.cameraMovers)
      if (isWithin(group, this.group) || isWithin(this.group, group)) return true
    return false
  }

  /** From local matrices, as the matrix pass may not have come by yet. */
  private findDepth(viewpoint: Viewpoint): void {
    point.copy(this.basePosition)
    for (let object = this.group.parent; object; object = object.parent) {
      if (isSection(object)) break
      // A Fit or an aligned Anchor is placed by this group's size, so its matrix would feed back.
      const placement = controllerOf(object) as Placement | undefined
      const isAnchorOrFit = placement?.outOfFlow && placement.component !== 'Tether'
      if (isAnchorOrFit && (placement.content ?? placement.settings.depth)) {
        depth.distance = placement.plane?.distance || 0
        return
      }
      // A tether's plane passes through the centre of its target.
      const target = (controllerOf(object) as TetherController | undefined)?.target
      if (target) {
        point.setScalar(0)
        target.extent?.box.getCenter(point)
        point.applyMatrix4(target.object.matrixWorld)
        break
      }
      // A stack's offset for an item depends on this group's size, and would feed back too.
      if (isStackItem(object)) continue
      if (!object.matrixWorldAutoUpdate) {
        point.applyMatrix4(object.matrixWorld)
        break
      }
      if (object.matrixAutoUpdate) object.updateMatrix()
      point.applyMatrix4(object.matrix)
    }
    depth.distance = -point.applyMatrix4(viewpoint.fromWorld).z
  }
}
