import type { ReactElement } from 'react'
import type { Euler, Vector3 } from 'three'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { defineGroup, useController } from '../hooks/plumbing/useController.js'
import { withRef } from '../host/versions.js'
import { useRethrow } from '../hooks/plumbing/useRethrow.js'
import { computed, readAxes, transformLayers } from '../props/computed.js'
import { readSmoothTime } from '../props/readers.js'
import { mergeLayers } from '../props/readProps.js'
import type {
  AtProp,
  AxesValue,
  Computable,
  SmoothProp,
  UnplacedGroupProps,
} from '../props/types.js'
import type { Axes } from '../math/axes.js'
import { ResponsiveGroupController } from '../layout/flow/ResponsiveGroupController.js'
import type { ResponsiveInfo } from '../layout/flow/InfoReader.js'

/** Each may be a function of the visible plane and the content. A null axis keeps the base value. */
export interface ResponsiveGroupLayout extends SmoothProp {
  /** @default [0, 0, 0] */
  position?: Computable<ResponsiveInfo, AxesValue | Vector3> | undefined
  /**
   * In radians.
   *
   * @default [0, 0, 0]
   */
  rotation?: Computable<ResponsiveInfo, AxesValue | Euler> | undefined
  /** @default 1 */
  scale?: Computable<ResponsiveInfo, AxesValue | Vector3 | number> | undefined
}

export interface ResponsiveGroupProps
  extends ResponsiveGroupLayout, AtProp<ResponsiveGroupLayout>, UnplacedGroupProps {}

const kind = /* @__PURE__ */ defineGroup(
  'ResponsiveTransform',
  (pass) => new ResponsiveGroupController(pass),
)
const schema = {
  owner: '<ResponsiveGroup>',
  readers: {
    position: /* @__PURE__ */ computed<ResponsiveInfo, Axes>(readAxes),
    rotation: /* @__PURE__ */ computed<ResponsiveInfo, Axes>(readAxes),
    scale: /* @__PURE__ */ computed<ResponsiveInfo, Axes>(readAxes),
    smoothTime: readSmoothTime,
  },
}

/**
 * A group whose transform changes with the range, or follows a function of what is visible.
 *
 * @example <ResponsiveGroup at={{ tall: { scale: 0.5, position: [null, 1, null] } }}>…</ResponsiveGroup>
 */
export const ResponsiveGroup = /* @__PURE__ */ withRef(function ResponsiveGroup(
  props: ResponsiveGroupProps,
): ReactElement {
  const layers = useLayers(schema, props)
  const settings = {
    ...transformLayers(layers, props),
    smoothTime: mergeLayers(layers).smoothTime,
    onError: useRethrow(),
  }
  return useController(kind, settings, useGroupProps(schema, props))
})
