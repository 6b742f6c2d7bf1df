import type { Meta, StoryObj } from '@storybook/react-vite'
import { AspectBreakpoints, Fit, useRange, useResponsive, useVisiblePlane } from 'r3f-responsive'
import type { ReactElement } from 'react'
import { Label } from './support/Label'

function Readout(): ReactElement {
  const { index, name, min, max } = useRange()
  const { width, height } = useVisiblePlane()
  const color = useResponsive({ 0: '#ff8a5c', 1: '#ffd166', default: '#5eead4' })
  return (
    <Fit margin="12%">
      <Label bold textAlign="center" color={color}>
        {`range ${index}: ${name}\nfrom ${min} to ${max}\n${width.toFixed(1)} × ${height.toFixed(1)} units`}
      </Label>
    </Fit>
  )
}

const meta: Meta<typeof AspectBreakpoints> = {
  title: 'Ranges/AspectBreakpoints',
  component: AspectBreakpoints,
  args: { values: [0.5, 1], names: ['tall', 'portrait', 'wide'], useMin: true, hysteresis: 0 },
  render: (args) => (
    <AspectBreakpoints {...args}>
      <Readout />
    </AspectBreakpoints>
  ),
}
export default meta

/** `useRange`, `useResponsive` and `useVisiblePlane` at work. */
export const Hooks: StoryObj<typeof meta> = {}

/** A range is left only well past its boundary, so a phone's URL bar cannot flip it. */
export const Hysteresis: StoryObj<typeof meta> = { args: { hysteresis: 0.15 } }
