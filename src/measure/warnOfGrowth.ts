import { Matrix4, Vector3 } from 'three'
import type { Camera, Object3D, Scene } from 'three'
import { rootOf } from '../graph/ancestry.js'
import type { MeasureContext } from './context.js'
import { componentOf } from './entrance/warnOfEntrance.js'
import { Extent } from './extent/Extent.js'
import { Poses } from './walk/Poses.js'
import type { Walk } from './walk/Walk.js'

const REST_SECONDS = 1
/** While frames keep coming, the pose is looked at only this often. */
const LOOK_SECONDS = 0.2
/** How many times as wide or as tall as it was measured content may become. */
const MOST_GROWTH = 1.25
/** A thin side may well double in a slight tilt, so it counts as this share of the longer side. */
const THINNEST = 0.2

/** What is known of some content since it was last measured. */
interface Watch {
  poses: Poses
  /** The canvas's clock when the content last moved, or NaN if it has been checked since. */
  movedAt: number
  lookedAt: number
  timer?: ReturnType<typeof setTimeout>
}

const watches = /* @__PURE__ */ new WeakMap<Walk, Watch>()

/** Call it when the content has been measured. For development only, as is all in this file. */
export function watchForGrowth(walk: Walk): void {
  clearTimeout(watches.get(walk)?.timer)
  const poses = new Poses()
  walk.hasMoved(poses)
  watches.set(walk, { poses, movedAt: NaN, lookedAt: -Infinity })
}

/**
 * Call it for each frame. Warns if the content has moved, and come to rest much larger than `measured`.
 *
 * @param measure Fills an extent with the content as it now stands.
 */
export function warnOfGrowth(
  walk: Walk,
  measured: Extent,
  context: MeasureContext,
  measure: (extent: Extent) => void,
): void {
  const watch = watches.get(walk)
  const { seconds, keepsDrawing } = context
  if (!watch || (keepsDrawing && seconds - watch.lookedAt < LOOK_SECONDS)) return
  watch.lookedAt = seconds
  if (walk.hasMoved(watch.poses) && watch.poses.drift > 1e-5) watch.movedAt = seconds
  clearTimeout(watch.timer)
  if (Number.isNaN(watch.movedAt)) return

  const check = (): void => {
    watch.movedAt = NaN
    if (!(rootOf(walk.root) as Scene).isScene) return
    const present = new Extent()
    measure(present)
    if (!hasOutgrown(present, measured, walk.root, context.camera)) return
    context.warn(
      `<${componentOf(walk.root)}> has content that has come to rest much larger than it was measured, ` +
        'as moving or scaling a child does not reflow. To measure it again, change resetKey. For an ' +
        'entrance, animate an <AnimatedGroup>. To follow every move, use measure="frame".',
      'outgrown',
    )
  }
  const left = watch.movedAt + REST_SECONDS - seconds
  if (left <= 0) check()
  // A canvas that draws on demand is not kept awake for a warning.
  else if (!keepsDrawing) watch.timer = setTimeout(check, 1000 * left)
}

function hasOutgrown(present: Extent, measured: Extent, root: Object3D, camera: Camera): boolean {
  if (present.isEmpty || measured.isEmpty) return false
  // Its columns are the camera's right and up, as directions to search the content in.
  const axes = new Matrix4()
    .multiplyMatrices(camera.matrixWorldInverse, root.matrixWorld)
    .transpose()
  const sidesOf = (extent: Extent): number[] =>
    [0, 1].map((column) => {
      const [axis, low, high] = [new Vector3(), new Vector3(), new Vector3()]
      extent.farthest(axis.setFromMatrixColumn(axes, column), high)
      extent.farthest(axis.clone().negate(), low)
      return high.sub(low).dot(axis)
    })
  const before = sidesOf(measured)
  const thinnest = THINNEST * Math.max(...before)
  return sidesOf(present).some((side, i) => side > MOST_GROWTH * Math.max(before[i]!, thinnest))
}
