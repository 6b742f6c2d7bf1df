import { Children, createElement } from 'react'
import type { ReactElement } from 'react'
import { useLayers } from '../hooks/plumbing/useLayers.js'
import { defineElement, defineGroup, useController } from '../hooks/plumbing/useController.js'
import { withRef } from '../host/versions.js'
import { number, oneOf, readSmoothTime } from '../props/readers.js'
import { mergeLayers, otherProps } from '../props/readProps.js'
import type { AtProp, GroupProps, SmoothProp } from '../props/types.js'
import { StackController, StackItemGroup } from '../layout/flow/StackController.js'

export interface StackLayout extends SmoothProp {
  /**
   * `'row'` runs left to right, `'column'` top to bottom.
   *
   * @default "row"
   */
  direction?: 'row' | 'column' | undefined
  /**
   * The space between items, in the stack's own units.
   *
   * @default 0
   */
  gap?: number | undefined
  /**
   * How items line up across the stack. `'start'` is the top of a row and the left of a column.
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

const kind = /* @__PURE__ */ defineGroup('ResponsiveStack', (pass) => new StackController(pass))
const item = /* @__PURE__ */ defineElement('ResponsiveStackItem', StackItemGroup)
const schema = {
  owner: '<Stack>',
  readers: {
    direction: /* @__PURE__ */ oneOf('row', 'column'),
    gap: /* @__PURE__ */ number(0),
    align: /* @__PURE__ */ oneOf('center', 'start', 'end'),
    reverse: /* @__PURE__ */ oneOf(false, true),
    smoothTime: readSmoothTime,
  },
}

/**
 * Lines its children up by their boxes, centred on its own origin. Each JSX child is one item.
 *
 * @example <Stack gap={0.2} at={{ tall: { direction: 'column' } }}><Title /><Product /></Stack>
 */
export const Stack = /* @__PURE__ */ withRef(function Stack(props: StackProps): ReactElement {
  const children = Children.map(
    props.children,
    (child) => child && createElement(item, null, child),
  )
  return useController(kind, mergeLayers(useLayers(schema, props)), {
    ...otherProps(schema, props),
    children,
  })
})
