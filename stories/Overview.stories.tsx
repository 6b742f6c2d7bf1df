import type { Meta, StoryObj } from '@storybook/react-vite'
import { Anchor, AspectBreakpoints, At, Fit, Stack } from 'r3f-responsive'
import { Model } from './support/Model'
import { Pill } from './support/Pill'

/** Drag the frame's bottom right corner, and the scene rearranges. */
const meta: Meta = {
  title: 'Overview',
  render: () => (
    <AspectBreakpoints useMin values={[0.5, 1]} names={['tall', 'portrait', 'wide']}>
      <Anchor x="left" y="top" margin="16px" align="inside" unit="36px">
        <Pill width={3}>Logo</Pill>
      </Anchor>

      <Fit
        margin={{ x: '24px', y: '72px' }}
        smoothTime={0.15}
        at={{ wide: { width: '60%', x: 'right', margin: '32px' } }}
      >
        <Model rotation={[0.1, -0.4, 0]} />
      </Fit>

      <At range={0}>
        <Anchor y="bottom" margin="16px" align="inside" unit="36px">
          <Pill width={3} color="#2d3157">
            Menu
          </Pill>
        </Anchor>
      </At>
      <At from={1}>
        <Anchor
          y="bottom"
          margin="16px"
          align="inside"
          unit="36px"
          at={{ wide: { x: 'left', y: 'center' } }}
        >
          <Stack gap={0.25} at={{ wide: { direction: 'column' } }}>
            <Pill width={2.4} color="#2d3157">
              Work
            </Pill>
            <Pill width={2.4} color="#2d3157">
              About
            </Pill>
            <Pill width={2.4} color="#2d3157">
              Shop
            </Pill>
          </Stack>
        </Anchor>
      </At>
    </AspectBreakpoints>
  ),
}
export default meta

export const DragMe: StoryObj = {}

export const SideBySide: StoryObj = { globals: { frame: 'compare' } }
