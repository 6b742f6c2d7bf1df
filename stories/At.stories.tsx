import type { Meta, StoryObj } from '@storybook/react-vite'
import { AspectBreakpoints, At, Fit } from 'r3f-responsive'
import { useState } from 'react'
import type { ReactElement } from 'react'
import { Pill } from './support/Pill'

function Counter(): ReactElement {
  const [count, setCount] = useState(0)
  return <Pill width={4} onClick={() => setCount(count + 1)}>{`Clicks: ${count}`}</Pill>
}

const meta: Meta<typeof At> = {
  title: 'Ranges/At',
  component: At,
  args: { range: 'wide', keepMounted: false },
  argTypes: {
    range: { control: 'inline-radio', options: ['tall', 'wide'] },
    from: { control: false },
    to: { control: false },
  },
  render: (args) => (
    <AspectBreakpoints values={[1]} names={['tall', 'wide']}>
      <Fit margin="20%">
        <At {...args}>
          <Counter />
        </At>
        <At range={args.range === 'wide' ? 'tall' : 'wide'}>
          <Pill width={4} color="#2d3157">
            Out of range
          </Pill>
        </At>
      </Fit>
    </AspectBreakpoints>
  ),
}
export default meta

/** Click, drag the frame narrow and back: the count starts again. */
export const Unmounts: StoryObj<typeof meta> = {}

/** The count survives. */
export const KeepMounted: StoryObj<typeof meta> = { args: { keepMounted: true } }
