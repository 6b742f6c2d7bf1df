import type { Meta, StoryObj } from '@storybook/react-vite'
import { useResizeHelper } from 'r3f-responsive'
import { useThree } from '@react-three/fiber'
import { useRef } from 'react'
import type { ReactElement } from 'react'
import type { Group } from 'three'
import { Model } from './support/Model'

function Migrated(): ReactElement {
  const ref = useRef<Group>(null)
  const camera = useThree((state) => state.camera)
  useResizeHelper(ref, camera, {
    breakpoints: [1],
    fovs: [45, 25],
    positions: [({ visHeight }) => [0, visHeight / 5, 0], ({ visWidth }) => [visWidth / 5, 0, 0]],
    rotations: [
      [0.3, 0, 0],
      [0, -0.5, 0],
    ],
  })
  return <Model ref={ref} />
}

/** The hook of `react-three-resize-helper`, with its options as they were. */
const meta: Meta = { title: 'Cameras/useResizeHelper' }
export default meta

export const Options: StoryObj = { render: () => <Migrated /> }
