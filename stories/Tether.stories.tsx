import { Bvh, OrbitControls } from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { FitCamera, Tether } from 'r3f-responsive'
import { useRef } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { Vector3 } from 'three'
import type { Group } from 'three'
import { controls } from './support/controls'
import { Model } from './support/Model'
import { Pill } from './support/Pill'

/** Circles the origin, widely enough to leave the screen. */
function Rover({ children }: { children: ReactNode }): ReactElement {
  const arm = useRef<Group>(null)
  useFrame((_, delta) => (arm.current!.rotation.y -= delta * 0.3))
  return (
    <group ref={arm} rotation-y={Math.PI + 0.9}>
      <Model of="bunny" color="#ffd166" position={[0, -0.6, 5]}>
        {children}
      </Model>
    </group>
  )
}

const meta: Meta<typeof Tether> = {
  title: 'Placing/Tether',
  component: Tether,
  args: { x: 'center', y: 'top', margin: '8px', unit: '32px', overflow: 'visible', depth: 'front' },
  argTypes: {
    x: controls.x,
    y: controls.y,
    margin: controls.length,
    unit: controls.length,
    bounds: controls.bounds,
    overflow: { control: 'inline-radio', options: ['visible', 'shift', 'flip', 'hide'] },
    to: { control: false },
  },
  render: (args) => (
    <>
      <Rover>
        <Tether {...args}>
          <Pill width={2.6} fontSize={0.44}>
            Hazel
          </Pill>
        </Tether>
      </Rover>
      <polarGridHelper args={[7, 12, 7, 64, '#2d3157', '#3b4075']} position-y={-1.5} />
      <OrbitControls makeDefault />
    </>
  ),
}
export default meta

/** The label keeps its size, and its gap to the outline, however near the hare comes. */
export const NameTag: StoryObj<typeof meta> = {}

/** While the hare is out of view, the label waits on the edge that you would turn toward. */
export const Shift: StoryObj<typeof meta> = { args: { overflow: 'shift' } }

/** It changes sides where there is no room. */
export const Flip: StoryObj<typeof meta> = { args: { overflow: 'flip', x: 'right', y: 'center' } }

/** Each number goes while its point is behind the model, and gives way to the lower ones. */
export const Hotspots: StoryObj<typeof meta> = {
  args: { unit: '28px', margin: '2px', overflow: 'flip', occlude: true },
  render: (args) => (
    <>
      <FitCamera margin="48px">
        <Bvh>
          <mesh>
            <icosahedronGeometry args={[1, 1]} />
            <meshStandardMaterial color="#ff8a5c" flatShading />
          </mesh>
        </Bvh>
        {Array.from({ length: 40 }, (_, i) => (
          <group
            key={i}
            position={new Vector3().setFromSphericalCoords(
              1,
              Math.acos(1 - (i + 0.5) / 20),
              2.4 * i,
            )}
          >
            <Tether priority={-i} {...args}>
              <Pill width={1.6} fontSize={0.5}>{`${i + 1}`}</Pill>
            </Tether>
          </group>
        ))}
      </FitCamera>
      <OrbitControls makeDefault autoRotate />
    </>
  ),
}
