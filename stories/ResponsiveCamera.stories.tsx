import type { Meta, StoryObj } from '@storybook/react-vite'
import { ResponsiveCamera } from 'r3f-responsive'
import { OrbitControls } from '@react-three/drei'
import { Model } from './support/Model'

const meta: Meta<typeof ResponsiveCamera> = {
  title: 'Cameras/ResponsiveCamera',
  component: ResponsiveCamera,
  args: { design: [1920, 1080], mode: 'contain', fov: 25, maxFov: 120, smoothTime: 0.2 },
  argTypes: { fov: { control: { type: 'range', min: 10, max: 90 } }, zoom: { control: 'number' } },
}
export default meta

/** Composed for 1920 × 1080. All three stay in view at any shape, and the controls stay free. */
export const Design: StoryObj<typeof meta> = {
  render: (args) => (
    <>
      <ResponsiveCamera {...args} />
      <Model position-x={-2.4} />
      <Model of="bunny" color="#ffd166" />
      <Model position-x={2.4} color="#5eead4" />
      <OrbitControls makeDefault />
    </>
  ),
}
