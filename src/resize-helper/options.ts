import type { Axes, Computed } from '../math/axes.js'
import type { ResizePlan } from './ResizeHelper.js'
import type { ResponsiveInfo } from '../layout/flow/InfoReader.js'
import { rangeIndex } from '../math/ranges/rangeIndex.js'
import { computed, readAxes } from '../props/computed.js'
import { number, readFov } from '../props/readers.js'
import type { Reader } from '../props/readers.js'
import { fail, invalid, show } from '../props/reject.js'

type Callback<Scope, Result> = (info: ResponsiveInfo, scope: Scope) => Result

/** One entry per range. A function may also come wrapped in an array of its own. */
type Entries<Scope, Value> = readonly (
  Value | Callback<Scope, Value> | readonly [Callback<Scope, Value>] | null | undefined
)[]

export interface ResizeHelperOptions<Scope = undefined> {
  /** Aspects, in any order. n of them make n + 1 ranges. */
  breakpoints: readonly number[]
  /**
   * Whether an aspect exactly on a breakpoint belongs to the range above it.
   *
   * @default false
   */
  useMin?: boolean | undefined
  /** The object's position, as `[x, y, z]`. A null axis is left alone. */
  positions?: Entries<Scope, Axes> | undefined
  /** The object's rotation in radians, as `[x, y, z]`. A null axis is left alone. */
  rotations?: Entries<Scope, Axes> | undefined
  /** The object's scale, as `[x, y, z]`. A null axis is left alone. */
  scales?: Entries<Scope, Axes> | undefined
  /** The camera's `fov`. */
  fovs?: Entries<Scope, number> | undefined
  /** The camera's `position.z`. */
  camZs?: Entries<Scope, number> | undefined
  /** Runs after all the rest. */
  setFunc?:
    | readonly (Callback<Scope, void> | readonly [Callback<Scope, void>] | null | undefined)[]
    | undefined
  /** Handed to every callback as its second argument. */
  functionScope?: Scope
}

const OWNER = 'useResizeHelper()'
const LISTS = [
  'breakpoints',
  'positions',
  'rotations',
  'scales',
  'fovs',
  'camZs',
  'setFunc',
] as const

export function checkResizeOptions<Scope>(options: ResizeHelperOptions<Scope>): void {
  for (const key of LISTS) {
    const list = options[key]
    if (!Array.isArray(list) && (list !== undefined || key === 'breakpoints')) {
      throw new TypeError(`${OWNER} ${key} ${show(list)} ${invalid('an array')}.`)
    }
  }
  if (options.breakpoints.some((value) => typeof value !== 'number' || Number.isNaN(value))) {
    fail(OWNER, 'breakpoints', options.breakpoints, invalid('numbers'))
  }
}

/** What the options ask for at `aspect`. */
export function readResizePlan<Scope>(
  options: ResizeHelperOptions<Scope>,
  aspect: number,
): ResizePlan {
  const range = rangeIndex(
    aspect,
    [...options.breakpoints].sort((a, b) => a - b),
    options.useMin,
  )

  function entry<Value>(
    key: (typeof LISTS)[number],
    read: Reader<Value | undefined>,
  ): Value | Computed<ResponsiveInfo, Value> | undefined {
    const given: unknown = options[key]?.[range] ?? undefined
    const value: unknown = Array.isArray(given) && typeof given[0] === 'function' ? given[0] : given
    const bound =
      typeof value === 'function'
        ? (info: ResponsiveInfo): unknown => {
            const result: unknown = value(info, options.functionScope)
            return key === 'setFunc' ? null : result
          }
        : value
    return computed<ResponsiveInfo, Value>(read, true)(bound, (problem, cause) =>
      fail(OWNER, `${key}[${range}]`, value, problem, cause),
    )
  }

  return {
    range,
    fov: entry('fovs', readFov),
    camZ: entry('camZs', number(undefined)),
    position: entry('positions', readAxes),
    rotation: entry('rotations', readAxes),
    scale: entry('scales', readAxes),
    after: entry('setFunc', (value, reject) =>
      value === undefined ? undefined : reject(invalid('a function or null')),
    ),
  }
}
