import type { ReactElement } from 'react'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { defineGroup, useController } from '../hooks/plumbing/useController.js'
import { withRef } from '../host/versions.js'
import { readUnit } from '../props/lengths.js'
import { placementReaders, rejectTransform } from '../props/placement.js'
import type { PlacementProps } from '../props/placement.js'
import { oneOf } from '../props/readers.js'
import { mergeLayers } from '../props/readProps.js'
import type { AtProp, Length, UnplacedGroupProps } from '../props/types.js'
import { anchorSolver } from '../layout/placing/anchorSolver.js'
import type { AnchorAlign } from '../layout/placing/Problem.js'
import { Placement } from '../layout/placing/Placement.js'

export interface AnchorLayout extends PlacementProps {
  /**
   * `'origin'` puts the children's origin on the point. `'inside'` puts the content's matching edge
   * or centre there, so it stays in view. `'outside'` puts it just beyond the named edges.
   *
   * @default "origin"
   */
  align?: AnchorAlign | undefined
  /**
   * The size of one child unit: with `"48px"` a 1 × 1 plane is 48 px on every screen. Any length
   * but `%`. Without it children keep the parent's scale.
   */
  unit?: Length | undefined
}

export interface AnchorProps extends AnchorLayout, AtProp<AnchorLayout>, UnplacedGroupProps {}

const kind = /* @__PURE__ */ defineGroup(
  'ResponsiveAnchor',
  (pass) => new Placement(pass, anchorSolver),
)
const schema = {
  owner: '<Anchor>',
  readers: /* @__PURE__ */ placementReaders({
    align: /* @__PURE__ */ oneOf('origin', 'inside', 'outside'),
    unit: readUnit,
  }),
}

/**
 * Holds its children on a point of the screen, whatever the camera and the parents do.
 *
 * @example <Anchor x="left" y="top" margin="16px" align="inside"><Logo /></Anchor>
 */
export const Anchor = /* @__PURE__ */ withRef(function Anchor(props: AnchorProps): ReactElement {
  const groupProps = useGroupProps(schema, props)
  rejectTransform(schema.owner, groupProps)
  return useController(kind, mergeLayers(useLayers(schema, props)), groupProps)
})
