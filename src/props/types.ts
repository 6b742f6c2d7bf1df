import type { ThreeElements } from '@react-three/fiber'
import type { Vector3 } from 'three'
import type { Bounds, Measure } from '../measure/Content.js'
import type { Subject } from '../measure/walk/Subjects.js'

/**
 * Augment this to have range names checked and completed everywhere.
 *
 * @example
 * declare module 'r3f-responsive' {
 *   interface Register { range: 'tall' | 'wide' }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- users fill it in
export interface Register {}

/** The name of a range: any string, or one of those in `Register`. */
export type RangeName = Register extends { range: infer Name extends string } ? Name : string

/** A range, by index in the nearest provider or by name in the nearest that has it. */
export type RangeKey = number | RangeName

/** One of a provider's ranges. */
export interface RangeInfo {
  index: number
  /** Its entry in the provider's `names`, if there are any. */
  name: RangeName | undefined
  /** The breakpoint below it, or 0. */
  min: number
  /** The breakpoint above it, or `Infinity`. */
  max: number
}

/** A ratio of width to height: a number, or a string such as `"16/9"` or `"16:9"`. */
export type Ratio = number | `${number}/${number}` | `${number}:${number}` | (string & {})

/**
 * A number is world units on the plane. A string is screen units as CSS writes them: `px`, `rem`,
 * `%`, `vw`, `vh`, `vmin` and `vmax`, alone or in `calc()`, `min()`, `max()` and `clamp()`.
 * Relative units refer to the nearest `Region`.
 */
export type Length = number | string

/**
 * One length for all sides, two to four as in CSS (`"16px 24px"`), or lengths by axis and side. A
 * side beats its axis.
 */
export type Margin =
  Length | { [Side in 'x' | 'y' | 'top' | 'right' | 'bottom' | 'left']?: Length | undefined }

/** A side, or a percentage from the left, as in CSS `background-position`. */
export type XPosition = 'left' | 'center' | 'right' | `${number}%`

/** A side, or a percentage from the top, as in CSS `background-position`. */
export type YPosition = 'top' | 'center' | 'bottom' | `${number}%`

/** Values by range: an array by index, or an object by index or name. */
export type ByRange<Value> = readonly Value[] | { readonly [Key in RangeKey]?: Value }

export interface AtProp<Layout> {
  /**
   * Overrides by range, laid over the base props. Nothing cascades from range to range, and
   * children stay mounted.
   *
   * @example at={{ wide: { x: 'right' } }}
   */
  at?: ByRange<Layout | null | undefined> | undefined
}

export interface SmoothProp {
  /**
   * Roughly the seconds that a change of props or range takes. Camera moves and resizes are still
   * followed at once.
   *
   * @default 0
   */
  smoothTime?: number | undefined
}

export interface ResetProp {
  /**
   * When it changes, the component starts afresh: content is measured as it now stands, and a camera
   * goes back to the view that it would have untouched. Children stay mounted.
   */
  resetKey?: unknown
}

export interface MeasureProp {
  /**
   * `'change'` measures when objects or geometry change. `'frame'` also follows children that
   * move, spin or scale.
   *
   * @default "change"
   */
  measure?: Measure | undefined
}

export interface ContentProps extends MeasureProp {
  /**
   * What counts as the extent of the content. `'sphere'` holds under any turn or orbit.
   *
   * @default "silhouette"
   */
  bounds?: Bounds | undefined
  /**
   * The descendant to measure: an object, a ref or a name, or a list of those. The rest goes along.
   * While none is present, all content counts.
   *
   * @default null
   */
  subject?: Subject | readonly (Subject | null | undefined)[] | null | undefined
}

/** The props of `<group>`. */
export type GroupProps = Omit<ThreeElements['group'], 'args'>

export type TransformKey = 'position' | 'rotation' | 'quaternion' | 'scale'

/** The props of `<group>`, less its transform. */
export type UnplacedGroupProps = Omit<GroupProps, TransformKey>

/** `[x, y, z]`, where null leaves an axis as it is. */
export type AxesValue = readonly (number | null)[]

/** `[x, y, z]` or a `Vector3`. */
export type Point = readonly [number, number, number] | readonly number[] | Vector3

/** A value, or a function that works it out. */
export type Computable<Info, Value> = Value | ((info: Info) => Value)
