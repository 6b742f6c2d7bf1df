import type { Box3, Object3D } from 'three'
import type { Bounds, Measure } from '../measure/Content.js'
import type { Subject } from '../measure/walk/Subjects.js'
import { invalid, show } from './reject.js'
import type { Reject } from './reject.js'

/** Checks a prop and restates it in the form that layout uses. Gets undefined for a default. */
export type Reader<Value> = (value: unknown, reject: Reject) => Value

/** The first choice is the default. */
export function oneOf<const Choice>(...choices: Choice[]): Reader<Choice> {
  return (value = choices[0], reject) =>
    choices.includes(value as Choice)
      ? (value as Choice)
      : reject(invalid(`one of ${show(choices)}`))
}

/** One of the choices, or nothing. */
export function optional<const Choice>(...choices: Choice[]): Reader<Choice | undefined> {
  return (value, reject) => (value === undefined ? value : oneOf(...choices)(value, reject))
}

export function number<Default>(
  fallback: Default,
  expected = 'a finite number',
  accepts?: (value: number) => boolean,
): Reader<number | Default> {
  return (value, reject) => {
    if (value === undefined) return fallback
    return Number.isFinite(value) && accepts?.(value as number) !== false
      ? (value as number)
      : reject(invalid(expected))
  }
}

/** Reads `x` or `y` as a share of the way from `start` to `end`. */
function position(start: string, end: string): Reader<number> {
  const sides = [start, 'center', end]
  return (value = 'center', reject) => {
    const text = typeof value === 'string' ? value.trim().toLowerCase() : ''
    const side = sides.indexOf(text)
    const share = side >= 0 ? side / 2 : /\d%$/.test(text) ? Number(text.slice(0, -1)) / 100 : NaN
    return Number.isFinite(share)
      ? share
      : reject(invalid(`"${start}", "center", "${end}" or a percentage such as "25%"`))
  }
}

export const readX = /* @__PURE__ */ position('left', 'right')
export const readY = /* @__PURE__ */ position('top', 'bottom')
export const readSmoothTime = /* @__PURE__ */ number(0, 'seconds, from 0 up', (value) => value >= 0)

export const readBounds: Reader<Bounds> = (value = 'silhouette', reject) =>
  value === 'silhouette' || value === 'box' || value === 'sphere' || (value as Box3 | null)?.isBox3
    ? (value as Bounds)
    : reject(invalid('"silhouette", "box", "sphere" or a Box3'))

export const readMeasure = /* @__PURE__ */ oneOf<Measure>('change', 'frame')

/** Whether it is an `Object3D`, or a ref, which may be empty just now. */
export function isObjectOrRef(value: unknown): boolean {
  return !!(value as Object3D | null)?.isObject3D || 'current' in Object(value)
}

/** A list may have gaps, for what is yet to load. */
export const readSubject: Reader<readonly Subject[] | undefined> = (value, reject) => {
  const subjects = [value].flat().filter((subject) => subject !== undefined && subject !== null)
  if (!subjects.every((subject) => typeof subject === 'string' || isObjectOrRef(subject)))
    reject(invalid('an object, a ref to one, or its name, or a list of those'))
  return subjects.length ? (subjects as Subject[]) : undefined
}

export const readResetKey: Reader<unknown> = (value) => value

export const readFov = /* @__PURE__ */ number(
  undefined,
  'degrees between 0 and 180',
  (value) => value > 0 && value < 180,
)
