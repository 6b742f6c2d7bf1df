import type { ThreeElements } from '@react-three/fiber'
import type { ReactElement, ReactNode } from 'react'
import {
  CatmullRomCurve3,
  DoubleSide,
  LatheGeometry,
  SplineCurve,
  TubeGeometry,
  Vector2,
  Vector3,
} from 'three'
import type { BufferGeometry } from 'three'

export const GLAZES = {
  Ember: '#d9542b',
  Celadon: '#7db8a0',
  Cobalt: '#2b4bb5',
  Honey: '#eaa92c',
}

export type Part = 'Spout' | 'Lid' | 'Handle'

/** Points of an outline, written as "x,y x,y …". */
const outline = (text: string): Vector2[] =>
  text.split(' ').map((pair) => new Vector2().fromArray(pair.split(',').map(Number)))

/** Turns an outline about the y axis, as on a potter's wheel. */
const thrown = (text: string): BufferGeometry =>
  new LatheGeometry(new SplineCurve(outline(text)).getPoints(32), 64)

/** A tube along an outline, whose radius is a function of the way along it, from 0 to 1. */
function pulled(text: string, radius: (along: number) => number): BufferGeometry {
  const [rings, sides] = [40, 20]
  const path = new CatmullRomCurve3(outline(text).map(({ x, y }) => new Vector3(x, y, 0)))
  const tube = new TubeGeometry(path, rings, 1, sides)
  const position = tube.getAttribute('position')
  const point = new Vector3()
  for (let i = 0; i < position.count; i++) {
    const along = Math.floor(i / (sides + 1)) / rings
    point.fromBufferAttribute(position, i).lerp(path.getPointAt(along), 1 - radius(along))
    position.setXYZ(i, point.x, point.y, point.z)
  }
  return tube
}

const FOOT = thrown('0,0 .5,0 .62,.01 .66,.07 .8,.16 .915,.31')
const BODY = thrown('.9,.3 .935,.32 1,.55 .98,.85 .84,1.14 .62,1.33 .52,1.4 .46,1.39 .46,1.28')
const LID = thrown('.42,1.33 .44,1.4 .53,1.42 .5,1.47 .3,1.55 0,1.58')
const KNOB = thrown('.07,1.56 .075,1.61 .13,1.66 .15,1.73 .12,1.81 .06,1.845 0,1.85')
const SPOUT = pulled(
  '-.7,.6 -1.05,.66 -1.3,.88 -1.47,1.17 -1.68,1.4',
  (t) => 0.08 + 0.2 * (1 - t) ** 2,
)
const HANDLE = pulled(
  '.72,1.1 1.1,1.27 1.5,1.2 1.62,.86 1.36,.54 .88,.44',
  (t) => 0.065 + 0.16 * (t - 0.5) ** 2,
)

export type TeapotProps = ThreeElements['group'] & {
  color?: string
  /** How far the lid is lifted. */
  open?: number
  /** What to put at the top of each part. */
  pin?: (part: Part) => ReactNode
}

/** A product with named parts. It stands on its origin. */
export function Teapot({
  color = GLAZES.Ember,
  open = 0,
  pin,
  ...props
}: TeapotProps): ReactElement {
  const glaze = <meshStandardMaterial color={color} roughness={0.22} side={DoubleSide} />
  const clay = <meshStandardMaterial color="#d9b994" roughness={0.9} />
  return (
    <group {...props}>
      <mesh geometry={FOOT}>{clay}</mesh>
      <mesh geometry={BODY}>{glaze}</mesh>
      <mesh name="Spout" geometry={SPOUT}>
        {glaze}
        <group position={[-1.63, 1.45, 0]}>{pin?.('Spout')}</group>
      </mesh>
      <mesh name="Handle" geometry={HANDLE}>
        {glaze}
        <group position={[1.35, 1.33, 0]}>{pin?.('Handle')}</group>
      </mesh>
      <mesh name="Lid" geometry={LID} position={[open * 0.7, open, 0]} rotation-z={open * 0.45}>
        {glaze}
        <mesh geometry={KNOB}>{clay}</mesh>
        <group position-y={1.85}>{pin?.('Lid')}</group>
      </mesh>
    </group>
  )
}
