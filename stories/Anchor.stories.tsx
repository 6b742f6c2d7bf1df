import type { Meta, StoryObj } from '@storybook/react-vite'
import { Anchor } from 'r3f-responsive'
import { OrbitControls } from '@react-three/drei'
import { controls } from './support/controls'
import { Model } from './support/Model'

const meta: Meta<typeof Anchor> = {
  title: 'Placing/Anchor',
  component: Anchor,
  args: {
    x: 'left',
    y: 'top',
    margin: '16px',
    align: 'inside',
    unit: '64px',
    billboard: true,
    smoothTime: 0.15,
  },
  argTypes: {
    x: controls.x,
    y: controls.y,
    margin: controls.length,
    unit: controls.length,
    bounds: controls.bounds,
  },
  render: (args) => (
    <>
      <Anchor {...args}>
        <Model />
      </Anchor>
      <gridHelper args={[8, 8, '#6c5ce7', '#2d3157']} position-y={-2} />
      <OrbitControls />
    </>
  ),
}
export default meta

/** Orbit the scene: the silhouette stays 16 px from both edges. */
export const Inside: StoryObj<typeof meta> = {}

/** The children's origin is on the point, whatever sticks out. */
export const Origin: StoryObj<typeof meta> = { args: { align: 'origin', x: '25%', y: 'center' } }

/** Without `billboard` it turns with the world. `bounds="sphere"` keeps it from shifting as it does. */
export const Compass: StoryObj<typeof meta> = {
  args: { x: 'right', billboard: false, bounds: 'sphere' },
}
