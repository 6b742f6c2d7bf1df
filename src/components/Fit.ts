import type { ReactElement } from 'react'
import { useAvoidance } from '../hooks/avoid/useAvoidance.js'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { defineGroup, useController } from '../hooks/plumbing/useController.js'
import { withRef } from '../host/versions.js'
import type { FitMode } from '../math/outline/Fitting.js'
import { readAvoid } from '../props/avoid/readAvoid.js'
import type { AvoidProp } from '../props/avoid/readAvoid.js'
import { size } from '../props/lengths.js'
import { placementReaders, rejectTransform } from '../props/placement.js'
import type { PlacementProps } from '../props/placement.js'
import { oneOf } from '../props/readers.js'
import { mergeLayers } from '../props/readProps.js'
import type { AtProp, Length, UnplacedGroupProps } from '../props/types.js'
import { fitSolver } from '../layout/placing/fitSolver.js'
import { Placement } from '../layout/placing/Placement.js'

export interface FitLayout extends PlacementProps, AvoidProp {
  /**
   * `'contain'` shows all of the content, `'cover'` fills all of the box, `'width'` and `'height'`
   * match that side, and `'fill'` stretches to match both.
   *
   * @default "contain"
   */
  mode?: FitMode | undefined
  /**
   * The width of the box. `%` is of the rectangle inside the margin.
   *
   * @default "100%"
   */
  width?: Length | undefined
  /**
   * The height of the box. `%` is of the rectangle inside the margin.
   *
   * @default "100%"
   */
  height?: Length | undefined
}

export interface FitProps extends FitLayout, AtProp<FitLayout>, UnplacedGroupProps {}

const kind = /* @__PURE__ */ defineGroup('ResponsiveFit', (pass) => new Placement(pass, fitSolver))
const schema = {
  owner: '<Fit>',
  readers: /* @__PURE__ */ placementReaders({
    mode: /* @__PURE__ */ oneOf('contain', 'cover', 'width', 'height', 'fill'),
    width: /* @__PURE__ */ size(true),
    height: /* @__PURE__ */ size(true),
    avoid: readAvoid,
  }),
}

/**
 * Scales its content into a box on the screen. `x` and `y` place the box, and the content in it.
 *
 * @example <Fit height="50%" y="top" margin="16px"><Product /></Fit>
 */
export const Fit = /* @__PURE__ */ withRef(function Fit(props: FitProps): ReactElement {
  const groupProps = useGroupProps(schema, props)
  rejectTransform(schema.owner, groupProps)
  const values = mergeLayers(useLayers(schema, props))
  const avoidance = useAvoidance(schema.owner, values.avoid)
  return useController(kind, Object.assign(values, { avoidance }), groupProps)
})
