import bunny from '@pmndrs/assets/models/bunny.glb'
import blocks from '@pmndrs/assets/models/pmndrs.glb'
import suzi from '@pmndrs/assets/models/suzi.glb'
import { useGLTF } from '@react-three/drei'
import type { ThreeElements } from '@react-three/fiber'
import type { ReactElement } from 'react'
import type { Mesh } from 'three'

const FILES = { suzi, bunny, blocks }

export type ModelProps = ThreeElements['group'] & { of?: keyof typeof FILES; color?: string }

/** A glTF model from `@pmndrs/assets` (CC0). */
export function Model({
  of = 'suzi',
  color = '#ff8a5c',
  children,
  ...props
}: ModelProps): ReactElement {
  const { geometry } = useGLTF(FILES[of]).scene.children[0] as Mesh
  return (
    <group {...props}>
      <mesh geometry={geometry}>
        <meshStandardMaterial color={color} roughness={0.3} metalness={0.15} />
      </mesh>
      {children}
    </group>
  )
}
