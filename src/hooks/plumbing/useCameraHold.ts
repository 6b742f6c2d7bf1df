import { useStore } from '@react-three/fiber'
import { useEffect, useInsertionEffect, useLayoutEffect, useMemo, useRef } from 'react'
import { CameraHold } from '../../layout/camera/CameraHold.js'
import type { Rig, RigType } from '../../layout/camera/CameraHold.js'
import { surfaceOf } from '../../host/surfaceOf.js'

/**
 * A hold on the default camera, released on unmount and when `Activity` hides the component. It
 * outlasts a spell under a Suspense fallback, which would otherwise undo the user's orbit.
 *
 * React tells the three apart only by which effects it cleans up: layout effects for all of them,
 * passive ones (later) for `Activity` and unmounts, and insertion effects (first) for unmounts.
 */
export function useCameraHold<Held extends Rig>(Type: RigType<Held>): CameraHold<Held> {
  const surface = surfaceOf(useStore())
  const hold = useMemo(() => new CameraHold(surface, Type), [surface, Type])
  const unmounting = useRef(false)

  useInsertionEffect(() => {
    unmounting.current = false
    return () => void (unmounting.current = true)
  }, [])
  useLayoutEffect(() => {
    hold.show()
    return () => {
      hold.hide()
      if (unmounting.current) hold.release()
    }
  }, [hold])
  useEffect(() => () => hold.release(), [hold])
  return hold
}
