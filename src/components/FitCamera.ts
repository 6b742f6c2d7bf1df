import type { ReactElement } from 'react'
import { useAvoidance } from '../hooks/avoid/useAvoidance.js'
import { useCameraLoan } from '../hooks/plumbing/useCameraLoan.js'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { defineGroup, useController } from '../hooks/plumbing/useController.js'
import { withRef } from '../host/versions.js'
import { readAvoid } from '../props/avoid/readAvoid.js'
import type { AvoidProp } from '../props/avoid/readAvoid.js'
import { margin } from '../props/lengths.js'
import { isTransformProp } from '../props/placement.js'
import {
  oneOf,
  readBounds,
  readMeasure,
  readResetKey,
  readSmoothTime,
  readSubject,
} from '../props/readers.js'
import { mergeLayers } from '../props/readProps.js'
import type {
  AtProp,
  ContentProps,
  GroupProps,
  Margin,
  ResetProp,
  SmoothProp,
} from '../props/types.js'
import { CameraFraming } from '../layout/camera/fit/CameraFraming.js'
import { FitCameraController } from '../layout/camera/fit/FitCameraController.js'

export interface FitCameraLayout extends AvoidProp, ContentProps, ResetProp, SmoothProp {
  /**
   * The space to keep between the content and the edges of the region.
   *
   * @default 0
   */
  margin?: Margin | undefined
  /**
   * Whether a new size or new content keeps the user's dolly, zoom and pan, relative to the framing.
   * A new `subject` frames afresh.
   *
   * @default false
   */
  keepZoom?: boolean | undefined
}

export interface FitCameraProps extends FitCameraLayout, AtProp<FitCameraLayout>, GroupProps {}

const kind = /* @__PURE__ */ defineGroup(
  'ResponsiveFraming',
  (pass) => new FitCameraController(pass),
)
const schema = {
  owner: '<FitCamera>',
  readers: {
    margin: /* @__PURE__ */ margin(true),
    avoid: readAvoid,
    keepZoom: /* @__PURE__ */ oneOf(false, true),
    bounds: readBounds,
    measure: readMeasure,
    subject: readSubject,
    resetKey: readResetKey,
    smoothTime: readSmoothTime,
  },
}

/**
 * Moves the default camera, without turning it, to frame its children in the nearest region. The
 * default controls then pivot on them. It undoes its changes on unmount.
 *
 * @example <FitCamera margin="24px"><Product /></FitCamera>
 */
export const FitCamera = /* @__PURE__ */ withRef(function FitCamera(
  props: FitCameraProps,
): ReactElement {
  const values = mergeLayers(useLayers(schema, props))
  const loan = useCameraLoan(CameraFraming)
  const avoidance = useAvoidance(schema.owner, values.avoid)
  const transform = Object.entries(props).filter(([key]) => isTransformProp(key))
  const propsKey = JSON.stringify([values.margin, transform])
  return useController(
    kind,
    Object.assign(values, { loan, avoidance, propsKey }),
    useGroupProps(schema, props),
  )
})
