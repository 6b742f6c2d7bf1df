import { useStore } from '@react-three/fiber'
import { Children, createElement, Fragment, isValidElement } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { defineElement, defineGroup, useController } from '../hooks/plumbing/useController.js'
import { surfaceOf } from '../host/surfaceOf.js'
import { withRef } from '../host/versions.js'
import { number, oneOf, readMeasure, readResetKey, readSmoothTime } from '../props/readers.js'
import type { Reader } from '../props/readers.js'
import { mergeLayers } from '../props/readProps.js'
import type { AtProp, GroupProps, MeasureProp, ResetProp, SmoothProp } from '../props/types.js'
import { StackController, StackItemGroup } from '../layout/flow/StackController.js'
import { warnOnce } from '../layout/warnings/warnOnce.js'

export interface StackLayout extends MeasureProp, ResetProp, SmoothProp {
  /**
   * `'row'` runs left to right, `'column'` top to bottom.
   *
   * @default "row"
   */
  direction?: 'row' | 'column' | undefined
  /**
   * Fills rows of this many from the top left, whatever `direction` says. `'auto'` takes the count
   * that draws the whole largest in the box of the `Fit` around it, else in the viewport.
   *
   * @default undefined
   */
  columns?: number | 'auto' | undefined
  /**
   * The space between items, and between rows, in the stack's own units.
   *
   * @default 0
   */
  gap?: number | undefined
  /**
   * How items line up across the stack. `'start'` is the top of a row and the left of a column.
   * With `columns`, it is the top left of an item's cell.
   *
   * @default "center"
   */
  align?: 'start' | 'center' | 'end' | undefined
  /**
   * Whether the last child comes first.
   *
   * @default false
   */
  reverse?: boolean | undefined
}

export interface StackProps extends StackLayout, AtProp<StackLayout>, GroupProps {}

const readCount = /* @__PURE__ */ number(
  undefined,
  'a whole number from 1 up, such as {3}, or "auto"',
  (value) => Number.isInteger(value) && value > 0,
)
const readColumns: Reader<StackLayout['columns']> = (value, reject) =>
  value === 'auto' ? value : readCount(value, reject)

const kind = /* @__PURE__ */ defineGroup('ResponsiveStack', (pass) => new StackController(pass))
const item = /* @__PURE__ */ defineElement('ResponsiveStackItem', StackItemGroup)
const schema = {
  owner: '<Stack>',
  readers: {
    direction: /* @__PURE__ */ oneOf('row', 'column'),
    columns: readColumns,
    gap: /* @__PURE__ */ number(0),
    align: /* @__PURE__ */ oneOf('center', 'start', 'end'),
    reverse: /* @__PURE__ */ oneOf(false, true),
    measure: readMeasure,
    resetKey: readResetKey,
    smoothTime: readSmoothTime,
  },
}

/** Whether it is a Fragment with several children. */
function isCrowdedFragment(child: ReactNode): boolean {
  if (!isValidElement<{ children?: ReactNode }>(child) || child.type !== Fragment) return false
  const inside = Children.toArray(child.props.children)
  return inside.length > 1 || inside.some(isCrowdedFragment)
}

/**
 * Lines its children up by their boxes, centred on its own origin. Each JSX child is one item.
 *
 * @example <Stack gap={0.2} at={{ tall: { direction: 'column' } }}><Title /><Product /></Stack>
 */
export const Stack = /* @__PURE__ */ withRef(function Stack(props: StackProps): ReactElement {
  const store = useStore()
  if (process.env.NODE_ENV !== 'production') {
    if (Children.toArray(props.children).some(isCrowdedFragment)) {
      warnOnce(
        surfaceOf(store),
        '<Stack> takes a Fragment as one item, so its children lie on top of each other. ' +
          'Put them straight in the stack or in an array; or in a <group>, if one item is meant.',
      )
    }
  }
  const children = Children.map(
    props.children,
    (child) => child && createElement(item, null, child),
  )
  return useController(kind, mergeLayers(useLayers(schema, props)), {
    ...useGroupProps(schema, props),
    children,
  })
})
