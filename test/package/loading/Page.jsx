// A scene as an app would write it, with nothing done for the sake of tests.
import {
  CameraControls,
  ContactShadows,
  Environment,
  Html,
  Image,
  Scroll,
  ScrollControls,
  Text,
  Text3D,
  useGLTF,
  useTexture,
} from '@react-three/drei'
import { Anchor, Fit } from 'r3f-responsive'
import { lazy, Suspense } from 'react'

useGLTF.preload('/suzi.glb')
useTexture.preload('/cloud.webp')

const Badge = lazy(() => import('./Badge.jsx'))
const Model = () => <primitive name="model" object={useGLTF('/suzi.glb').scene} />
const Corner = (props) => <Anchor align="inside" unit="20px" margin="10px" {...props} />

export function Page() {
  return (
    <Suspense>
      <CameraControls makeDefault />
      <Environment files="/studio.exr" />
      <ContactShadows />
      <ScrollControls pages={2}>
        <Scroll>
          <Fit margin="50px">
            <Model />
          </Fit>
        </Scroll>
        <Scroll html>
          <h1>Caption</h1>
        </Scroll>
      </ScrollControls>
      <Corner x="left" y="top">
        <Text name="text" font="/inter.woff">
          Hello
        </Text>
        <Html>Tip</Html>
      </Corner>
      <Corner x="right" y="top">
        <Text3D name="title" font="/inter.json">
          Hi
        </Text3D>
      </Corner>
      <Corner x="left" y="bottom">
        <Image name="picture" url="/cloud.webp" />
      </Corner>
      <Corner x="right" y="bottom">
        <Badge />
      </Corner>
    </Suspense>
  )
}
