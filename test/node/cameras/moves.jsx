import { OrbitControls } from '@react-three/drei'
import { pixelOf } from '../../support/witness.js'

export const pixelAt = (scene, point) => pixelOf(scene.state.scene, scene.state, point)
export const stateOf = ({ camera, state }) => [
  ...camera.position,
  ...camera.quaternion,
  camera.fov ?? 0,
  camera.zoom,
  camera.far,
  ...(state.controls?.target ?? []),
]
export const controls = (props) => (
  <OrbitControls key="controls" makeDefault enableDamping={false} {...props} />
)
