import { useGLTF } from '@react-three/drei'
import { DefaultLoadingManager, REVISION } from 'three'

export { default as font } from '@fontsource/inter/files/inter-latin-700-normal.woff'
export { default as suzi } from '@pmndrs/assets/models/suzi.glb'

export function serveDraco() {
  const path = `/node_modules/three/examples/${REVISION < 148 ? 'js' : 'jsm'}/libs/draco/gltf/`
  if (useGLTF.setDecoderPath) useGLTF.setDecoderPath(path)
  // Older drei cannot be told, and would ask a CDN.
  else DefaultLoadingManager.setURLModifier((url) => url.replace(/^https:.*\/(?=draco_)/, path))
}
