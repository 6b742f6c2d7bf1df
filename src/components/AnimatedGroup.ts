import { createElement } from 'react'
import type { ReactElement } from 'react'
import type { AnimationClip } from 'three'
import { defineElement } from '../hooks/plumbing/useController.js'
import { withRef } from '../host/versions.js'
import { MOTION } from '../measure/marks.js'
import type { Axis } from '../measure/sweep/spin.js'
import { SweptGroup } from '../measure/sweep/SweptGroup.js'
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

const OWNER = '<AnimatedGroup>'
const element = /* @__PURE__ */ defineElement('ResponsiveAnimatedGroup', SweptGroup)

/**
 * A group to animate: by ref, by props or as `animated(AnimatedGroup)`. Its own transform is left
 * out of measuring, so an entrance or a hover plays in a layout that is final from the first frame.
 *
 * @example <Fit><AnimatedGroup ref={turntable} spin="y"><Product /></AnimatedGroup></Fit>
 */
export const AnimatedGroup = /* @__PURE__ */ withRef(function AnimatedGroup(
  props: AnimatedGroupProps,
): ReactElement {
  const { spin, clips = [], ...groupProps } = props
  if (spin !== undefined && !['x', 'y', 'z'].includes(spin))
    fail(OWNER, 'spin', spin, invalid('"x", "y" or "z"'))
  if (!Array.isArray(clips) || !clips.every((clip) => Array.isArray(clip?.tracks)))
    fail(OWNER, 'clips', clips, invalid('an array of AnimationClip, such as a glTF’s animations'))
  const configure = (group: SweptGroup): unknown => Object.assign(group[MOTION], { spin, clips })
  return createElement(element, { ...groupProps, configure })
})
