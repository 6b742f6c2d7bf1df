import { useContext } from 'react'
import { isInRange, NO_PROVIDER, toRangeKey } from '../props/ranges.js'
import { fail, invalid } from '../props/reject.js'
import type { RangeKey } from '../props/types.js'
import { ScopeContext } from './plumbing/contexts.js'

const OWNER = 'useResponsive()'

/**
 * Picks the value for the current range: from an array by index, or from an object by index or
 * name, falling back on its `default` key. Of several matches the later key wins.
 *
 * @example const columns = useResponsive({ wide: 4, default: 2 })
 */
export function useResponsive<Value>(
  values: readonly Value[] | ({ readonly [Key in RangeKey]?: Value } & { readonly default: Value }),
): Value
export function useResponsive<Value>(values: { readonly [Key in RangeKey]?: Value }):
  Value | undefined
export function useResponsive(values: unknown): unknown {
  const scope = useContext(ScopeContext)
  if (!values || typeof values !== 'object')
    return fail(OWNER, 'values', values, invalid('an array or an object'))
  if (!scope) fail(OWNER, 'values', values, NO_PROVIDER)
  let picked = (values as { default?: unknown }).default
  for (const [key, value] of Object.entries(values)) {
    if (
      key !== 'default' &&
      isInRange(OWNER, 'range', toRangeKey(key), scope) &&
      value !== undefined
    )
      picked = value
  }
  return picked
}
