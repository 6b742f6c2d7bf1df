import type { BufferGeometry } from 'three'
import { Vertices } from '../shapes/Vertices.js'
import { readSelected, selected } from './drawnVertices.js'
import { Upload } from './Upload.js'

class Reading {
  readonly shape = new Vertices()
  readonly position = new Upload()
  readonly index = new Upload()
  bounds: number[] = []
  /** Of the vertices as they were read, until a frame has drawn them. */
  checksum: number | undefined
}

const readings = /* @__PURE__ */ new WeakMap<object, Reading>()

/**
 * The selected vertices of a geometry. They are read once, for all their users, until they change.
 *
 * @param owner Stands for the selection.
 * @param drawn Whether a picture follows.
 */
export function readGeometry(geometry: BufferGeometry, owner: object, drawn: boolean): Vertices {
  let reading = readings.get(owner)
  if (!reading) readings.set(owner, (reading = new Reading()))
  const { bounds } = reading
  let stale = bounds.length !== selected.length
  for (let i = 0; i < bounds.length; i++) stale ||= bounds[i] !== selected.bounds[i]
  if (reading.position.changed(geometry.attributes.position)) stale = true
  if (reading.index.changed(geometry.index)) stale = true
  // Until its first upload, a geometry can be edited without `needsUpdate`, as effects often do.
  if (drawn && reading.checksum !== undefined) {
    stale ||= reading.checksum !== checksumOf(geometry)
    reading.checksum = undefined
  }
  if (stale) {
    reading.bounds = selected.bounds.slice(0, selected.length)
    if (!drawn) reading.checksum = checksumOf(geometry)
    readSelected(geometry, reading.shape)
  }
  return reading.shape
}

/** Of a few dozen numbers, spread over the geometry and over x, y and z. */
function checksumOf({ attributes }: BufferGeometry): number {
  const array = attributes.position?.array ?? []
  const step = 3 * Math.floor(array.length / 100) + 1
  let sum = 0
  for (let i = 0; i < array.length; i += step) sum += (array[i] || 0) * (i + 0.7)
  return sum
}
