import { useGLTF } from '@react-three/drei'
import * as THREE from 'three'
import { suzi } from '../../support/assets.js'
import { Marker } from '../../support/browser.jsx'

export function Suzi({ color, url = suzi, ...props }) {
  const { nodes } = useGLTF(url)
  return (
    <group {...props} dispose={null}>
      <Marker name="model" geometry={nodes.mesh.geometry} color={color} />
    </group>
  )
}
const shaped = (geometry) => (props) => <Marker geometry={geometry} {...props} />
export const SHAPES = {
  sphere: shaped(new THREE.SphereGeometry(0.6, 64, 32)),
  'torus knot': shaped(new THREE.TorusKnotGeometry(0.35, 0.1, 128, 16)),
  'deep box': shaped(new THREE.BoxGeometry(0.5, 0.5, 1.4)),
  'glTF model': (props) => <Suzi scale={0.6} {...props} />,
}

export const oblique = { frameloop: 'demand', camera: { fov: 75, position: [3, 2, 5] } }
