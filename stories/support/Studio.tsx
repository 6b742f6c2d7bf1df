import type { ReactElement } from 'react'

/** A warm key light, a soft fill and two coloured rims. */
export function Studio(): ReactElement {
  return (
    <>
      <hemisphereLight args={['#ffffff', '#5b4b9e', 1.3]} />
      <directionalLight position={[3, 5, 6]} intensity={2.4} color="#fff1e0" />
      <directionalLight position={[-6, 2, -3]} intensity={3} color="#7aa2ff" />
      <directionalLight position={[6, -1, -4]} intensity={2} color="#ff7ac8" />
    </>
  )
}
