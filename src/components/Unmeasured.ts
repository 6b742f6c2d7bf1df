import { createElement } from 'react'
import type { ReactElement } from 'react'
import { useGroupProps } from '../hooks/plumbing/useGroupProps.js'
import { withRef } from '../host/versions.js'
import type { GroupProps } from '../props/types.js'

export type UnmeasuredProps = GroupProps

const schema = { owner: '<Unmeasured>', readers: {} }

/**
 * A group that moves and scales with the content around it, but is not measured: for a floor, a
 * sky, particles or a hit area. `userData.layout = false` does the same for any object.
 *
 * @example <Fit><Product /><Unmeasured><Floor /></Unmeasured></Fit>
 */
export const Unmeasured = /* @__PURE__ */ withRef(function Unmeasured(
  props: UnmeasuredProps,
): ReactElement {
  return createElement('group', {
    ...useGroupProps(schema, props),
    userData: { ...props.userData, layout: false },
  })
})
