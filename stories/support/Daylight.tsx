import { Environment, Lightformer } from '@react-three/drei'
import { memo } from 'react'
import type { ReactElement } from 'react'

/** A warm room with two windows, for a glaze to reflect. A render would draw the room again. */
export const Daylight = memo(function Daylight(): ReactElement {
  return (
    <>
      <directionalLight position={[-4, 6, 5]} intensity={1.4} color="#fff4e4" />
      <Environment resolution={128}>
        <color attach="background" args={['#a39a90']} />
        <Lightformer position={[-5, 4, 4]} scale={[3, 5]} intensity={7} />
        <Lightformer position={[6, 2, -1]} scale={[2, 6]} intensity={4} color="#dfeaff" />
      </Environment>
    </>
  )
})
