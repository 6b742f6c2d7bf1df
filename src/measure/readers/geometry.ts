import type { BufferAttribute, BufferGeometry, InstancedBufferGeometry } from 'three'
import { Vertices } from '../shapes/Vertices.js'
import { readSelected, selected } from './drawnVertices.js'
import { versionOf } from './Upload.js'
import type { Attribute } from './Upload.js'

/** A shape, and what it was read from. */
export class Reading {
  readonly shape = new Vertices()
  position: Attribute | undefined
  positionVersion: number | undefined
  index: BufferAttribute | null = null
  indexVersion: number | undefined
  /** The ranges that were selected, as in `selected`. */
  bounds: number[] = []
  /** If there was just one range and it began at 0, its end. Otherwise -1. */
  end = -1
  /** Kept until a frame has drawn the vertices, to notice an edit that comes with no `needsUpdate`. */
  checksum: number | undefined

  /** Whether it was read from the attributes that `geometry` has now, as they are now. */
  isOf({ attributes: { position }, index }: BufferGeometry): boolean {
    return (
      position === this.position &&
      versionOf(position) === this.positionVersion &&
      index === this.index &&
      index?.version === this.indexVersion
    )
  }

  /** Whether it was read from the whole of `geometry` as that is now, and the whole is still drawn. */
  isWholeOf(geometry: BufferGeometry): boolean {
    const { start, count } = geometry.drawRange
    return (
      this.isOf(geometry) &&
      this.checksum === undefined &&
      this.end === (this.index ?? this.position)?.count &&
      start === 0 &&
      count >= this.end
    )
  }
}

const readings = /* @__PURE__ */ new WeakMap<object, Reading>()

/**
 * The selected vertices of a geometry. They are read once, for all their users, until they change.
 *
 * @param owner The key that the result is kept under: the same for all who select the same ranges.
 * @param drawn Whether a picture follows.
 */
export function readGeometry(geometry: BufferGeometry, owner: object, drawn: boolean): Vertices {
  let reading = readings.get(owner)
  if (!reading) readings.set(owner, (reading = new Reading()))
  const { bounds } = reading
  let stale = bounds.length !== selected.length || !reading.isOf(geometry)
  for (let i = 0; i < bounds.length; i++) stale ||= bounds[i] !== selected.bounds[i]
  // Until its first upload, a geometry can be edited without `needsUpdate`, as effects often do.
  if (drawn && reading.checksum !== undefined) {
    stale ||= reading.checksum !== checksumOf(geometry)
    reading.checksum = undefined
  }
  if (stale) {
    reading.bounds = selected.bounds.slice(0, selected.length)
    // An instanced geometry may come to count by its box, so `cachedWholeGeometry` must not give it.
    const isPlain = !(geometry as InstancedBufferGeometry).isInstancedBufferGeometry
    reading.end = isPlain && selected.length === 2 && !selected.bounds[0] ? selected.bounds[1]! : -1
    reading.positionVersion = versionOf((reading.position = geometry.attributes.position))
    reading.indexVersion = (reading.index = geometry.index)?.version
    if (!drawn) reading.checksum = checksumOf(geometry)
    readSelected(geometry, reading.shape)
  }
  return reading.shape
}

/**
 * The vertices of a geometry that is drawn whole and has not changed since it was read. That is nearly
 * every mesh in every frame, and it holds even if the geometry has since freed its arrays.
 */
export function cachedWholeGeometry(geometry: BufferGeometry): Vertices | undefined {
  const reading = readings.get(geometry)
  return reading?.isWholeOf(geometry) ? reading.shape : undefined
}

/** A checksum of a few dozen numbers, spread over the geometry and over x, y and z. */
function checksumOf({ attributes }: BufferGeometry): number {
  const array = attributes.position?.array ?? []
  const step = 3 * Math.floor(array.length / 100) + 1
  let sum = 0
  for (let i = 0; i < array.length; i += step) sum += (array[i] || 0) * (i + 0.7)
  return sum
}
