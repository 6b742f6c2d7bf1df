import type { Meta, StoryObj } from '@storybook/react-vite'
import { AspectBreakpoints, At, Fit, Stack, WidthBreakpoints } from 'r3f-responsive'
import { Model } from './support/Model'

const meta: Meta<typeof WidthBreakpoints> = {
  title: 'Ranges/WidthBreakpoints',
  component: WidthBreakpoints,
  args: { values: [400, 700], names: ['small', 'medium', 'large'], useMin: true },
}
export default meta

/** The width decides how many there are, and the aspect around it which way they run. */
export const Nested: StoryObj<typeof meta> = {
  render: (args) => (
    <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
      <WidthBreakpoints {...args}>
        <Fit margin="32px">
          <Stack gap={0.3} at={{ tall: { direction: 'column' } }}>
            <Model />
            <At from={1}>
              <Model color="#ffd166" />
            </At>
            <At from={2}>
              <Model color="#5eead4" />
            </At>
          </Stack>
        </Fit>
      </WidthBreakpoints>
    </AspectBreakpoints>
  ),
}
