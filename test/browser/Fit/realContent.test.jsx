import { AccumulativeShadows, ContactShadows, RandomizedLight, Text } from '@react-three/drei'
import { useFrame } from '@react-three/fiber'
import { Fit } from 'r3f-responsive'
import { Suspense, useRef } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { font } from '../../support/assets.js'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { takeWarnings } from '../../support/warnings.js'
import { expectNear } from '../../support/witness.js'

const FULL = { top: 16, bottom: 284, left: 66, right: 334 }
const ball = <Marker geometry={new THREE.SphereGeometry(1, 64, 32)} />
const fit = (children, props) => show(<Fit margin="16px">{children}</Fit>, 400, 300, props)
const redOf = async (canvas) => (await canvas.picture()).find('red')

it.each([
  ['ContactShadows', <ContactShadows position-y={-1} resolution={64} />],
  [
    'AccumulativeShadows',
    <AccumulativeShadows position-y={-1} frames={2} resolution={64}>
      <RandomizedLight amount={1} />
    </AccumulativeShadows>,
  ],
])('a ball fills its box over %s', async (_, shadows) => {
  const canvas = await fit(
    <>
      {ball}
      {shadows}
    </>,
    { shadows: 'percentage' },
  )
  await frames(5)
  expectNear(await redOf(canvas), FULL, 1)
})

describe('on demand', () => {
  function Easing({ ease, children, ...props }) {
    const ref = useRef()
    useFrame(({ invalidate }) => ease(ref.current) && invalidate())
    return (
      <group ref={ref} {...props}>
        {children}
      </group>
    )
  }

  it('an entrance is measured at rest, and then the canvas sleeps', async () => {
    const slide = ({ position }) => (position.x = Math.max(0, position.x - 0.25))
    const canvas = await fit(
      <Easing position-x={3} ease={slide}>
        <Marker />
      </Easing>,
      { frameloop: 'demand' },
    )
    let last
    canvas.onDrawn((picture) => (last = picture.find('red')))
    await canvas.idle()
    expectNear(last, FULL, 1)
    expect(takeWarnings()).toHaveLength(1)
  })

  it('text that loads and grows from scale 0 never leaves its box', async () => {
    const grow = ({ scale }) => scale.setScalar(Math.min(1, scale.x + 0.05)).x < 1
    const canvas = await show(null, 400, 300, { frameloop: 'demand' })
    const widths = []
    canvas.onDrawn((picture) => widths.push(picture.find('red')?.width ?? 0))
    canvas.update(
      <Fit margin="16px">
        <Suspense>
          <Easing scale={0} ease={grow}>
            <Text font={font} color="red">
              HHHH
            </Text>
          </Easing>
        </Suspense>
      </Fit>,
    )
    await until(() => expect(widths.at(-1)).toBeGreaterThan(330))
    await canvas.idle()
    expect(widths).toEqual(widths.toSorted((a, b) => a - b))
    expect(widths.at(-1)).toBeLessThanOrEqual(368)
  })
})
