// Many portals, each drawn by a callback of its own, as drei's View does.
import { createPortal, useFrame } from '@react-three/fiber'
import { Fit } from 'r3f-responsive'
import { useState } from 'react'
import { Scene } from 'three'
import { compare } from './compare.jsx'
import { cube } from './contenders.jsx'

function Draw() {
  useFrame(({ gl, scene, camera }) => gl.render(scene, camera), 1)
}

function View() {
  const [scene] = useState(() => new Scene())
  const content = (
    <Fit>
      <mesh geometry={cube} />
      <Draw />
    </Fit>
  )
  return createPortal(content, scene)
}

const views = (count) => Array.from({ length: count }, (_, i) => <View key={i} />)

export const portals = () =>
  compare('a Fit in each', { '50 views': views(50), '200 views': views(200) }, ['still camera'], 20)
