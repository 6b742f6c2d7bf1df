import type { ThreeElements } from '@react-three/fiber'
import { useMemo } from 'react'
import type { ReactElement } from 'react'
import { Shape } from 'three'
import { Label } from './Label'

export type PillProps = Omit<ThreeElements['group'], 'children'> & {
  width?: number
  color?: string
  ink?: string
  fontSize?: number
  children?: string
}

/** A flat, round-ended plate, one unit high, with an optional caption. */
export function Pill({
  width = 1,
  color = '#6c5ce7',
  ink = 'white',
  fontSize = 0.38,
  children,
  ...props
}: PillProps): ReactElement {
  const shape = useMemo(() => {
    const x = (width - 1) / 2
    return new Shape()
      .absarc(x, 0, 0.5, -Math.PI / 2, Math.PI / 2)
      .absarc(-x, 0, 0.5, Math.PI / 2, Math.PI * 1.5)
  }, [width])
  return (
    <group {...props}>
      <mesh>
        <shapeGeometry args={[shape, 48]} />
        <meshBasicMaterial color={color} toneMapped={false} fog={false} />
      </mesh>
      {children && (
        <Label bold fontSize={fontSize} color={ink} position-z={0.02}>
          {children}
        </Label>
      )}
    </group>
  )
}
