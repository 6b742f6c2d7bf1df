import type { Meta, StoryObj } from '@storybook/react-vite'
import { FitCamera, Region, ResponsiveCamera } from 'r3f-responsive'
import { CameraControls, OrbitControls } from '@react-three/drei'
import { controls } from './support/controls'
import { Model } from './support/Model'
import { GLAZES, Teapot } from './support/Teapot'

const meta: Meta<typeof FitCamera> = {
  title: 'Cameras/FitCamera',
  component: FitCamera,
  args: { margin: '32px', bounds: 'silhouette', smoothTime: 0.2 },
  argTypes: { margin: controls.length, bounds: controls.bounds },
}
export default meta

/** The model is thousands of units across and far from the origin. The controls pivot on it. */
export const AnyModel: StoryObj<typeof meta> = {
  render: (args) => (
    <>
      <FitCamera {...args}>
        <Model scale={5000} position={[9000, 2000, 0]} />
      </FitCamera>
      <OrbitControls makeDefault />
    </>
  ),
}

/** Zoom and pan, then resize the frame. Your view is kept, where without `keepZoom` it is reset. */
export const KeepZoom: StoryObj<typeof meta> = {
  args: { keepZoom: true },
  render: (args) => (
    <>
      <FitCamera {...args}>
        <Teapot color={GLAZES.Celadon} rotation-x={0.3} />
      </FitCamera>
      <OrbitControls makeDefault />
    </>
  ),
}

const SIDES = { front: [0, 1, 5], back: [0, 1, -5], side: [5, 1, 0], top: [0, 5, 0] } as const

/** Pick a `side`, and drag while the camera flies. A new `resetKey` undoes your moves. */
export const NamedViews: StoryObj<{ side: keyof typeof SIDES; resetKey: number }> = {
  args: { side: 'front', resetKey: 0 },
  argTypes: { side: { control: 'inline-radio', options: Object.keys(SIDES) } },
  render: ({ side, resetKey }) => (
    <>
      <ResponsiveCamera fov={35} position={SIDES[side]} resetKey={resetKey} smoothTime={0.3} />
      <FitCamera margin="32px">
        <Teapot color={GLAZES.Celadon} />
      </FitCamera>
      <OrbitControls makeDefault />
    </>
  ),
}

export const RightHalf: StoryObj<typeof meta> = {
  render: (args) => (
    <Region width="50%" x="right">
      <FitCamera {...args}>
        <Model of="bunny" color="#ffd166" />
      </FitCamera>
      <CameraControls makeDefault />
    </Region>
  ),
}
