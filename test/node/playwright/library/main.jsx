// Pages that use the library.
import { useFrame } from '@react-three/fiber'
import { Anchor, Section } from 'r3f-responsive'
import { useRef } from 'react'
import { Flat, Panel, showOneOf, Square } from '../parts.jsx'

/** `follow` moves the camera or the sections' parent with the window's scroll. */
function Sections({ follow }) {
  const parent = useRef()
  useFrame(({ camera }) => void follow(camera, parent.current))
  const section = (page, name, margin) => (
    <Section page={page} from={[0, 0, 5]}>
      <Anchor x="left" y="top" align="inside" unit="1px" margin={margin}>
        <Square name={name} />
      </Anchor>
    </Section>
  )
  return (
    <group ref={parent}>
      {section(0, 'first', '0px')}
      {section(1, 'second', '20px')}
      {section(2, 'third', '-15px')}
    </group>
  )
}

/** Three screens over a fixed canvas. */
function Scrolling({ follow }) {
  return (
    <div style={{ height: '300vh' }}>
      <Flat style={{ position: 'fixed', inset: 0 }}>
        <Sections follow={follow} />
      </Flat>
      <Panel id="story" box={[110, '100vh', 200, 200]} />
    </div>
  )
}

showOneOf({
  byCamera: () => <Scrolling follow={(camera) => (camera.position.y = -scrollY)} />,
  byParent: () => <Scrolling follow={(_, parent) => (parent.position.y = scrollY)} />,
})
