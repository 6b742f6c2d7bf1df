import type { Meta, StoryObj } from '@storybook/react-vite'
import { ResponsiveCamera } from 'r3f-responsive'
import { OrbitControls } from '@react-three/drei'
import { Model } from './support/Model'

const meta: Meta<typeof ResponsiveCamera> = {
  title: 'Cameras/ResponsiveCamera',
  component: ResponsiveCamera,
  args: { design: [1920, 1080], mode: 'contain', fov: 25, maxFov: 120, smoothTime: 0.2 },
  argTypes: { fov: { control: { type: 'range', min: 10, max: 90 } }, zoom: { control: 'number' } },
  render: (args) => (
    <>
      <ResponsiveCamera {...args} />
      <Model position-x={-2.4} />
      <Model of="bunny" color="#ffd166" />
      <Model position-x={2.4} color="#5eead4" />
      <gridHelper args={[7, 7, '#3b4075', '#3b4075']} position-y={-0.9} scale-z={0.5} />
      <OrbitControls makeDefault />
    </>
  ),
}
export default meta

/** Composed for 1920 × 1080. All three stay in view at any shape, and the controls stay free. */
export const Design: StoryObj<typeof meta> = {}

/** Narrow the frame, and the camera backs away. It widens first only as far as `maxFov`. */
export const Dolly: StoryObj<typeof meta> = {
  args: { dolly: true, fov: 45, maxFov: 45, position: [0, 1.8, 5.8], lookAt: [0, -0.3, 0] },
}
