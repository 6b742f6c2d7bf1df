// Where three itself draws things. Nothing here uses the library.
import { Box3, Matrix4, Vector3 } from 'three'
import { expect } from 'vitest'
import { vertexPosition } from './versions.js'

function toPixel(point, { camera, size }) {
  point.project(camera)
  return [((point.x + 1) / 2) * size.width, ((1 - point.y) / 2) * size.height]
}

/** Reads the matrices that the last frame was drawn with, and updates none. */
export function pixelOf(object, state, local = [0, 0, 0]) {
  return toPixel(new Vector3(...local).applyMatrix4(object.matrixWorld), state)
}

/** The rectangle around every vertex below `root`. */
export function projectedRect(root, state) {
  const rect = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
  const point = new Vector3()
  const instance = new Matrix4()
  root.traverseVisible((object) => {
    const position = object.geometry?.attributes.position
    for (let n = 0; position && n < (object.isInstancedMesh ? object.count : 1); n++) {
      if (object.isInstancedMesh) object.getMatrixAt(n, instance)
      else instance.identity()
      for (let i = 0; i < position.count; i++) {
        if (object.isMesh) vertexPosition(object, i, point)
        else point.fromBufferAttribute(position, i)
        const [x, y] = toPixel(point.applyMatrix4(instance).applyMatrix4(object.matrixWorld), state)
        rect.left = Math.min(rect.left, x)
        rect.right = Math.max(rect.right, x)
        rect.top = Math.min(rect.top, y)
        rect.bottom = Math.max(rect.bottom, y)
      }
    }
  })
  return { ...rect, width: rect.right - rect.left, height: rect.bottom - rect.top }
}

/** The rectangle of the object with this name in a mounted scene. */
export const rectIn = (scene, name = 'm') => projectedRect(scene.find(name), scene.state)

/** The box around a skinned or morphed mesh, in the world. */
export function posedBox(mesh) {
  return new Box3().setFromPoints(
    Array.from({ length: mesh.geometry.attributes.position.count }, (_, i) =>
      vertexPosition(mesh, i, new Vector3()).applyMatrix4(mesh.matrixWorld),
    ),
  )
}

/** Every number in `expected`, an array or an object, is in `actual` within `tolerance`. */
export function expectNear(actual, expected, tolerance = 0.01) {
  for (const [key, value] of Object.entries(expected)) {
    expect(
      Math.abs(actual[key] - value),
      `${key} is ${actual[key]}, not ${value}`,
    ).toBeLessThanOrEqual(tolerance)
  }
}

/** The promise for silhouettes, in pixels. */
export const EXACT = 0.5
/** The rasteriser moves each corner to a grid this fine, in pixels, before it fills whole pixels. */
export const SUBPIXEL = 1 / 16
