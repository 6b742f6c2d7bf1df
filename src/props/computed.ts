import { Euler, Quaternion } from 'three'
import type { TransformPart, TransformRule } from '../layout/flow/EasedTransform.js'
import type { Axes, AxesRule, Computed } from '../math/axes.js'
import type { Reader } from './readers.js'
import { invalid, show } from './reject.js'

type Vector = { x: number; y: number; z: number }

/** One wrapper for each function, so that an unchanged prop reads as unchanged. */
type Wrappers<Info, Value> = WeakMap<object, Computed<Info, Value>>

/** Reads `[x, y, z]` with nulls, a `Vector3` or an `Euler`, or one number for all three. */
export const readAxes: Reader<Axes | undefined> = (value, reject) => {
  if (value === undefined || value === null) return undefined
  const euler = value as Euler
  const { x, y, z } = (
    euler.isEuler && euler.order !== 'XYZ' ? euler.clone().reorder('XYZ') : value
  ) as Vector
  const axes: unknown[] =
    typeof value === 'number'
      ? [value, value, value]
      : Array.isArray(value)
        ? [...value]
        : [x, y, z]
  return axes.length === 3 && axes.every((axis) => axis === null || Number.isFinite(axis))
    ? (axes as Axes)
    : reject(invalid('[x, y, z], each a finite number or null'))
}

/** Reads `[x, y, z]` or a `Vector3`. */
export const readPoint: Reader<readonly number[] | undefined> = (value, reject) => {
  const refuse = (): never => reject(invalid('[x, y, z], each a finite number'))
  const axes = readAxes(value, refuse)
  return axes?.includes(null) ? refuse() : (axes as number[] | undefined)
}

/** Sorts the transform props and their overrides by part. */
export function transformLayers<Info>(
  [base, ...overrides]: Partial<Record<TransformPart, AxesRule<Info>[number]>>[],
  props: object,
): TransformRule<Info> {
  const layersOf = (part: TransformPart): AxesRule<Info> => [
    base![part],
    readLooseAxes(props, part),
    ...overrides.map((layer) => layer[part]),
  ]
  return {
    position: layersOf('position'),
    rotation: layersOf('rotation'),
    scale: layersOf('scale'),
  }
}

/** The axes of `part` that props such as `position-x` or `quaternion` give, past our own reading. */
function readLooseAxes(props: object, part: string): Axes | undefined {
  const { quaternion, ...rest } = props as Record<string, unknown>
  const turn =
    part === 'rotation' && quaternion
      ? new Euler().setFromQuaternion(new Quaternion(...(quaternion as Quaternion)))
      : undefined
  const axes = (['x', 'y', 'z'] as const).map((axis) => {
    const value = rest[`${part}-${axis}`] ?? turn?.[axis]
    return Number.isFinite(value) ? (value as number) : null
  })
  return axes.some((value) => value !== null) ? axes : undefined
}

/**
 * Lets a prop also be a function, whose result is read in the same way each time it is called.
 *
 * @param optional Whether the function may return nothing.
 */
export function computed<Info, Value>(
  read: Reader<Value | undefined>,
  optional = false,
): Reader<Value | Computed<Info, Value> | undefined> {
  const wrappers: Wrappers<Info, Value> = new WeakMap()
  return (value, reject) => {
    if (typeof value !== 'function') return read(value, reject)
    let wrapper = wrappers.get(value)
    if (!wrapper) {
      wrapper = (info) => {
        let result: unknown
        try {
          result = value(info)
        } catch (cause) {
          reject(`threw ${String(cause)}`, { cause })
        }
        if (result === undefined || result === null)
          return optional ? undefined : reject(`returned ${result}: return a value`)
        return read(result, (problem) => reject(`returned ${show(result)}, which ${problem}`))
      }
      wrappers.set(value, wrapper)
    }
    return wrapper
  }
}
