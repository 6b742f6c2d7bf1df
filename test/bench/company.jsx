// Layout among things that move: children that look at the camera, a scrolled page, and labels.
import { useFrame } from '@react-three/fiber'
import { Anchor, ResponsiveGroup, Section, Stack, Tether } from 'r3f-responsive'
import { createRef, useRef } from 'react'
import { Box3, MeshBasicMaterial, PlaneGeometry, Vector3 } from 'three'
import { compare, compareGarbage } from './compare.jsx'
import { cube } from './contenders.jsx'

const COUNT = 1000
const material = new MeshBasicMaterial()
const plane = new PlaneGeometry()
const many = (render, count = COUNT) => Array.from({ length: count }, (_, i) => render(i))

function Looking() {
  const ref = useRef()
  useFrame(({ camera }) => ref.current.lookAt(camera.position))
  return <mesh ref={ref} geometry={cube} material={material} />
}

const tenth = ({ visWidth }) => visWidth / 10
const responsive = (key) => (
  <ResponsiveGroup key={key} scale={tenth}>
    <mesh geometry={cube} material={material} />
  </ResponsiveGroup>
)

function Scrolling({ children }) {
  const ref = useRef()
  useFrame(({ clock }) => void (ref.current.position.y = Math.sin(clock.elapsedTime / 50)))
  return <group ref={ref}>{children}</group>
}

const groups = many((i) => <group key={i} position={[i / COUNT, 0, 0]} />)
const section = (
  <Section>
    {many((i) => (
      <Anchor key={i} x={`${i / 10}%`} margin="16px" />
    ))}
  </Section>
)

/** Boxes that circle and turn, each with the label that `inside` or `beside` makes for it. */
function Boxes({ count, inside, beside }) {
  const refs = useRef(many(() => createRef(), count)).current
  useFrame(({ clock }) => {
    for (let i = 0; i < count; i++) {
      const angle = i + clock.elapsedTime / 60
      const { position, rotation } = refs[i].current
      position.set(Math.sin(angle), (i % 20) / 10 - 1, Math.cos(angle))
      rotation.y = angle
    }
  })
  return refs.map((ref) => [
    <mesh key="box" ref={ref} geometry={cube} material={material} scale={0.1}>
      {inside?.()}
    </mesh>,
    beside?.(ref),
  ])
}

const box = new Box3()
const corner = new Vector3()
const label = <mesh geometry={plane} material={material} />

/** What people write: take the box, project it, and scale the label for its depth. */
function HandWritten({ to }) {
  const ref = useRef()
  useFrame(({ camera, size }) => {
    const { min, max } = box.setFromObject(to.current)
    let [left, right, top] = [Infinity, -Infinity, -Infinity]
    for (let i = 0; i < 8; i++) {
      corner
        .set((i & 1 ? max : min).x, (i & 2 ? max : min).y, (i & 4 ? max : min).z)
        .project(camera)
      left = Math.min(left, corner.x)
      right = Math.max(right, corner.x)
      top = Math.max(top, corner.y)
    }
    const depth = -box.getCenter(corner).applyMatrix4(camera.matrixWorldInverse).z
    const { z } = corner.applyMatrix4(camera.projectionMatrix)
    const { position, quaternion, scale } = ref.current
    position.set((left + right) / 2, top + (2 * 20) / size.height, z).unproject(camera)
    quaternion.copy(camera.quaternion)
    scale.setScalar((24 * 2 * depth * Math.tan((camera.fov * Math.PI) / 360)) / size.height)
  })
  return <group ref={ref}>{label}</group>
}

const tether = (props) => (
  <Tether key="label" y="top" margin="8px" unit="24px" {...props}>
    {label}
  </Tether>
)
const labels = (count = COUNT) => ({
  'a useFrame per label': (
    <Boxes count={count} beside={(to) => <HandWritten key="label" to={to} />} />
  ),
  'Tether to a ref': <Boxes count={count} beside={(to) => tether({ to })} />,
  'Tether to its parent': <Boxes count={count} inside={tether} />,
  'Tether with overflow="flip"': (
    <Boxes count={count} beside={(to) => tether({ to, overflow: 'flip' })} />
  ),
})

export const companySuites = {
  async stack() {
    const looking = many((key) => <Looking key={key} />)
    await compare(
      '1000 children that call lookAt',
      { 'in a group': <group>{looking}</group>, 'in a Stack': <Stack>{looking}</Stack> },
      ['orbiting camera'],
      10,
    )
    await compare(
      '1000 ResponsiveGroups with a function',
      {
        'in a group': <group>{many(responsive)}</group>,
        'in a Stack': <Stack>{many(responsive)}</Stack>,
      },
      ['orbiting camera', 'resize'],
      10,
    )
  },

  async section() {
    const still = { 'plain groups': <group>{groups}</group>, 'Anchor in a Section': section }
    await compare('1000 anchors', still, ['orbiting camera'], 30)
    await compare(
      '1000 anchors that scroll',
      {
        'plain groups': <Scrolling>{groups}</Scrolling>,
        'Anchor in a Section': <Scrolling>{section}</Scrolling>,
      },
      ['still camera', 'orbiting camera'],
      30,
    )
  },

  async tether({ sampleGarbage }) {
    const works = ['still camera', 'orbiting camera']
    // A hundred fit in the processor's cache, and a thousand may not.
    await compare('100 labels on moving boxes', labels(100), works, 50)
    await compare('1000 labels on moving boxes', labels(), works, 5)
    await compareGarbage(
      'garbage from the library per frame of those',
      labels(),
      works,
      sampleGarbage,
      1000,
    )
  },
}
