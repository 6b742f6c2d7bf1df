import type { ThreeElements } from '@react-three/fiber'
import type { ReactElement } from 'react'
import { AnimationClip, NumberKeyframeTrack } from 'three'

const TIMES = [0, 0.5, 1.1, 1.7, 2.2, 2.8, 3.4, 4]
const track = (name: string, values: number[]): NumberKeyframeTrack =>
  new NumberKeyframeTrack(name, TIMES, values)
const ARMS = [0.3, 2.4, 2.2, 2.4, 0.3, 2.8, 1, 0.3]
const LEGS = [0.1, 0.4, 0.9, 0.4, 0.1, 0.8, 0.3, 0.1]

/** A cartwheel to the right and a leap back, as the `animations` of a model would hold them. */
export const CARTWHEEL = [
  new AnimationClip('cartwheel', 4, [
    track('body.position[x]', [-1.5, -1.2, 0, 1.2, 1.5, 0, -1.5, -1.5]),
    track('body.position[y]', [0, 0.1, 0.5, 0.1, 0, 1.6, -0.1, 0]),
    track(
      'body.rotation[z]',
      [0, -0.1, -0.5, -0.9, -1, -0.5, 0, 0].map((turns) => turns * 2 * Math.PI),
    ),
    ...[-1, 1].flatMap((side) => [
      track(
        `arm${side}.rotation[z]`,
        ARMS.map((angle) => side * angle),
      ),
      track(
        `leg${side}.rotation[z]`,
        LEGS.map((angle) => side * angle),
      ),
    ]),
  ]),
]

type LimbProps = ThreeElements['group'] & { radius: number; length: number; color: string }

/** Hangs down from its joint. */
function Limb({ radius, length, color, ...props }: LimbProps): ReactElement {
  return (
    <group {...props}>
      <mesh position-y={-length / 2}>
        <capsuleGeometry args={[radius, length, 8, 24]} />
        <meshStandardMaterial color={color} roughness={0.4} />
      </mesh>
    </group>
  )
}

export function Acrobat(): ReactElement {
  return (
    <group name="body">
      <Limb position-y={1.05} radius={0.33} length={0} color="#ffd166" />
      <Limb position-y={0.35} radius={0.36} length={0.5} color="#ff8a5c" />
      {[-1, 1].map((side) => (
        <group key={side}>
          <mesh position={[side * 0.12, 1.1, 0.3]}>
            <sphereGeometry args={[0.05]} />
            <meshStandardMaterial color="#221a3d" />
          </mesh>
          <Limb
            name={`arm${side}`}
            position={[side * 0.42, 0.45, 0]}
            radius={0.12}
            length={0.8}
            color="#ffd166"
          />
          <Limb
            name={`leg${side}`}
            position={[side * 0.18, -0.35, 0]}
            radius={0.15}
            length={0.9}
            color="#5eead4"
          />
        </group>
      ))}
    </group>
  )
}
