import { useInsertionEffect, useRef } from 'react'

function isData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value as object | undefined)?.constructor === Object
}

/** Compares arrays and plain objects by what they hold, and all else by identity. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true
  // A ref is its identity, whatever it holds just now.
  if (!isData(a) || !isData(b) || 'current' in a) return false
  const keys = Object.keys(a)
  return keys.length === Object.keys(b).length && keys.every((key) => isSameData(a[key], b[key]))
}

/** The value of the last commit if it holds the same data, so that inline props change nothing. */
export function useStable<Value>(value: Value): Value {
  const committed = useRef(value)
  // eslint-disable-next-line react-hooks/refs -- only a cache: whichever is returned equals `value`
  const stable = isSameData(committed.current, value) ? committed.current : value
  // Not during the render, which React may yet throw away.
  useInsertionEffect(() => void (committed.current = stable))
  return stable
}
