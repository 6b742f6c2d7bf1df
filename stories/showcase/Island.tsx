import { ResponsiveGroup } from 'r3f-responsive'
import type { ReactElement } from 'react'
import { Model } from '../support/Model'

/** The world under the game's HUD. */
export function Island({ carrots, turn }: { carrots: number; turn: number }): ReactElement {
  return (
    <group name="island" position-y={-0.3}>
      <mesh position-y={-0.15}>
        <cylinderGeometry args={[3, 3.1, 0.3, 9]} />
        <meshStandardMaterial color="#4fc48a" flatShading />
      </mesh>
      <mesh position-y={-1.4} rotation-x={Math.PI}>
        <coneGeometry args={[2.9, 2.2, 9]} />
        <meshStandardMaterial color="#b98a7a" emissive="#4a2f3f" flatShading />
      </mesh>
      <ResponsiveGroup rotation={[0, turn, 0]} smoothTime={0.15}>
        <Model of="bunny" color="#fff4e6" scale={1.25} position-y={1.1} />
      </ResponsiveGroup>
      {Array.from({ length: carrots }, (_, i) => (
        <group key={i} rotation-y={(i * 5 * Math.PI) / 6}>
          <mesh position={[2.2, 0.15, 0]} rotation-x={Math.PI}>
            <coneGeometry args={[0.2, 0.7, 7]} />
            <meshStandardMaterial color="#ff7a2e" flatShading />
          </mesh>
          <mesh position={[2.2, 0.66, 0]} scale-y={1.6}>
            <octahedronGeometry args={[0.16]} />
            <meshStandardMaterial color="#1f8a4c" flatShading />
          </mesh>
        </group>
      ))}
    </group>
  )
}
