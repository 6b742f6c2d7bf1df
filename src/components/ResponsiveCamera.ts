import { useLayoutEffect, useMemo } from 'react'
import type { Vector3 } from 'three'
import { useCameraLoan } from '../hooks/plumbing/useCameraLoan.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { useRethrow } from '../hooks/plumbing/useRethrow.js'
import { useStable } from '../hooks/plumbing/useStable.js'
import { publishViewport } from '../host/camera/publishViewport.js'
import type { DesignMode } from '../math/optics/designScale.js'
import type { Size } from '../math/rect.js'
import { computed, readAxes } from '../props/computed.js'
import { number, oneOf, readFov, readResetKey, readSmoothTime } from '../props/readers.js'
import type { Reader } from '../props/readers.js'
import { mergeLayers, rejectOtherProps } from '../props/readProps.js'
import { invalid } from '../props/reject.js'
import type { AtProp, AxesValue, Computable, ResetProp, SmoothProp } from '../props/types.js'
import type { Axes } from '../math/axes.js'
import { CameraAdjustment } from '../layout/camera/responsive/CameraAdjustment.js'
import type { CanvasInfo } from '../layout/camera/responsive/CameraAdjustment.js'
import { ResponsiveCameraController } from '../layout/camera/responsive/ResponsiveCameraController.js'

export interface ResponsiveCameraLayout extends ResetProp, SmoothProp {
  /** The vertical field of view in degrees; with `design`, the one at that size. Perspective only. */
  fov?: Computable<CanvasInfo, number> | undefined
  /** The zoom; with `design`, the one at that size. */
  zoom?: Computable<CanvasInfo, number> | undefined
  /** The camera's position. A null axis is left alone. */
  position?: Computable<CanvasInfo, AxesValue | Vector3> | undefined
  /** The point of the world that the camera turns to, and that the default controls pivot on. */
  lookAt?: Computable<CanvasInfo, AxesValue | Vector3> | undefined
  /**
   * The canvas size that the scene was composed for, as `[width, height]`. At other sizes the lens
   * changes to keep that composition.
   */
  design?: readonly [number, number] | undefined
  /**
   * `'contain'` shows all of the design, `'cover'` shows nothing beyond it, and `'width'` and
   * `'height'` keep that side.
   *
   * @default "contain"
   */
  mode?: DesignMode | undefined
  /**
   * Whether a perspective camera keeps the `design` by moving along its view axis, in place of
   * widening. The composition then holds at `lookAt`, else the controls' pivot, else the origin.
   *
   * @default false
   */
  dolly?: boolean | undefined
  /** The widest that the field of view may get, in degrees. With `dolly`, it widens this far first. */
  maxFov?: number | undefined
}

export interface ResponsiveCameraProps
  extends ResponsiveCameraLayout, AtProp<ResponsiveCameraLayout> {}

const readDesign: Reader<Size | undefined> = (value, reject) => {
  if (value === undefined) return undefined
  return Array.isArray(value) &&
    value.length === 2 &&
    value.every((side) => Number.isFinite(side) && side > 0)
    ? { width: value[0] as number, height: value[1] as number }
    : reject(invalid('[width, height] in pixels, such as [1920, 1080]'))
}

const schema = {
  owner: '<ResponsiveCamera>',
  readers: {
    fov: /* @__PURE__ */ computed<CanvasInfo, number>(readFov),
    zoom: /* @__PURE__ */ computed<CanvasInfo, number>(
      /* @__PURE__ */ number(undefined, 'a number above 0', (zoom) => zoom > 0),
    ),
    position: /* @__PURE__ */ computed<CanvasInfo, Axes>(readAxes),
    lookAt: /* @__PURE__ */ computed<CanvasInfo, Axes>(readAxes),
    design: readDesign,
    mode: /* @__PURE__ */ oneOf('contain', 'cover', 'width', 'height'),
    dolly: /* @__PURE__ */ oneOf(false, true),
    maxFov: readFov,
    resetKey: readResetKey,
    smoothTime: readSmoothTime,
  },
}

/**
 * Adjusts the default camera to the size of the canvas. It writes only when its own result changes,
 * so controls stay free, and it undoes its changes on unmount.
 *
 * @example <ResponsiveCamera design={[1440, 900]} dolly />
 */
export function ResponsiveCamera(props: ResponsiveCameraProps): null {
  rejectOtherProps(schema, props)
  const layers = useLayers(schema, props)
  const settings = useStable({
    ...mergeLayers(layers),
    position: layers.map((layer) => layer.position),
    lookAt: layers.map((layer) => layer.lookAt),
  })
  const loan = useCameraLoan(CameraAdjustment, publishViewport)
  const rethrow = useRethrow()
  const controller = useMemo(() => new ResponsiveCameraController(loan, rethrow), [loan, rethrow])

  useLayoutEffect(() => controller.connect(), [controller])
  useLayoutEffect(() => controller.update(settings), [controller, settings])
  return null
}
