import { useFrame } from '@react-three/fiber'
import type { ThreeElements } from '@react-three/fiber'
import { ResponsiveGroup } from 'r3f-responsive'
import { useRef } from 'react'
import type { ReactElement, ReactNode } from 'react'
import type { Group } from 'three'
import { Model } from '../support/Model'

type GroupProps = ThreeElements['group']

function Ground(): ReactElement {
  return (
    <>
      <mesh position-y={-0.15}>
        <cylinderGeometry args={[3, 3.1, 0.3, 9]} />
        <meshStandardMaterial color="#4fc48a" flatShading />
      </mesh>
      <mesh position-y={-1.4} rotation-x={Math.PI}>
        <coneGeometry args={[2.9, 2.2, 9]} />
        <meshStandardMaterial color="#b98a7a" emissive="#4a2f3f" flatShading />
      </mesh>
    </>
  )
}

/** The world under the game's HUD. */
export function Island({
  carrots,
  children,
}: {
  carrots: number
  children: ReactNode
}): ReactElement {
  return (
    <group name="island" position-y={-0.3}>
      <Ground />
      {children}
      {Array.from({ length: carrots }, (_, i) => (
        <group key={i} rotation-y={(i * 5 * Math.PI) / 6}>
          <mesh position={[1.55, 0.15, 0]} rotation-x={Math.PI}>
            <coneGeometry args={[0.2, 0.7, 7]} />
            <meshStandardMaterial color="#ff7a2e" flatShading />
          </mesh>
          <mesh position={[1.55, 0.66, 0]} scale-y={1.6}>
            <octahedronGeometry args={[0.16]} />
            <meshStandardMaterial color="#1f8a4c" flatShading />
          </mesh>
        </group>
      ))}
    </group>
  )
}

/** A place to go to, with a crystal on it. */
export function Islet({ color, children, ...props }: GroupProps & { color: string }): ReactElement {
  return (
    <group scale={0.28} {...props}>
      <Ground />
      <mesh position-y={2} scale-y={1.7}>
        <octahedronGeometry args={[1.1]} />
        <meshStandardMaterial color={color} emissive={color} emissiveIntensity={0.3} flatShading />
      </mesh>
      {children}
    </group>
  )
}

export function Player({ turn, children }: { turn: number; children: ReactNode }): ReactElement {
  return (
    <ResponsiveGroup rotation={[0, turn, 0]} smoothTime={0.15}>
      <Model of="bunny" color="#fff4e6" scale={1.1} position-y={0.97}>
        {children}
      </Model>
    </ResponsiveGroup>
  )
}

/** Hops round the island's edge, from an angle of `start`. */
export function Hopper({
  start,
  color,
  children,
}: {
  start: number
  color: string
  children: ReactNode
}): ReactElement {
  const track = useRef<Group>(null)
  useFrame((_, delta) => {
    const { rotation, position } = track.current!
    rotation.y -= delta * 0.45
    position.y = 0.3 * Math.abs(Math.sin(rotation.y * 9))
  })
  return (
    <group ref={track} rotation-y={start}>
      <Model of="bunny" color={color} scale={0.45} position={[0, 0.4, 2.35]}>
        {children}
      </Model>
    </group>
  )
}
