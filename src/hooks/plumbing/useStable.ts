import { useInsertionEffect, useRef } from 'react'
import { isSameData } from '../../graph/isSameData.js'

/** The value of the last commit if it holds the same data, so that inline props change nothing. */
export function useStable<Value>(value: Value): Value {
  const committed = useRef(value)
  // eslint-disable-next-line react-hooks/refs -- only a cache: whichever is returned equals `value`
  const stable = isSameData(committed.current, value) ? committed.current : value
  // Not during the render, which React may yet throw away.
  useInsertionEffect(() => void (committed.current = stable))
  return stable
}
