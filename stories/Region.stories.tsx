import type { Meta, StoryObj } from '@storybook/react-vite'
import { Anchor, AspectBreakpoints, Fit, LayoutGuides, Region, Stack } from 'r3f-responsive'
import { controls } from './support/controls'
import { Model } from './support/Model'
import { Pill } from './support/Pill'

const meta: Meta<typeof Region> = {
  title: 'Placing/Region',
  component: Region,
  args: { margin: '24px', x: 'center', y: 'center' },
  argTypes: {
    x: controls.x,
    y: controls.y,
    margin: controls.length,
    width: controls.length,
    height: controls.length,
    aspect: controls.length,
    track: { control: false },
  },
  render: (args) => (
    <Region {...args}>
      <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
        <Anchor x="left" y="top" margin="3vmin" align="inside" unit="clamp(20px, 8vmin, 48px)">
          <Pill width={3}>Corner</Pill>
        </Anchor>
        <Fit margin="18%">
          <Stack gap={0.2} at={{ tall: { direction: 'column' } }}>
            <Model />
            <Model of="bunny" color="#ffd166" />
          </Stack>
        </Fit>
      </AspectBreakpoints>
      <LayoutGuides />
    </Region>
  ),
}
export default meta

/** Breakpoints and relative units inside refer to the region, and not to the canvas. */
export const RightSide: StoryObj<typeof meta> = { args: { width: '40%', x: 'right' } }

export const Letterbox: StoryObj<typeof meta> = { args: { aspect: '16/9' } }
