import * as THREE from 'three'

/** A 1 × 2 × 1 box whose upper half follows the bone "arm", and its lower half the bone "hip". */
export function skinnedBox() {
  const geometry = new THREE.BoxGeometry(1, 2, 1, 1, 4, 1)
  const { position } = geometry.attributes
  const [indices, weights] = [[], []]
  for (let i = 0; i < position.count; i++) {
    const share = (position.getY(i) + 1) / 2
    indices.push(0, 1, 0, 0)
    weights.push(1 - share, share, 0, 0)
  }
  geometry.setAttribute('skinIndex', new THREE.Uint16BufferAttribute(indices, 4))
  geometry.setAttribute('skinWeight', new THREE.Float32BufferAttribute(weights, 4))
  const [hip, arm] = ['hip', 'arm'].map((name) => Object.assign(new THREE.Bone(), { name }))
  const mesh = Object.assign(new THREE.SkinnedMesh(geometry), { name: 'skin' })
  const model = new THREE.Group().add(mesh, hip.add(arm))
  mesh.bind(new THREE.Skeleton([hip, arm]))
  return { model, mesh, hip, arm }
}

export function seeded(seed = 1) {
  return () => (seed = (seed * 16807) % 2147483647) / 2147483647
}
