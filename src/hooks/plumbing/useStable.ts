import { useRef } from 'react'

function isData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value as object | undefined)?.constructor === Object
}

function same(a: unknown, b: unknown): boolean {
  if (a === b) return true
  // A ref is its identity, whatever it holds just now.
  if (!isData(a) || !isData(b) || 'current' in a) return false
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => same(a[key], b[key]))
}

/** The value of the last render if it holds the same data, so that inline props change nothing. */
export function useStable<Value>(value: Value): Value {
  const kept = useRef(value)
  /* eslint-disable react-hooks/refs -- only a cache: whichever is returned equals `value` */
  if (!same(kept.current, value)) kept.current = value
  return kept.current
  /* eslint-enable react-hooks/refs */
}
