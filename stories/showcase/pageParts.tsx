import { Anchor, Fit, Region, Stack, useLength } from 'r3f-responsive'
import type { FitProps } from 'r3f-responsive'
import { useMemo } from 'react'
import type { ReactElement, ReactNode } from 'react'
import { Color, Shape } from 'three'
import { Label } from '../support/Label'
import { Pill } from '../support/Pill'
import { Teapot } from '../support/Teapot'

export const CREAM = '#f7f0e4'
export const INK = '#17332c'

const CORNERS = [
  [1, 1],
  [-1, 1],
  [-1, -1],
  [1, -1],
] as const

/** The room inside a page's margins. */
export function Body({ children }: { children: ReactNode }): ReactElement {
  return (
    <Region safeArea maxAspect={2.2} margin="clamp(26px, 7vmin, 72px)">
      {children}
    </Region>
  )
}

type CopyProps = Omit<FitProps, 'children'> & {
  title: string
  ink?: string
  /** Of the lines, as a share of the headline's. */
  size?: number
  children: string
}

/** A headline and a few lines under it, in the bottom third unless told otherwise. */
export function Copy({
  title,
  ink = INK,
  size = 0.225,
  children,
  ...box
}: CopyProps): ReactElement {
  return (
    <Fit x="left" y="bottom" height="32%" {...box}>
      <Stack direction="column" align="start" gap={0.28}>
        <Label bold lineHeight={0.96} letterSpacing={-0.05} color={ink}>
          {title}
        </Label>
        <Label fontSize={size} lineHeight={1.45} color={ink} fillOpacity={0.8}>
          {children}
        </Label>
      </Stack>
    </Fit>
  )
}

/** A rounded card that all but fills its page. One unit is a pixel. */
export function Card({ color }: { color: string }): ReactElement {
  const x = useLength('calc(50vw - 2vmin - 24px)')
  const y = useLength('calc(50vh - 2vmin - 24px)')
  const shape = useMemo(() => {
    const shape = new Shape()
    for (const [i, [right, up]] of CORNERS.entries())
      shape.absarc(right * x, up * y, 24, (i * Math.PI) / 2, ((i + 1) * Math.PI) / 2)
    return shape
  }, [x, y])
  return (
    <Anchor z={-0.05} unit="1px">
      <mesh>
        <shapeGeometry args={[shape]} />
        <meshBasicMaterial color={color} toneMapped={false} />
      </mesh>
    </Anchor>
  )
}

/** A pot on a disc of its own colour, over the glaze's name. */
export function Swatch({ name, color }: { name: string; color: string }): ReactElement {
  return (
    <group>
      <Pill
        scale={3.5}
        position-z={-1}
        color={new Color(color).lerp(new Color(CREAM), 0.62).getStyle()}
      />
      <Teapot color={color} scale={0.92} position-y={-0.7} rotation={[0.25, 0.4, 0]} />
      <Label bold fontSize={0.32} color={INK} position={[0, -2.15, -1]}>
        {name}
      </Label>
    </group>
  )
}
