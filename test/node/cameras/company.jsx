import { FitCamera } from 'r3f-responsive'
import { Square } from '../../support/scene.jsx'

export const stateOf = ({ fov = 0, zoom, near, far, position }) => [
  fov,
  zoom,
  near,
  far,
  ...position,
]

export const framed = (props) => (
  <FitCamera key="fit" {...props}>
    <Square name="m" />
  </FitCamera>
)
