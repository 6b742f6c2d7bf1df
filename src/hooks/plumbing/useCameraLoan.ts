import { useStore } from '@react-three/fiber'
import { useEffect, useInsertionEffect, useLayoutEffect, useMemo, useRef } from 'react'
import { passOf } from '../../host/passOf.js'
import { CameraLoan } from '../../layout/camera/CameraLoan.js'
import type { CameraChange, CameraChangeType } from '../../layout/camera/CameraLoan.js'

/**
 * Borrows the default camera until the component unmounts or `Activity` hides it. The loan outlasts
 * a spell under a Suspense fallback, which would otherwise undo the user's orbit.
 *
 * React tells the three apart only by which effects it cleans up: layout effects for all of them,
 * passive ones (later) for `Activity` and unmounts, and insertion effects (first) for unmounts.
 */
export function useCameraLoan<Change extends CameraChange>(
  Type: CameraChangeType<Change>,
): CameraLoan<Change> {
  const store = useStore()
  const loan = useMemo(() => new CameraLoan(passOf(store), Type), [store, Type])
  const unmounting = useRef(false)

  useInsertionEffect(() => {
    unmounting.current = false
    return () => void (unmounting.current = true)
  }, [])
  useLayoutEffect(() => {
    loan.show()
    return () => {
      loan.hide()
      if (unmounting.current) loan.end()
    }
  }, [loan])
  useEffect(() => () => loan.end(), [loan])
  return loan
}
