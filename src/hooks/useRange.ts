import { useContext, useMemo } from 'react'
import { NO_PROVIDER, rangeInfo } from '../props/ranges.js'
import type { RangeInfo } from '../props/types.js'
import { ScopeContext } from './plumbing/contexts.js'

/** The range that the nearest provider is in. Renders its caller on a crossing only. */
export function useRange(): RangeInfo {
  const scope = useContext(ScopeContext)
  if (!scope) throw new Error(`useRange() ${NO_PROVIDER}.`)
  return useMemo(() => rangeInfo(scope, scope.index), [scope])
}
