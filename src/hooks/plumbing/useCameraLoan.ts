import { useStore } from '@react-three/fiber'
import { useContext, useEffect, useInsertionEffect, useLayoutEffect, useMemo, useRef } from 'react'
import { passOf } from '../../host/frames/passOf.js'
import { awaitControls } from '../../host/camera/awaitControls.js'
import { warnOfControls } from '../../host/camera/warnOfControls.js'
import { watchFirstPose } from '../../host/camera/watchFirstPose.js'
import { CameraLoan } from '../../layout/camera/CameraLoan.js'
import type { CameraChange, CameraChangeType } from '../../layout/camera/CameraLoan.js'
import type { CameraListener } from '../../layout/camera/SharedCamera.js'
import type { RootStore } from '../../host/versions.js'
import { BranchesContext } from './contexts.js'

/**
 * Borrows the default camera until the component unmounts or is hidden. The loan outlasts
 * a spell under a Suspense fallback, which would otherwise undo the user's orbit.
 *
 * React tells the three apart only by which effects it cleans up: layout effects for all of them,
 * passive ones (later) for `Activity` and unmounts, and insertion effects (first) for unmounts.
 * A kept branch with no `Activity` looks like a fallback, so it says itself when it has hidden.
 */
export function useCameraLoan<Change extends CameraChange>(
  Type: CameraChangeType<Change>,
  onAdjust?: (store: RootStore) => void,
): CameraLoan<Change> {
  const store = useStore()
  // `resetKey` goes back to the first pose.
  watchFirstPose(store)
  const loan = useMemo(() => {
    const listener: CameraListener = {
      onAdjust: () => onAdjust?.(store),
      onUnsteered(shared, moved) {
        // A component that is leaving only puts the camera back.
        if (!loan.shown) return
        awaitControls(store, () => loan.current()?.shared.catchUp(true))
        if (process.env.NODE_ENV !== 'production' && moved)
          warnOfControls(store, shared.framing ? 'FitCamera' : 'ResponsiveCamera')
      },
    }
    const loan: CameraLoan<Change> = new CameraLoan(passOf(store), Type, listener)
    return loan
  }, [store, Type, onAdjust])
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

  const branches = useContext(BranchesContext)
  useEffect(() => {
    const end = (): void => loan.end()
    for (const onHidden of branches) onHidden.add(end)
    return () => branches.forEach((onHidden) => onHidden.delete(end))
  }, [branches, loan])
  return loan
}
