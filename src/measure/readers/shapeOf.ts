import type { InstancedMesh, Line, Mesh, Object3D, Points, Sprite } from 'three'
import type { Shape } from '../shapes/Shape.js'
import { readBatch } from './batch.js'
import { isSolid, selectDrawn } from './drawnVertices.js'
import { readGeometry, cachedWholeGeometry } from './geometry.js'
import { readInstances } from './instances.js'
import { readShaderPlaced } from './shaderPlaced.js'

type Flags = Partial<Pick<Line, 'isLine'> & Pick<Points, 'isPoints'> & Pick<Sprite, 'isSprite'>>

/**
 * What `object` itself draws, in its own coordinates, before any skinning or morphing. The shape's
 * `revision` says when that has changed.
 *
 * @param drawn Whether a picture follows.
 * @param shadows Whether a material that shows only shadows counts.
 */
export function shapeOf(object: Object3D, drawn: boolean, shadows: boolean): Shape | undefined {
  const shape = singleShapeOf(object, drawn, shadows)
  if (!shape || !(object as InstancedMesh).isInstancedMesh) return shape
  const instances = readInstances(object as InstancedMesh, shape, drawn)
  return instances.count ? instances : undefined
}

/** The same, but of an `InstancedMesh` it gives one instance. */
export function singleShapeOf(
  object: Object3D,
  drawn: boolean,
  shadows: boolean,
): Shape | undefined {
  const mesh = object as Mesh & Flags
  // As in the renderer, the flags decide. drei's `Point` has a `geometry`, but draws nothing itself.
  if (!(mesh.isMesh || mesh.isLine || mesh.isPoints || mesh.isSprite)) return
  const { geometry, material } = mesh
  if (!geometry) return
  if (
    Array.isArray(material)
      ? !material.some(isSolid)
      : !(shadows ? material?.visible : isSolid(material))
  )
    return
  const shape =
    readBatch(mesh, drawn) ??
    (Array.isArray(material) ? undefined : cachedWholeGeometry(geometry)) ??
    readShaderPlaced(geometry) ??
    readGeometry(geometry, selectDrawn(mesh), drawn)
  return shape.count ? shape : undefined
}
