import { useContext, useLayoutEffect, useMemo, useRef, useState, useSyncExternalStore } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { nextRange } from '../../math/ranges/nextRange.js'
import { hasArea } from '../../math/rect.js'
import { rangeInfo, readRanges } from '../../props/ranges.js'
import type { Ranges } from '../../props/ranges.js'
import type { RangeInfo, RangeName } from '../../props/types.js'
import type { Viewport } from '../../layout/viewport/Viewport.js'
import type { Scope } from '../../layout/viewport/Surface.js'
import { NextScopeContext, ScopeContext } from './contexts.js'
import type { NextScope } from './contexts.js'
import { useViewport } from './useViewport.js'
import { useMounted } from './useMounted.js'
import { warnOfProps } from '../../props/warnOfProps.js'

export interface BreakpointsProps<Value> {
  /** The boundaries, in ascending order. n of them make n + 1 ranges. */
  values: readonly Value[]
  /**
   * Whether a measure exactly on a boundary belongs to the range above it, like CSS `min-width`.
   *
   * @default false
   */
  useMin?: boolean | undefined
  /** One name per range. */
  names?: readonly RangeName[] | undefined
  /**
   * A range is left only once the measure is this far past its boundary.
   *
   * @default 0
   */
  hysteresis?: number | undefined
  /** Called after a crossing, and not on mount. */
  onChange?: ((range: RangeInfo, previous: RangeInfo) => void) | undefined
  children?: ReactNode
}

/**
 * Whether a provider outside `viewport` is halfway through a crossing. That may give the region another
 * shape, so measuring it now could enter a range that is never drawn.
 */
function mayReshape(
  viewport: Viewport,
  scope: Scope | undefined,
  next: NextScope | undefined,
): boolean {
  return (
    !!next &&
    ((next.viewport !== viewport && next.index !== scope!.index) ||
      mayReshape(viewport, scope!.parent, next.parent))
  )
}

/** The body of both providers. */
export function useBreakpoints(
  measure: 'Aspect' | 'Width',
  props: BreakpointsProps<unknown>,
): ReactElement {
  const byAspect = measure === 'Aspect'
  const owner = `<${measure}Breakpoints>`
  // By way of text, so that inline arrays with the same content change nothing.
  const rangesText = JSON.stringify(readRanges(owner, props, byAspect))
  const ranges = useMemo(() => JSON.parse(rangesText) as Ranges, [rangesText])
  const viewport = useViewport()
  if (process.env.NODE_ENV !== 'production') {
    const names = ['values', 'useMin', 'names', 'hysteresis', 'onChange']
    warnOfProps(viewport.surface, owner, props, { names, flags: ['useMin'] })
  }

  const parent = useContext(ScopeContext)
  const nextParent = useContext(NextScopeContext)

  // The range last measured, for hysteresis and for while there is no size.
  const measured = useRef<number>(undefined)
  const measureRange = (): number => {
    const rect = viewport.read()
    if (hasArea(rect))
      measured.current = nextRange(
        rect.width / (byAspect ? rect.height : 1),
        ranges,
        measured.current,
      )
    return Math.min(measured.current ?? 0, ranges.values.length)
  }
  // eslint-disable-next-line react-hooks/refs -- part of the external store, read as below
  const [settled, setSettled] = useState(measureRange)
  const index = Math.min(settled, ranges.values.length)
  const read = mayReshape(viewport, parent, nextParent)
    ? () => (measured.current = index)
    : measureRange
  const nextIndex = useSyncExternalStore(viewport.subscribe, read, read)
  // eslint-disable-next-line react-hooks/set-state-in-effect -- the second commit is the point: see NextScopeContext
  useLayoutEffect(() => setSettled(nextIndex), [nextIndex])

  const scope = useMemo(() => ({ ...ranges, index, parent }), [ranges, index, parent])
  const nextScope = useMemo(
    () => ({ ...ranges, index: nextIndex, parent: nextParent, viewport }),
    [ranges, nextIndex, nextParent, viewport],
  )
  useMounted(viewport.surface, scope)

  const reported = useRef(scope)
  useLayoutEffect(() => {
    const previous = reported.current
    reported.current = scope
    if (previous.index === index) return
    // Branches have come and gone inside components that did not render.
    viewport.surface.screen.refresh(true)
    props.onChange?.(rangeInfo(scope, index), rangeInfo(previous, previous.index))
  })

  return (
    <NextScopeContext.Provider value={nextScope}>
      <ScopeContext.Provider value={scope}>{props.children}</ScopeContext.Provider>
    </NextScopeContext.Provider>
  )
}
