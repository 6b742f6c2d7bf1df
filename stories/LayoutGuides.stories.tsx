import type { Meta, StoryObj } from '@storybook/react-vite'
import { Anchor, AspectBreakpoints, Fit, LayoutGuides, Region } from 'r3f-responsive'
import { Model } from './support/Model'

const meta: Meta<typeof LayoutGuides> = { title: 'Placing/LayoutGuides', component: LayoutGuides }
export default meta

/** Regions are blue, margins amber, boxes violet, content green and anchor points red. */
export const Guides: StoryObj<typeof meta> = {
  render: (args) => (
    <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
      <Region margin="28px">
        <Anchor x="left" y="top" margin="16px" align="inside" unit="40px" bounds="sphere">
          <Model />
        </Anchor>
        <Fit width="60%" height="70%" x="right" y="bottom" margin="32px">
          <Model of="bunny" color="#ffd166" />
        </Fit>
      </Region>
      <LayoutGuides {...args} />
    </AspectBreakpoints>
  ),
}
