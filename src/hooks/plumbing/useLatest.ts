import { useCallback, useInsertionEffect, useRef } from 'react'

/** A function that always calls the latest `callback`, so that an inline one is no change of props. */
export function useLatest<Value>(
  callback: ((value: Value) => void) | undefined,
): ((value: Value) => void) | undefined {
  const latest = useRef(callback)
  useInsertionEffect(() => void (latest.current = callback))
  const stable = useCallback((value: Value) => latest.current?.(value), [])
  return callback && stable
}
