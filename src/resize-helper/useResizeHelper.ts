import { context } from '@react-three/fiber'
import { useContext, useLayoutEffect, useRef, useState, useSyncExternalStore } from 'react'
import type { Camera, Object3D } from 'three'
import { Signature } from '../graph/Signature.js'
import { invalid, show } from '../props/reject.js'
import { checkResizeOptions, readResizePlan } from './options.js'
import type { ResizeHelperOptions } from './options.js'
import { aspectOf, measureObject, ResizeHelper } from './ResizeHelper.js'
import type { ResponsiveInfo } from '../layout/flow/InfoReader.js'
import { surfaceOf } from '../host/surfaceOf.js'

function neverChanges(): () => void {
  return () => {}
}

function sameInfo(a: ResponsiveInfo, b: ResponsiveInfo): boolean {
  return JSON.stringify(a) === JSON.stringify(b)
}

/**
 * The hook of `react-three-resize-helper`. It applies the current range's options to an object and
 * a camera, and returns the object's world box and the visible plane at its depth.
 *
 * Outside `<Canvas>` it updates when its caller renders with a changed `camera.aspect`.
 */
export function useResizeHelper<Scope = undefined>(
  ref: { readonly current: Object3D | null | undefined },
  camera: Camera,
  options?: ResizeHelperOptions<Scope>,
): ResponsiveInfo {
  if (!camera?.isCamera)
    throw new TypeError(`useResizeHelper() camera ${show(camera)} ${invalid('a three.js camera')}.`)
  if (options) checkResizeOptions(options)

  const store = useContext(context) as Parameters<typeof surfaceOf>[0] | null
  const screen = store && surfaceOf(store).screen
  const readSize = (): string | undefined => (screen ? JSON.stringify(screen.read()) : undefined)
  const size = useSyncExternalStore(screen?.subscribe ?? neverChanges, readSize, readSize)
  const [info, setInfo] = useState(() => measureObject(null, camera))
  const state = useRef<{ helper: ResizeHelper; inputs: Signature }>(undefined)

  // After every render, as the ref and the camera can change without telling React.
  // eslint-disable-next-line react-hooks/exhaustive-deps
  useLayoutEffect(() => {
    const aspect = aspectOf(camera)
    if (!(aspect > 0 && aspect < Infinity)) return
    const { helper, inputs } = (state.current ??= {
      helper: new ResizeHelper(),
      inputs: new Signature(),
    })
    const plan = options && readResizePlan(options, aspect)
    // Functions count as unchanged, since those written inline are new in every render.
    const data = JSON.stringify(plan, (_, value: unknown) =>
      typeof value === 'function' ? true : value,
    )
    for (const input of [ref.current, camera, aspect, size, data]) inputs.value(input)
    if (!inputs.end()) return

    if (plan) {
      helper.apply(plan, ref.current, camera)
      store?.getState().invalidate()
    }
    const next = measureObject(ref.current, camera)
    if (!sameInfo(next, info)) setInfo(next)
  })
  return info
}
