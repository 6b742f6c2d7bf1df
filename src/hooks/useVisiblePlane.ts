import { addAfterEffect, useFrame } from '@react-three/fiber'
import { useCallback, useRef, useState, useSyncExternalStore } from 'react'
import { createPlane } from '../math/optics/frustum.js'
import { number } from '../props/readers.js'
import { PlaneReader } from '../layout/viewport/PlaneReader.js'
import type { PlaneInfo } from '../layout/viewport/PlaneReader.js'
import { useViewpoint } from './plumbing/useViewpoint.js'
import { useViewport } from './plumbing/useViewport.js'
import { useLayers } from './plumbing/useLayers.js'

export interface VisiblePlaneOptions {
  /**
   * The plane faces the camera and passes through the world point `(0, 0, z)`.
   *
   * @default 0
   */
  z?: number | undefined
  /** Puts the plane this far ahead of the camera, whatever `z` says. */
  distance?: number | undefined
}

const schema = {
  owner: 'useVisiblePlane()',
  readers: { z: /* @__PURE__ */ number(0), distance: /* @__PURE__ */ number(undefined) },
}
const NOTHING_YET: PlaneInfo = /* @__PURE__ */ Object.assign(/* @__PURE__ */ createPlane(), {
  distance: 0,
  aspect: 1,
  unitsPerPixel: 0,
})
const depth = { distance: NaN }

/**
 * What the nearest region shows of a plane. Renders its caller whenever the numbers change, which
 * for a moving camera is every frame, and one frame late: use `Anchor` there.
 */
export function useVisiblePlane(options: VisiblePlaneOptions = {}): PlaneInfo {
  const [{ z, distance }] = useLayers(schema, {
    z: options.z,
    distance: options.distance,
  } as object)
  const viewport = useViewport()
  const viewpoint = useViewpoint(viewport.surface)
  const [reader] = useState(() => new PlaneReader())

  const read = (): PlaneInfo => {
    viewpoint.update()
    const e = viewpoint.fromWorld.elements
    depth.distance = distance ?? -(e[10] * z + e[14])
    return reader.read(viewport, viewpoint, depth) ?? NOTHING_YET
  }
  const checkNow = useRef<() => void>(undefined)
  const subscribe = useCallback(
    (check: () => void) => {
      checkNow.current = check
      // After the frame, so that it does not matter which callback moved the camera.
      const stops = [viewport.subscribe(check), addAfterEffect(check)]
      return () => stops.forEach((stop) => stop())
    },
    [viewport],
  )
  // test-renderer's `advanceFrames` runs these callbacks and nothing else.
  useFrame(() => checkNow.current?.())
  return useSyncExternalStore(subscribe, read, read)
}
