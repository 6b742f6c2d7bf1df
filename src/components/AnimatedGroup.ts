import { createElement } from 'react'
import type { ReactElement } from 'react'
import type { AnimationClip } from 'three'
import { defineElement } from '../hooks/plumbing/useController.js'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { forwardingRef } from '../host/versions.js'
import { MOTION } from '../measure/walk/marks.js'
import type { Axis } from '../measure/sweep/spin.js'
import type { Sweep } from '../measure/sweep/Sweep.js'
import { SweptGroup } from '../measure/sweep/SweptGroup.js'
import { readLayers } from '../props/readProps.js'
import type { Schema } from '../props/readProps.js'
import { fail, invalid } from '../props/reject.js'
import type { GroupProps } from '../props/types.js'

export interface AnimatedGroupProps extends GroupProps {
  /**
   * The children count as all that they sweep in a full turn about this axis of the group.
   * By default they count as they stand.
   */
  spin?: Axis | undefined
  /**
   * The children count as all that they sweep in these clips, whose tracks find their objects by
   * name below the group. It does not play them.
   *
   * @default []
   */
  clips?: readonly AnimationClip[] | undefined
}

const schema: Schema<Pick<Sweep, 'spin' | 'clips'>> = {
  owner: '<AnimatedGroup>',
  readers: {
    spin: (value, reject) =>
      value === undefined || value === 'x' || value === 'y' || value === 'z'
        ? value
        : reject(invalid('"x", "y" or "z"')),
    clips: (value = [], reject) =>
      Array.isArray(value) && value.every((clip) => Array.isArray(clip?.tracks))
        ? value
        : reject(invalid('an array of AnimationClip, such as the animations of a glTF')),
  },
}
const element = /* @__PURE__ */ defineElement('ResponsiveAnimatedGroup', SweptGroup)

// react-spring writes straight to the object only through a `forwardRef`.
/**
 * A group to animate: by ref, by props or as `animated(AnimatedGroup)`. Its own transform is left
 * out of measuring, so an entrance or a hover plays in a layout that is final from the first frame.
 *
 * @example <Fit><AnimatedGroup ref={turntable} spin="y"><Product /></AnimatedGroup></Fit>
 */
export const AnimatedGroup = /* @__PURE__ */ forwardingRef(function AnimatedGroup(
  props: AnimatedGroupProps,
): ReactElement {
  if ('at' in props && props.at !== undefined)
    fail(schema.owner, 'at', props.at, 'would be ignored: put a <ResponsiveGroup> around it')
  const [values] = readLayers(schema, props, undefined)
  const groupProps = useGroupProps(schema, props)
  const configure = (group: SweptGroup): unknown => Object.assign(group[MOTION], values)
  return createElement(element, { ...groupProps, configure })
})
