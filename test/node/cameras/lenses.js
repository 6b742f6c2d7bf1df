/** With either camera, a 16 × 9 plane fills a canvas of 1920 × 1080. */
export const KINDS = [
  ['perspective', { camera: { fov: 90, position: [0, 0, 4.5] } }],
  ['orthographic', { orthographic: true, camera: { zoom: 120 } }],
]
export const stateOf = ({ fov, zoom, near, far, position, projectionMatrix }) => [
  fov,
  zoom,
  near,
  far,
  ...position,
  ...projectionMatrix.elements,
]
