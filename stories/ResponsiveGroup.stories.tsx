import type { Meta, StoryObj } from '@storybook/react-vite'
import { AspectBreakpoints, ResponsiveGroup } from 'r3f-responsive'
import { Model } from './support/Model'

const meta: Meta<typeof ResponsiveGroup> = {
  title: 'Placing/ResponsiveGroup',
  component: ResponsiveGroup,
  args: { smoothTime: 0.25 },
  render: (args) => (
    <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
      <ResponsiveGroup {...args}>
        <Model />
      </ResponsiveGroup>
    </AspectBreakpoints>
  ),
}
export default meta

export const ByRange: StoryObj<typeof meta> = {
  args: {
    position: [0.8, 0, 0],
    rotation: [0, -0.6, 0],
    scale: 2,
    at: { tall: { position: [0, 1, null], rotation: [0.4, 0, 0], scale: 1 } },
  },
}

/** Half as wide as what is visible. */
export const ByFunction: StoryObj<typeof meta> = {
  args: { scale: ({ visWidth, objMin, objMax }) => visWidth / 2 / (objMax.x - objMin.x) },
}
