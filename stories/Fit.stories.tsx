import type { Meta, StoryObj } from '@storybook/react-vite'
import { Fit, LayoutGuides } from 'r3f-responsive'
import { controls } from './support/controls'
import { Model } from './support/Model'

const meta: Meta<typeof Fit> = {
  title: 'Placing/Fit',
  component: Fit,
  args: {
    mode: 'contain',
    width: '60%',
    height: '70%',
    x: 'center',
    y: 'center',
    margin: '24px',
    smoothTime: 0.15,
  },
  argTypes: {
    x: controls.x,
    y: controls.y,
    margin: controls.length,
    width: controls.length,
    height: controls.length,
    bounds: controls.bounds,
  },
  render: (args) => (
    <>
      <Fit {...args}>
        <Model of="bunny" color="#ffd166" />
      </Fit>
      <LayoutGuides />
    </>
  ),
}
export default meta

export const Contain: StoryObj<typeof meta> = {}

export const Cover: StoryObj<typeof meta> = { args: { mode: 'cover', width: '40%', height: '40%' } }

export const Fill: StoryObj<typeof meta> = { args: { mode: 'fill' } }
