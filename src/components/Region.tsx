import { useStore } from '@react-three/fiber'
import { useContext, useLayoutEffect, useMemo } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { TrackedContext } from '../hooks/avoid/contexts.js'
import { useAvoidance } from '../hooks/avoid/useAvoidance.js'
import { RegionContext } from '../hooks/plumbing/contexts.js'
import { useViewport } from '../hooks/plumbing/useViewport.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { useMounted } from '../hooks/plumbing/useMounted.js'
import { useStable } from '../hooks/plumbing/useStable.js'
import { createRect } from '../math/rect.js'
import { readAvoid } from '../props/avoid/readAvoid.js'
import type { AvoidProp } from '../props/avoid/readAvoid.js'
import { margin, size } from '../props/lengths.js'
import { parseRatio } from '../props/ranges.js'
import { oneOf, readX, readY } from '../props/readers.js'
import type { Reader } from '../props/readers.js'
import { mergeLayers, rejectOtherProps } from '../props/readProps.js'
import { fail, invalid } from '../props/reject.js'
import type { AtProp, Length, Margin, Ratio, XPosition, YPosition } from '../props/types.js'
import { Viewport } from '../layout/viewport/Viewport.js'
import { RegionSource } from '../host/page/RegionSource.js'
import type { RegionSettings } from '../host/page/RegionSource.js'

/** The steps that cut a region from its parent, in order. Lengths are screen units, or 0. */
export interface RegionLayout extends AvoidProp {
  /** Starts from the rectangle of this DOM element, and follows it as the page scrolls. */
  track?: { readonly current: Element | null } | undefined
  /**
   * Whether to keep clear of `env(safe-area-inset-*)`: notches and home bars.
   *
   * @default false
   */
  safeArea?: boolean | undefined
  /**
   * Taken off the sides. May be negative.
   *
   * @default 0
   */
  margin?: Margin | undefined
  /**
   * `%` is of the rectangle inside the margin.
   *
   * @default "100%"
   */
  width?: Length | undefined
  /**
   * `%` is of the rectangle inside the margin.
   *
   * @default "100%"
   */
  height?: Length | undefined
  /** Shrinks to exactly this shape, whatever `minAspect` and `maxAspect` say. */
  aspect?: Ratio | undefined
  /** Shrinks in height rather than be narrower than this. */
  minAspect?: Ratio | undefined
  /** Shrinks in width rather than be wider than this. */
  maxAspect?: Ratio | undefined
  /**
   * Where it goes in the room left over: a side, or a percentage from the left.
   *
   * @default "center"
   */
  x?: XPosition | undefined
  /**
   * Where it goes in the room left over: a side, or a percentage from the top.
   *
   * @default "center"
   */
  y?: YPosition | undefined
}

export interface RegionProps extends RegionLayout, AtProp<RegionLayout> {
  children?: ReactNode
}

const readAspect: Reader<number | undefined> = (value, reject) => {
  if (value === undefined) return undefined
  const aspect = parseRatio(value)
  return aspect > 0 && aspect < Infinity
    ? aspect
    : reject(invalid('a number above 0 or a ratio such as "16/9"'))
}

const readTrack: Reader<RegionSettings['track']> = (value, reject) =>
  value === undefined || (value && typeof value === 'object' && 'current' in value)
    ? (value as RegionSettings['track'])
    : reject(invalid('a ref to a DOM element'))

const schema = {
  owner: '<Region>',
  readers: {
    track: readTrack,
    safeArea: /* @__PURE__ */ oneOf(false, true),
    avoid: readAvoid,
    margin: /* @__PURE__ */ margin(false),
    width: /* @__PURE__ */ size(false),
    height: /* @__PURE__ */ size(false),
    aspect: readAspect,
    minAspect: readAspect,
    maxAspect: readAspect,
    x: readX,
    y: readY,
  },
}

/**
 * Makes a part of the screen the viewport of everything inside it, breakpoints included. Adds no
 * object and clips nothing.
 *
 * @example <Region safeArea maxAspect="16/9"><Hud /></Region>
 */
export function Region({ children, ...props }: RegionProps): ReactElement {
  rejectOtherProps(schema, props)
  const settings = useStable(mergeLayers(useLayers(schema, props)))
  const { minAspect = 0, maxAspect = Infinity } = settings
  if (minAspect > maxAspect)
    fail(schema.owner, 'minAspect', minAspect, `is above maxAspect ${maxAspect}: swap them`)

  const store = useStore()
  const parent = useViewport()
  // It outlasts a change of the other props, as the element may have no size just then.
  const { track } = settings
  const { surface } = parent
  const tracked = useMemo(() => track && { surface, track, rect: createRect() }, [surface, track])
  const outerTracked = useContext(TrackedContext)
  const avoidance = useAvoidance(schema.owner, settings.avoid, tracked)
  // A new viewport for new settings lets the providers inside see their range in the same render.
  const viewport = useMemo(() => {
    const source = new RegionSource(store, parent, settings, tracked?.rect, avoidance)
    // The guides find `avoidance` there.
    return Object.assign(new Viewport(surface, source), { avoidance })
  }, [surface, store, parent, settings, tracked, avoidance])
  useMounted(viewport.surface, viewport)
  // The tracked ref may hold another element after any render.
  useLayoutEffect(() => viewport.wake())
  return (
    <RegionContext.Provider value={viewport}>
      <TrackedContext.Provider value={tracked ?? outerTracked}>{children}</TrackedContext.Provider>
    </RegionContext.Provider>
  )
}
