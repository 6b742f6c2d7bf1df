import type { Meta, StoryObj } from '@storybook/react-vite'
import { AspectBreakpoints, Fit, Stack } from 'r3f-responsive'
import { Model } from './support/Model'

const meta: Meta<typeof Stack> = {
  title: 'Placing/Stack',
  component: Stack,
  args: {
    direction: 'row',
    gap: 0.3,
    align: 'end',
    reverse: false,
    smoothTime: 0.2,
    at: { tall: { direction: 'column', align: 'center' } },
  },
}
export default meta

/** A row that becomes a column, inside a `Fit` that follows it all the way. */
export const RowToColumn: StoryObj<typeof meta> = {
  render: (args) => (
    <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
      <Fit margin="32px">
        <Stack {...args}>
          <Model />
          <Model of="bunny" color="#ffd166" />
          <Model of="blocks" color="#5eead4" scale={0.15} />
        </Stack>
      </Fit>
    </AspectBreakpoints>
  ),
}

const COLORS = ['#6c5ce7', '#ffd166', '#5eead4', '#ff7a90', '#60a5fa', '#a3e635']

/** Six tiles take the number of columns that draws them largest. Try a number in its place. */
export const Columns: StoryObj<typeof meta> = {
  args: { columns: 'auto', align: 'center', at: undefined },
  argTypes: { columns: { control: 'inline-radio', options: ['auto', 1, 2, 3, 4] } },
  render: (args) => (
    <Fit margin="24px">
      <Stack {...args}>
        {COLORS.map((color, index) => (
          <Model key={color} of={index % 2 ? 'bunny' : 'suzi'} color={color} />
        ))}
      </Stack>
    </Fit>
  ),
}
