import { GradientTexture, OrbitControls } from '@react-three/drei'
import type { Meta, StoryObj } from '@storybook/react-vite'
import { Anchor, Fit } from 'r3f-responsive'
import { Model } from './support/Model'
import { Pill } from './support/Pill'

const meta: Meta = { title: 'Placing/Depth' }
export default meta

const PILLARS = Array.from({ length: 14 }, (_, i) => ((i + 0.5) * Math.PI) / 7)

/** The pillars never cover the HUD, nor the backdrop the pillars. Switch either off to compare. */
export const FrontAndBack: StoryObj<{ front: boolean; back: boolean }> = {
  args: { front: true, back: true },
  render: ({ front, back }) => (
    <>
      <Anchor
        y="bottom"
        margin="24px"
        align="inside"
        unit="40px"
        depth={front ? 'front' : undefined}
      >
        <Pill width={5} color="#ffd166" ink="#1b1440">
          Always in front
        </Pill>
      </Anchor>
      <Fit mode="cover" depth={back ? 'back' : undefined}>
        <mesh>
          <planeGeometry />
          <meshBasicMaterial toneMapped={false}>
            <GradientTexture stops={[0.1, 0.5, 0.9]} colors={['#1b1440', '#7b3578', '#ff9a6b']} />
          </meshBasicMaterial>
        </mesh>
      </Fit>

      <Model position-y={0.6} scale={1.3} color="#fff4e6" />
      {PILLARS.map((angle, i) => (
        <mesh
          key={angle}
          position={[4 * Math.sin(angle), -4.4 + (i % 3) * 0.45, 4 * Math.cos(angle)]}
        >
          <capsuleGeometry args={[0.42, 5, 8, 24]} />
          <meshStandardMaterial color="#6c5ce7" roughness={0.4} />
        </mesh>
      ))}
      <OrbitControls makeDefault autoRotate />
    </>
  ),
}
