import { Euler, Quaternion, Vector3 } from 'three'
import type { Object3D } from 'three'
import { POSE_QUATERNION, POSE_SIZE } from '../../math/screenPose.js'
import { Content } from '../../measure/Content.js'
import type { ContentRule } from '../../measure/Content.js'
import { evaluateAxes } from '../../math/axes.js'
import type { AxesRule } from '../../math/axes.js'
import { LayoutNode } from '../pass/LayoutNode.js'
import type { NodeSettings, Occasion } from '../pass/LayoutNode.js'
import { PlacedNode } from '../placing/PlacedNode.js'
import { PlaneReader } from '../viewport/PlaneReader.js'
import type { StackItem } from './StackNode.js'
import { Transition } from '../easing/Transition.js'
import { Viewpoint } from '../viewport/Viewpoint.js'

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

export interface ResponsiveSettings extends NodeSettings {
  position: AxesRule<ResponsiveInfo>
  rotation: AxesRule<ResponsiveInfo>
  scale: AxesRule<ResponsiveInfo>
  /** Takes what a user's function threw, which must not escape into the frame loop. */
  onError(error: unknown): void
}

const BY_BOX: ContentRule = { bounds: 'box' }
const PARTS = ['position', 'rotation', 'scale'] as const
const depth = { distance: NaN }
const point = /* @__PURE__ */ new Vector3()
const euler = /* @__PURE__ */ new Euler()
const quaternion = /* @__PURE__ */ new Quaternion()

type Transform = Record<(typeof PARTS)[number], readonly number[]>

const IDENTITY: Transform = { position: [0, 0, 0], rotation: [0, 0, 0], scale: [1, 1, 1] }

function isFramed(node: Object3D): boolean {
  let framed = !!node.getObjectByProperty('steersCamera', true)
  node.traverseAncestors((object) => (framed ||= !!(object as LayoutNode).steersCamera))
  return framed
}

/**
 * A group whose transform follows its settings. It writes a part of the transform only when its
 * result for that part changes, so the rest stays free to be animated through a ref.
 */
export class ResponsiveNode extends LayoutNode<ResponsiveSettings> {
  private content: Content | undefined
  private transition: Transition | undefined
  private target = IDENTITY
  /** The parts that do not show their target yet. */
  private readonly pending = new Set<keyof Transform>()
  private readonly planes = new PlaneReader()
  private info: ResponsiveInfo | undefined
  /** Whether a `FitCamera` is above or below it, so that the camera answers to its result. */
  private framed = false
  private dirty = true
  /** Set from a change of settings until their first result, which is the one to ease toward. */
  private easeNext = false
  private stepped = false

  override reflow(occasion: Occasion): boolean {
    this.layout(occasion)
    return !!this.content
  }

  protected willChange(next: ResponsiveSettings): void {
    const measures = PARTS.some((part) => next[part].some((layer) => typeof layer === 'function'))
    this.content = measures ? (this.content ?? new Content(this)) : undefined
    this.dirty = true
    this.easeNext = this.wasDrawn
  }

  protected disconnect(): void {
    this.transition?.finish()
  }

  protected layout(occasion: Occasion): void {
    const { settings, content } = this
    if (!settings || (content && !this.measure(settings, content, occasion))) return
    if (this.dirty) {
      this.dirty = false
      try {
        this.retarget(settings)
      } catch (error) {
        settings.onError(error)
      }
    }
    if (this.stepped) this.write()
  }

  /** Renews `info` if its numbers have changed. False while there are none to be had. */
  private measure(settings: ResponsiveSettings, content: Content, occasion: Occasion): boolean {
    const view = Viewpoint.of(settings.viewport.surface)
    if (!view.update()) return !!this.info
    const remeasured = content.update(BY_BOX, occasion)
    if (remeasured) {
      this.revision++
      this.framed = isFramed(this)
    }
    const before = this.planes.info
    this.findDepth(settings, view)
    const plane = this.planes.read(settings.viewport, depth)
    if (!plane) return false

    const { info } = this
    const { min, max } = content.extent.box
    const reshaped =
      remeasured && !content.isEmpty && !(info?.objMin.equals(min) && info.objMax.equals(max))
    // Where the camera follows this group, the group must not follow the camera.
    const kept = this.framed && info
    if (reshaped || (kept ? plane.aspect !== kept.aspect : plane !== before)) {
      this.info = {
        aspect: plane.aspect,
        visWidth: kept ? kept.visHeight * plane.aspect : plane.width,
        visHeight: kept ? kept.visHeight : plane.height,
        objMin: content.isEmpty ? (info?.objMin ?? new Vector3()) : min.clone(),
        objMax: content.isEmpty ? (info?.objMax ?? new Vector3()) : max.clone(),
      }
      this.dirty = true
    }
    return true
  }

  /** The depth of the base position. From local matrices, as the pass may not have come by yet. */
  private findDepth({ position }: ResponsiveSettings, view: Viewpoint): void {
    const base = position[0]
    if (typeof base === 'object') point.set(base[0] ?? 0, base[1] ?? 0, base[2] ?? 0)
    else point.setScalar(0)
    for (let object: Object3D | null = this.parent; object; object = object.parent) {
      // Such a node is placed by this one's size, so going through it would feed back.
      if (object instanceof PlacedNode && object.content) {
        depth.distance = object.distance || 0
        return
      }
      // So would the offset that a stack gives it.
      if ((object as StackItem).isStackItem) continue
      if (object.matrixAutoUpdate) object.updateMatrix()
      point.applyMatrix4(object.matrix)
    }
    depth.distance = -point.applyMatrix4(view.fromWorld).z
  }

  private evaluate(settings: ResponsiveSettings, part: keyof Transform): readonly number[] {
    const { info, content } = this
    try {
      return evaluateAxes(settings[part], info!, IDENTITY[part])
    } catch (error) {
      if (!content?.isEmpty) throw error
      // It may only have divided by the size of content that is yet to load. If a stand-in size
      // satisfies it, wait.
      evaluateAxes(
        settings[part],
        { ...info!, objMin: new Vector3(-1, -2, -3), objMax: new Vector3(1, 2, 3) },
        IDENTITY[part],
      )
      return this.target[part]
    }
  }

  private retarget(settings: ResponsiveSettings): void {
    const { pending } = this
    // All three are worked out before any is written, so that an error leaves the group as it was.
    const target: Transform = {
      position: this.evaluate(settings, 'position'),
      rotation: this.evaluate(settings, 'rotation'),
      scale: this.evaluate(settings, 'scale'),
    }
    const changed = PARTS.filter((part) =>
      target[part].some((value, i) => value !== this.target[part][i]),
    )
    const ease = this.easeNext
    this.easeNext = false
    this.target = target
    if (!changed.length) return
    for (const part of changed) pending.add(part)
    this.stepped = true
    if (!ease) return

    const transition = (this.transition ??= new Transition(
      POSE_SIZE,
      () => (this.stepped = true),
      POSE_QUATERNION,
    ))
    this.position.toArray(transition.values)
    this.quaternion.toArray(transition.values, POSE_QUATERNION)
    this.scale.toArray(transition.values, 7)
    transition.begin(settings.viewport.surface, settings.smoothTime)
  }

  private write(): void {
    const { target, pending, transition } = this
    euler.set(target.rotation[0]!, target.rotation[1]!, target.rotation[2]!, this.rotation.order)
    if (transition?.running) {
      const { values } = transition
      values.set(target.position)
      quaternion.setFromEuler(euler).toArray(values, POSE_QUATERNION)
      values.set(target.scale, 7)
      transition.apply()
      if (pending.has('position')) this.position.fromArray(values)
      if (pending.has('rotation')) this.quaternion.fromArray(values, POSE_QUATERNION).normalize()
      if (pending.has('scale')) this.scale.fromArray(values, 7)
    } else {
      if (pending.has('position')) this.position.fromArray(target.position)
      if (pending.has('rotation')) this.rotation.copy(euler)
      if (pending.has('scale')) this.scale.fromArray(target.scale)
      pending.clear()
    }
    this.stepped = false
    this.revision++
  }
}
