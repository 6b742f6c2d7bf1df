// What `occlude` and `priority` add to an orbiting frame.
import { Bvh, Html } from '@react-three/drei'
import { Tether } from 'r3f-responsive'
import { Fragment, useMemo } from 'react'
import * as THREE from 'three'
import { compare } from './compare.jsx'
import { knots, label, model, times } from './scenes.jsx'

const orbit = (title, elements, calls) => compare(title, elements, ['orbiting camera'], calls)

/** Points spread evenly over a ball, each with what `render` makes for it. */
const onBall = (count, radius, render) =>
  times(count, (i) => (
    <group
      key={i}
      position={new THREE.Vector3().setFromSphericalCoords(
        radius,
        Math.acos(1 - (2 * i + 1) / count),
        2.4 * i,
      )}
    >
      {render(i)}
    </group>
  ))

const tether = (props) => (
  <Tether y="top" unit="16px" {...props}>
    {label}
  </Tether>
)

/** With geometries of its own, as `Bvh` speeds up only the first mesh of each. */
function Knots() {
  return useMemo(() => model(knots()), [])
}

export async function occlude() {
  const around = (Around, render) => (
    <>
      <Around>
        <Knots />
      </Around>
      {onBall(20, 1.8, render)}
    </>
  )
  await orbit(
    '20 hotspots on 44 knots in Bvh',
    {
      Tether: around(Bvh, () => tether()),
      'Tether occlude': around(Bvh, () => tether({ occlude: true })),
      'Html occlude': around(Bvh, () => <Html occlude>•</Html>),
    },
    3,
  )
  await orbit(
    'the same without Bvh',
    {
      Tether: around(Fragment, () => tether()),
      'Tether occlude': around(Fragment, () => tether({ occlude: true })),
    },
    2,
  )
}

export async function priority() {
  for (const count of [1000, 10_000]) {
    const labels = (props) => onBall(count, 2.5, (i) => tether(props(i)))
    await orbit(
      `${count} labels`,
      {
        Tether: labels(() => ({})),
        'with priority': labels((i) => ({ priority: i % 5 })),
        ...(count === 1000 && {
          'with overflow="flip"': labels(() => ({ overflow: 'flip' })),
          'with both': labels((i) => ({ priority: i % 5, overflow: 'flip' })),
        }),
      },
      count > 1000 ? 1 : 2,
    )
  }
}
