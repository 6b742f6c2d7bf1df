import { useStore } from '@react-three/fiber'
import { createElement, useEffect } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { SectionContext } from '../hooks/plumbing/contexts.js'
import { defineElement, defineGroup, useController } from '../hooks/plumbing/useController.js'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { useRethrow } from '../hooks/plumbing/useRethrow.js'
import { muteHidden } from '../host/hiding/muteHidden.js'
import { withRef } from '../host/versions.js'
import type { AnchorAlign } from '../layout/placing/Problem.js'
import { Holder } from '../layout/tether/Holder.js'
import type { OverflowMode } from '../layout/tether/overflow.js'
import { TetherController } from '../layout/tether/TetherController.js'
import type { TetherTarget } from '../layout/tether/ties.js'
import { margin, readUnit } from '../props/lengths.js'
import { readDepth, rejectTransform } from '../props/placement.js'
import type { PlacementProps } from '../props/placement.js'
import { isObjectOrRef, oneOf, readBounds, readSmoothTime, readX, readY } from '../props/readers.js'
import type { Reader } from '../props/readers.js'
import { mergeLayers } from '../props/readProps.js'
import { invalid } from '../props/reject.js'
import type { AtProp, Length, Margin, UnplacedGroupProps } from '../props/types.js'

export interface TetherLayout extends Pick<
  PlacementProps,
  'x' | 'y' | 'depth' | 'bounds' | 'smoothTime'
> {
  /**
   * The object to stay beside, or a ref to it. While it is missing or hidden, so are the children.
   *
   * @default the parent
   */
  to?: TetherTarget
  /**
   * The gap: it grows the target's rectangle. Relative lengths refer to the nearest `Region`.
   *
   * @default 0
   */
  margin?: Margin | undefined
  /**
   * `'outside'` puts the content just beyond the named edges of the target, `'inside'` just within
   * them, and `'origin'` puts the children's origin on the point.
   *
   * @default "outside"
   */
  align?: AnchorAlign | undefined
  /** The size of one child unit: any length but `%`. Without it children keep the parent's scale. */
  unit?: Length | undefined
  /**
   * Whether the children's +x is screen right and +y screen up. False keeps the parent's orientation.
   *
   * @default true
   */
  billboard?: boolean | undefined
  /**
   * At the edge of the region, `'visible'` does nothing, `'shift'` slides to stay inside, `'flip'`
   * first tries the opposite side, and `'hide'` hides the children unless they fit.
   *
   * @default "visible"
   */
  overflow?: OverflowMode | undefined
}

export interface TetherProps extends TetherLayout, AtProp<TetherLayout>, UnplacedGroupProps {}

const readTarget: Reader<TetherTarget> = (value, reject) =>
  value === undefined || value === null || isObjectOrRef(value)
    ? (value as TetherTarget)
    : reject(invalid('an object, or a ref to one'))

const kind = /* @__PURE__ */ defineGroup(
  'ResponsiveTether',
  (pass) => new TetherController(pass),
  true,
)
const holder = /* @__PURE__ */ defineElement('ResponsiveTetherHolder', Holder)
const schema = {
  owner: '<Tether>',
  readers: {
    to: readTarget,
    x: readX,
    y: readY,
    margin: /* @__PURE__ */ margin(true),
    align: /* @__PURE__ */ oneOf('outside', 'inside', 'origin'),
    unit: readUnit,
    billboard: /* @__PURE__ */ oneOf(true, false),
    depth: readDepth,
    overflow: /* @__PURE__ */ oneOf('visible', 'shift', 'flip', 'hide'),
    bounds: readBounds,
    smoothTime: readSmoothTime,
  },
}

/**
 * Holds its children beside another object, by that object's rectangle on the screen.
 *
 * @example <Tether to={player} y="top" margin="8px" unit="24px" overflow="shift"><Name /></Tether>
 */
export const Tether = /* @__PURE__ */ withRef(function Tether(props: TetherProps): ReactElement {
  const groupProps = useGroupProps(schema, props)
  rejectTransform(schema.owner, groupProps)
  const store = useStore()
  useEffect(() => muteHidden(store), [store])
  const held = createElement(holder, null, props.children as ReactNode)
  // What is inside follows the default camera too.
  groupProps.children = createElement(SectionContext.Provider, { value: undefined }, held)
  const values = mergeLayers(useLayers(schema, props))
  return useController(kind, Object.assign(values, { onError: useRethrow() }), groupProps)
})
