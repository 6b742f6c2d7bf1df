import { Box3, Vector3 } from 'three'
import type { Camera, Object3D, OrthographicCamera, PerspectiveCamera } from 'three'
import { distanceToPlane } from '../graph/cameraPoints.js'
import { visiblePlane } from '../math/optics/frustum.js'
import type { Axes, Computed } from '../math/axes.js'
import type { ResponsiveInfo } from '../layout/flow/InfoReader.js'

type Entry<Value> = Value | Computed<ResponsiveInfo, Value> | undefined

/** What `useResizeHelper` is to do in one range. */
export interface ResizePlan {
  range: number
  fov: Entry<number>
  camZ: Entry<number>
  position: Entry<Axes>
  rotation: Entry<Axes>
  scale: Entry<Axes>
  after: Computed<ResponsiveInfo, undefined> | undefined
}

/** A property that has been overwritten, and what it held. */
interface Change {
  entry: string
  target: Record<string, number>
  key: string
  before: number
  after: number
}

/** Position comes last, as it is the one that people work out from the object's final box. */
const PARTS = ['rotation', 'scale', 'position'] as const

export function aspectOf(camera: Camera): number {
  const { aspect } = camera as Partial<PerspectiveCamera>
  const { left, right, top, bottom } = camera as OrthographicCamera
  return aspect ?? Math.abs((right - left) / (top - bottom))
}

/** Without an object, the plane passes through the origin. */
export function measureObject(object: Object3D | null | undefined, camera: Camera): ResponsiveInfo {
  const origin = object?.getWorldPosition(new Vector3()) ?? new Vector3()
  const box = new Box3()
  if (object) box.setFromObject(object)
  if (box.isEmpty()) box.set(origin, origin)
  const { width, height } = visiblePlane(camera, distanceToPlane(camera, origin))
  const aspect = aspectOf(camera)
  return {
    aspect: aspect > 0 && aspect < Infinity ? aspect : 1,
    objMin: box.min,
    objMax: box.max,
    visWidth: width,
    visHeight: height,
  }
}

/** Carries out plans on an object and a camera. */
export class ResizeHelper {
  /** What the functions of the last plan wrote. */
  private computed: Change[] = []

  /** Carries out all of a plan or, if a function fails, none of it. */
  apply(plan: ResizePlan, object: Object3D | null | undefined, camera: Camera): void {
    const changes: Change[] = []
    const computed: Change[] = []
    const write = (
      entry: string,
      owner: object,
      key: string,
      after: number,
      log?: Change[],
    ): void => {
      const target = owner as Record<string, number>
      const change = { entry, target, key, before: target[key]!, after }
      changes.push(change)
      log?.push(change)
      target[key] = after
      if (key === 'fov') (camera as PerspectiveCamera).updateProjectionMatrix()
    }
    const run = (entry: keyof ResizePlan, owner: object, keys: string[]): void => {
      const given = plan[entry]
      const isFunction = typeof given === 'function'
      const values = [isFunction ? given(measureObject(object, camera)) : given].flat()
      keys.forEach((key, i) => {
        const value = values[i]
        if (typeof value === 'number')
          write(entry, owner, key, value, isFunction ? computed : undefined)
      })
    }

    try {
      // A function must not see its own last result, or each resize would build on the one before.
      for (const { entry, target, key, before, after } of this.computed) {
        if (typeof plan[entry as keyof ResizePlan] === 'function' && target[key] === after)
          write(entry, target, key, before)
      }
      if ('fov' in camera) run('fov', camera, ['fov'])
      run('camZ', camera.position, ['z'])
      for (const functions of [false, true]) {
        for (const part of PARTS) {
          if (object && (typeof plan[part] === 'function') === functions)
            run(part, object[part], ['x', 'y', 'z'])
        }
      }
      plan.after?.(measureObject(object, camera))
    } catch (error) {
      for (const { entry, target, key, before } of [...changes].reverse())
        write(entry, target, key, before)
      throw error
    }
    this.computed = computed
  }
}
