import type { ReactElement } from 'react'
import { Pill } from './Pill'
import type { PillProps } from './Pill'

/** A caption on a stalk, whose foot is at the origin. */
export function Pin({ color, ...props }: PillProps & { color: string }): ReactElement {
  return (
    <>
      <Pill color={color} scale={0.24} />
      <mesh position-y={0.5} scale-x={0.045}>
        <planeGeometry />
        <meshBasicMaterial color={color} toneMapped={false} />
      </mesh>
      <Pill color={color} position-y={1.45} fontSize={0.44} {...props} />
    </>
  )
}
