import { Vector3 } from 'three'
import type { BufferGeometry, InstancedBufferGeometry } from 'three'
import { cornerOf } from '../shapes/cornerOf.js'
import { Vertices } from '../shapes/Vertices.js'
import { Upload } from './Upload.js'

const readings = /* @__PURE__ */ new WeakMap<
  BufferGeometry,
  { shape: Vertices; upload: Upload; count: number }
>()
const start = /* @__PURE__ */ new Vector3()
const end = /* @__PURE__ */ new Vector3()

/**
 * Geometry whose vertices say nothing of where it is drawn. A fat line counts by its segments.
 * troika's text and buffers that live on the GPU count by their `boundingBox`.
 *
 * @returns undefined for any other geometry.
 */
export function readShaderPlaced(geometry: BufferGeometry): Vertices | undefined {
  const { attributes, boundingBox } = geometry
  const { isInstancedBufferGeometry, instanceCount } = geometry as InstancedBufferGeometry
  if (!isInstancedBufferGeometry && attributes.position?.array) return
  const { instanceStart, instanceEnd } = attributes
  if (!boundingBox && !instanceEnd) return

  let reading = readings.get(geometry)
  if (!reading)
    readings.set(geometry, (reading = { shape: new Vertices(), upload: new Upload(), count: 0 }))
  const { shape } = reading
  if (instanceStart && instanceEnd) {
    const count = Math.min(instanceCount, instanceStart.count)
    if (!reading.upload.changed(instanceStart) && count === reading.count) return shape
    shape.begin(2 * (reading.count = count))
    for (let i = 0; i < count; i++) {
      // A segment of no length is not drawn. drei's `Segments` fills its spare room with those.
      if (
        start.fromBufferAttribute(instanceStart, i).equals(end.fromBufferAttribute(instanceEnd, i))
      )
        continue
      shape.put(start)
      shape.put(end)
    }
  } else {
    shape.begin(8)
    if (instanceCount !== 0) for (let i = 0; i < 8; i++) shape.put(cornerOf(boundingBox!, i, start))
  }
  shape.end()
  return shape
}
