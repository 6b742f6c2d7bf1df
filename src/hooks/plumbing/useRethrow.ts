import { useCallback, useState } from 'react'

/** A function that hands an error from outside React to the nearest error boundary. */
export function useRethrow(): (error: unknown) => void {
  const [failure, setFailure] = useState<{ error: unknown }>()
  if (failure) throw failure.error
  return useCallback((error) => setFailure({ error }), [])
}
