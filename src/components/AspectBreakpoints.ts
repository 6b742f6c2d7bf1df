import type { ReactElement } from 'react'
import { useBreakpoints } from '../hooks/plumbing/useBreakpoints.js'
import type { BreakpointsProps } from '../hooks/plumbing/useBreakpoints.js'
import type { Ratio } from '../props/types.js'

export type AspectBreakpointsProps = BreakpointsProps<Ratio>

/**
 * Provides ranges of width / height, of the nearest `Region` or else the canvas. Adds no object.
 *
 * @example <AspectBreakpoints useMin values={[0.5, 1]} names={['tall', 'portrait', 'wide']}>…</AspectBreakpoints>
 */
export function AspectBreakpoints(props: AspectBreakpointsProps): ReactElement {
  return useBreakpoints('Aspect', props)
}
