import { useStore } from '@react-three/fiber'
import type { RootStore } from '@react-three/fiber'
import { useEffect, useInsertionEffect, useLayoutEffect, useMemo, useRef } from 'react'
import { passOf } from '../../host/passOf.js'
import { warnOfControls } from '../../host/warnOfControls.js'
import { CameraLoan } from '../../layout/camera/CameraLoan.js'
import type { CameraChange, CameraChangeType } from '../../layout/camera/CameraLoan.js'
import type { CameraListener } from '../../layout/camera/ControlledCamera.js'

declare const process: { env: { NODE_ENV?: string } }

/**
 * Borrows the default camera until the component unmounts or `Activity` hides it. The loan outlasts
 * a spell under a Suspense fallback, which would otherwise undo the user's orbit.
 *
 * React tells the three apart only by which effects it cleans up: layout effects for all of them,
 * passive ones (later) for `Activity` and unmounts, and insertion effects (first) for unmounts.
 */
export function useCameraLoan<Change extends CameraChange>(
  Type: CameraChangeType<Change>,
  component: string,
  onAdjust?: (store: RootStore) => void,
): CameraLoan<Change> {
  const store = useStore()
  const loan = useMemo(() => {
    const listener: CameraListener = { onAdjust: () => onAdjust?.(store) }
    const loan = new CameraLoan(passOf(store), Type, listener)
    // Putting the camera back is no framing.
    if (process.env.NODE_ENV !== 'production')
      listener.onMove = () => loan.shown && warnOfControls(store, component)
    return loan
  }, [store, Type, component, onAdjust])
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
