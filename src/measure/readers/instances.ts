import type { InstancedMesh } from 'three'
import { Copies } from '../shapes/Copies.js'
import type { Shape } from '../shapes/Shape.js'
import { Upload } from './Upload.js'

class Reading {
  readonly shape = new Copies(new Float32Array(0))
  readonly upload = new Upload()
  count = 0
  /** The `revision` of the shape that the instances are copies of. */
  revision = 0
  /** Whether a frame has drawn the matrices since they were read. */
  drawn = false
}

const readings = /* @__PURE__ */ new WeakMap<InstancedMesh, Reading>()

/**
 * The instances of `base`. Only the matrices are read, as uikit's meshes have no `getMatrixAt`.
 *
 * @param drawn Whether a picture follows.
 */
export function readInstances(mesh: InstancedMesh, base: Shape, drawn: boolean): Shape {
  let reading = readings.get(mesh)
  if (!reading) readings.set(mesh, (reading = new Reading()))
  const { shape } = reading
  const { instanceMatrix } = mesh
  const count = Math.min(mesh.count, instanceMatrix.count)
  if (
    reading.upload.changed(instanceMatrix) ||
    count !== reading.count ||
    base.revision !== reading.revision ||
    // Until their first upload, matrices can be set without `needsUpdate`, as effects often do.
    (drawn && !reading.drawn)
  ) {
    reading.count = count
    reading.revision = base.revision
    reading.drawn = drawn
    shape.begin()
    if (shape.data.length < 12 * count) shape.data = new Float32Array(12 * count).fill(NaN)
    for (let i = 0; i < count; i++) shape.put(base, instanceMatrix.array, 16 * i)
    shape.end()
  }
  return shape
}
