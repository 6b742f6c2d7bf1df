import type { DataTexture, Mesh } from 'three'
import { Signature } from '../../graph/Signature.js'
import { Copies } from '../shapes/Copies.js'
import type { Shape } from '../shapes/Shape.js'
import { select, selected } from './drawnVertices.js'
import type { Range } from './drawnVertices.js'
import { readGeometry } from './geometry.js'

type Instances = { active: boolean; visible: boolean; geometryIndex: number }[]

/** three lists a batch's instances only here; its public getters throw on a deleted one. */
interface Batch extends Mesh {
  _instanceInfo?: Instances
  _geometryInfo?: Range[]
  /** The same two before three 0.170. */
  _drawInfo?: Instances
  _drawRanges?: Range[]
  _matricesTexture?: DataTexture | null
}

const readings = /* @__PURE__ */ new WeakMap<
  Batch,
  { shape: Copies; signature: Signature; bases: Shape[] }
>()

/** The visible instances of a `BatchedMesh`. undefined for any other mesh. */
export function readBatch(mesh: Batch, drawn: boolean): Shape | undefined {
  const { geometry, _matricesTexture: matrices } = mesh
  const instances = matrices && (mesh._instanceInfo ?? mesh._drawInfo)
  if (!instances) return
  let reading = readings.get(mesh)
  if (!reading)
    readings.set(mesh, (reading = { shape: new Copies(), signature: new Signature(), bases: [] }))
  const { shape, signature, bases } = reading

  const ranges = (mesh._geometryInfo ?? mesh._drawRanges)!
  for (let i = 0; i < ranges.length; i++) {
    // `readGeometry` reads whichever ranges have last been selected.
    selected.length = 0
    select(geometry, ranges[i]!)
    signature.value((bases[i] = readGeometry(geometry, ranges[i]!, drawn)).revision)
  }
  signature.value(matrices)
  signature.value(matrices.version)
  for (let i = 0; i < instances.length; i++) {
    const { active, visible, geometryIndex } = instances[i]!
    signature.value(active && visible && geometryIndex)
  }
  if (signature.end()) {
    shape.begin()
    for (let i = 0; i < instances.length; i++) {
      const { active, visible, geometryIndex } = instances[i]!
      if (active && visible) shape.put(bases[geometryIndex]!, matrices.image.data!, 16 * i)
    }
    shape.end()
  }
  return shape
}
