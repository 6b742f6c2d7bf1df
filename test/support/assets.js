import { useGLTF } from '@react-three/drei'

export { default as font } from '@fontsource/inter/files/inter-latin-700-normal.woff'
export { default as suzi } from '@pmndrs/assets/models/suzi.glb'

export function serveDraco() {
  useGLTF.setDecoderPath('/node_modules/three/examples/jsm/libs/draco/gltf/')
}
