import type { ReactElement } from 'react'
import { useBreakpoints } from '../hooks/plumbing/useBreakpoints.js'
import type { BreakpointsProps } from '../hooks/plumbing/useBreakpoints.js'

export type WidthBreakpointsProps = BreakpointsProps<number>

/**
 * Provides ranges of width in CSS pixels, of the nearest `Region` or else the canvas. Adds no object.
 *
 * @example <WidthBreakpoints useMin values={[600]} names={['small', 'large']}>…</WidthBreakpoints>
 */
export function WidthBreakpoints(props: WidthBreakpointsProps): ReactElement {
  return useBreakpoints('Width', props)
}
