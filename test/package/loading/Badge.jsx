import { useTexture } from '@react-three/drei'

export default function Badge() {
  return (
    <mesh name="badge">
      <planeGeometry />
      <meshBasicMaterial map={useTexture('/cloud.webp')} />
    </mesh>
  )
}
