import { useStore } from '@react-three/fiber'
import { createElement, useEffect } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { SectionContext } from '../hooks/plumbing/contexts.js'
import { defineElement, defineGroup, useController } from '../hooks/plumbing/useController.js'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { useLatest } from '../hooks/plumbing/useLatest.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { useRethrow } from '../hooks/plumbing/useRethrow.js'
import { muteHidden } from '../host/hiding/muteHidden.js'
import { screenOf } from '../host/screenOf.js'
import { withRef } from '../host/versions.js'
import type { AnchorAlign } from '../layout/placing/Problem.js'
import { Holder } from '../layout/tether/Holder.js'
import type { Occluders } from '../layout/tether/occlude/Occlusion.js'
import type { OverflowMode } from '../layout/tether/overflow.js'
import type { TetherState } from '../layout/tether/Reporter.js'
import { TetherController } from '../layout/tether/TetherController.js'
import type { TetherTarget } from '../layout/tether/ties.js'
import { margin, readUnit } from '../props/lengths.js'
import { readDepth, rejectTransform } from '../props/placement.js'
import type { PlacementProps } from '../props/placement.js'
import {
  isObjectOrRef,
  number,
  oneOf,
  readBounds,
  readSmoothTime,
  readX,
  readY,
} from '../props/readers.js'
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
  /**
   * Hides the children, and their events, while the target's centre is behind something: anything in
   * the scene, or an object, a ref or a list of those.
   *
   * @default false
   */
  occlude?: boolean | TetherTarget | readonly TetherTarget[]
  /**
   * Tethers that have one never overlap each other: the higher stays, or of equals the nearer. With
   * `overflow="flip"` the other tries its opposite side before it hides.
   *
   * @default undefined
   */
  priority?: number | undefined
  /** Called after the first layout, and whenever the state changes. It renders nothing itself. */
  onChange?: ((state: TetherState) => void) | undefined
}

export interface TetherProps extends TetherLayout, AtProp<TetherLayout>, UnplacedGroupProps {}

const readTarget: Reader<TetherTarget> = (value, reject) =>
  value === undefined || value === null || isObjectOrRef(value)
    ? (value as TetherTarget)
    : reject(invalid('an object, or a ref to one'))

/** A list may have gaps, for what is yet to load. */
const readOccluders: Reader<Occluders | undefined> = (value = false, reject) => {
  if (typeof value === 'boolean') return value || undefined
  const entries: unknown[] = [value].flat().filter((entry) => entry !== undefined && entry !== null)
  return entries.every(isObjectOrRef)
    ? (entries as Occluders)
    : reject(invalid('true, false, an object, a ref to one, or a list of those'))
}

const readOnChange: Reader<TetherLayout['onChange']> = (value, reject) =>
  value === undefined || typeof value === 'function'
    ? (value as TetherLayout['onChange'])
    : reject(invalid('a function'))

const kind = /* @__PURE__ */ defineGroup('ResponsiveTether', (pass) => new TetherController(pass), {
  live: true,
})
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
    occlude: readOccluders,
    priority: /* @__PURE__ */ number(undefined),
    onChange: readOnChange,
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
  // This clears any section around it, so that nested layout uses the default camera too.
  groupProps.children = createElement(SectionContext.Provider, { value: undefined }, held)
  const values = mergeLayers(useLayers(schema, props))
  const settings = Object.assign(values, {
    screen: values.priority === undefined ? undefined : screenOf(store),
    onChange: useLatest(values.onChange),
    onError: useRethrow(),
  })
  return useController(kind, settings, groupProps)
})
