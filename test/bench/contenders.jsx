import { ScreenSpace } from '@react-three/drei'
import { useFrame, useThree } from '@react-three/fiber'
import { Anchor, Fit, Region, ResponsiveGroup, Stack, Tether } from 'r3f-responsive'
import { useRef } from 'react'
import { BoxGeometry, MeshBasicMaterial } from 'three'

export const cube = new BoxGeometry()
const material = new MeshBasicMaterial()

/** Spread over the screen, as shares of its width and height. */
const spots = (count) =>
  Array.from({ length: count }, (_, i) => ({ u: (i % 101) / 100, v: (i % 37) / 36 }))
const each =
  (render) =>
  (count, geometry = cube) =>
    spots(count).map((spot, key) =>
      render(key, spot, <mesh geometry={geometry} material={material} />),
    )
const place = ({ u, v }) => ({ x: `${u * 100}%`, y: `${v * 100}%` })

function Viewport({ u, v }) {
  const { width, height } = useThree((state) => state.viewport)
  return <group position={[(u - 0.5) * width, (0.5 - v) * height, 0]} />
}

function Unproject({ u, v }) {
  const ref = useRef()
  useFrame(({ camera }) => {
    camera.updateMatrixWorld()
    ref.current.position.set(2 * u - 1, 1 - 2 * v, 0.9).unproject(camera)
    ref.current.quaternion.copy(camera.quaternion)
  })
  return <group ref={ref} />
}

export const contenders = {
  'plain groups': each((key, { u, v }) => <group key={key} position={[u, v, 0]} />),
  Anchor: each((key, spot) => <Anchor key={key} {...place(spot)} margin="16px" />),
  'viewport arithmetic': each((key, spot) => <Viewport key={key} {...spot} />),
  'useFrame unproject': each((key, spot) => <Unproject key={key} {...spot} />),
  ScreenSpace: each((key) => <ScreenSpace key={key} depth={1} />),
  'Anchor inside': each((key, spot, mesh) => (
    <Anchor key={key} {...place(spot)} margin="16px" align="inside">
      {mesh}
    </Anchor>
  )),
  Fit: each((key, spot, mesh) => (
    <Fit key={key} {...place(spot)} width="40px">
      {mesh}
    </Fit>
  )),
  'Fit, no billboard': each((key, spot, mesh) => (
    <Fit key={key} {...place(spot)} width="40px" billboard={false}>
      {mesh}
    </Fit>
  )),

  Tether: each((key, { u, v }, mesh) => (
    <group key={key} position={[u, v, 0]}>
      {mesh}
      <Tether y="top" unit="24px" overflow="flip">
        {mesh}
      </Tether>
    </group>
  )),

  'a bit of everything': (count) =>
    each((key, spot, mesh) => (
      <Region key={key} margin="5%">
        <Anchor
          {...place(spot)}
          margin={0.1}
          unit="20px"
          align="inside"
          bounds="sphere"
          measure="frame"
          smoothTime={0.2}
        >
          <Stack>
            <ResponsiveGroup scale={2}>{mesh}</ResponsiveGroup>
            <sprite />
          </Stack>
        </Anchor>
      </Region>
    ))(count / 10),
}
