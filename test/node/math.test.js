import {
  distanceToPlane,
  pointOnPlane,
  rangeIndex,
  screenRect,
  visiblePlane,
} from 'r3f-responsive/math'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { CAMERAS, makeCamera } from '../support/cameras.js'
import { expectNear, projectedRect } from '../support/witness.js'

const size = { width: 800, height: 600 }

describe.each(CAMERAS)('camera: %s', (name) => {
  it('pointOnPlane projects back to u and v, at its distance', () => {
    const camera = makeCamera(name, 800, 600)
    const point = pointOnPlane(camera, 0.2, 0.9, 7)
    expect(distanceToPlane(camera, point)).toBeCloseTo(7, 9)
    expectNear(point.project(camera), { x: -0.6, y: -0.8 }, 1e-9)
  })

  it('visiblePlane ends at the corners of the screen', () => {
    const camera = makeCamera(name, 800, 600)
    const { left, top, right, bottom, width } = visiblePlane(camera, 7)
    const ndc = (x, y) => new THREE.Vector3(x, y, -7).applyMatrix4(camera.projectionMatrix)
    expectNear(ndc(left, top), { x: -1, y: 1 }, 1e-9)
    expectNear(ndc(right, bottom), { x: 1, y: -1 }, 1e-9)
    expect(width).toBeCloseTo(right - left, 9)
  })

  it('screenRect is the rectangle of the projected vertices', () => {
    const camera = makeCamera(name, 800, 600)
    const mesh = new THREE.Mesh(new THREE.TorusKnotGeometry())
    mesh.rotation.set(1, 2, 3)
    expectNear(screenRect(mesh, camera, size), projectedRect(mesh, { camera, size }), 1e-6)
  })
})

it('takes depth along the view axis, not the straight line', () => {
  expect(distanceToPlane(makeCamera('panned', 800, 600), new THREE.Vector3())).toBe(5)
})

it('sees a camera whose matrix is set by hand', () => {
  const camera = makeCamera('plain', 800, 600)
  camera.matrixAutoUpdate = false
  camera.matrix.makeTranslation(0, 0, 3)
  expect(distanceToPlane(camera, new THREE.Vector3())).toBe(3)
})

it('writes into a target, and leaves it alone while the projection is NaN', () => {
  const camera = makeCamera('plain', 800, 600)
  const plane = visiblePlane(camera, 1)
  expect(visiblePlane(camera, 2, plane)).toBe(plane)
  const before = { ...plane }
  expect(visiblePlane(makeCamera('plain', 0, 0), 2, plane)).toEqual(before)
  expect(pointOnPlane(makeCamera('plain', 0, 0), 0, 0, 1).toArray()).toEqual([0, 0, 0])
})

it.each([
  [true, [0, 1, 1, 2, 2]],
  [false, [0, 0, 1, 1, 2]],
])('rangeIndex with useMin %s agrees with the table', (useMin, expected) => {
  expect([0, 0.5, 0.75, 1, 9].map((value) => rangeIndex(value, [0.5, 1], useMin))).toEqual(expected)
  expect(rangeIndex(3, [], useMin)).toBe(0)
})

describe('screenRect', () => {
  // 100 px per unit, with the origin in the middle.
  const camera = Object.assign(new THREE.OrthographicCamera(-4, 4, 3, -3, 0.1, 100))
  camera.position.z = 10

  it('is null for what is empty, hidden or behind the camera', () => {
    const behind = new THREE.Mesh(new THREE.BoxGeometry()).translateZ(20)
    const hidden = Object.assign(new THREE.Mesh(new THREE.BoxGeometry()), { visible: false })
    for (const object of [new THREE.Group(), behind, hidden])
      expect(screenRect(object, camera, size)).toBeNull()
  })

  it('cuts at the near plane what reaches behind the camera', () => {
    const floor = new THREE.Mesh(new THREE.PlaneGeometry(2, 100).rotateX(-Math.PI / 2)).translateY(
      -1,
    )
    const rect = screenRect(floor, makeCamera('plain', 800, 600), size)
    expect(rect.top).toBeGreaterThan(300)
    expect(rect.bottom).toBeGreaterThan(600)
  })

  it('counts only the vertices that are drawn', () => {
    const points = [0, 1, 2, 3].map((x) => new THREE.Vector3(x, x, 0))
    const line = new THREE.Line(new THREE.BufferGeometry().setFromPoints(points))
    line.geometry.setDrawRange(0, 2)
    expectNear(screenRect(line, camera, size), { left: 400, right: 500 })
    line.geometry.setIndex([1, 2])
    expectNear(screenRect(line, camera, size), { left: 500, right: 600 })
  })

  it.runIf(THREE.BatchedMesh)('follows a batch as instances hide and go', () => {
    const batch = new THREE.BatchedMesh(3, 100, 100)
    const ids = [1, 2].map((side) => batch.addGeometry(new THREE.PlaneGeometry(side, side)))
    for (const [id, x] of [
      [0, -2],
      [1, 0],
      [0, 3],
    ]) {
      batch.setMatrixAt(batch.addInstance(ids[id]), new THREE.Matrix4().makeTranslation(x, 0, 0))
    }
    expectNear(screenRect(batch, camera, size), { left: 150, right: 750, height: 200 })
    // Older three can only hide one.
    if (batch.deleteInstance) batch.deleteInstance(0)
    else batch.setVisibleAt(0, false)
    batch.setVisibleAt(1, false)
    expectNear(screenRect(batch, camera, size), { left: 650, right: 750, height: 100 })
  })

  it('turns a sprite to the camera, by its centre and its own rotation', () => {
    const sprite = new THREE.Sprite(new THREE.SpriteMaterial({ rotation: Math.PI / 2 }))
    sprite.scale.set(2, 1, 1)
    sprite.center.set(0, 0)
    sprite.rotation.y = 1
    expectNear(screenRect(sprite, camera, size), { left: 300, right: 400, top: 100, bottom: 300 })
  })

  it('applies morph targets', () => {
    const geometry = new THREE.PlaneGeometry()
    geometry.morphAttributes.position = [new THREE.PlaneGeometry(3, 3).attributes.position]
    const mesh = new THREE.Mesh(geometry)
    mesh.morphTargetInfluences[0] = 0.5
    expectNear(screenRect(mesh, camera, size), { width: 200 })
  })

  it.each([
    ['a dense sphere', () => new THREE.SphereGeometry(1, 400, 300)],
    [
      'a dense knot without an index',
      () => new THREE.TorusKnotGeometry(1, 0.3, 400, 24).toNonIndexed(),
    ],
    [
      'a slanted rod',
      () => new THREE.CylinderGeometry(0.05, 0.05, 4, 200, 200).rotateX(0.8).rotateZ(0.7),
    ],
    ['a flat disc', () => new THREE.RingGeometry(0, 1, 300, 200)],
    ['a very flat cone', () => new THREE.ConeGeometry(1, 0.04, 100, 30).rotateX(0.5)],
  ])('is within 0.5 %% for %s, from every side', (_, make) => {
    const mesh = new THREE.Mesh(make())
    const camera = makeCamera('plain', 800, 600)
    for (let i = 0; i < 12; i++) {
      mesh.rotation.set(i * 0.9, i * 1.7, i * 0.4)
      const rect = screenRect(mesh, camera, size)
      expectNear(
        rect,
        projectedRect(mesh, { camera, size }),
        Math.max(rect.width, rect.height) / 200,
      )
    }
  })
})

it('rangeIndex refuses a boundary that is not a number', () => {
  expect(() => rangeIndex(2, ['16/9'])).toThrow('rangeIndex() values has "16/9": use numbers.')
})

it('screenRect leaves out a mesh only if none of its materials is visible', () => {
  const camera = new THREE.PerspectiveCamera().translateZ(5)
  const materials = [false, true].map((visible) => new THREE.MeshBasicMaterial({ visible }))
  const mesh = new THREE.Mesh(new THREE.BoxGeometry(), materials)
  expect(screenRect(mesh, camera, size)).not.toBeNull()
  materials[1].visible = false
  expect(screenRect(mesh, camera, size)).toBeNull()
})

describe('screenRect of a huge geometry', () => {
  const camera = new THREE.PerspectiveCamera(75, 4 / 3).translateZ(5)
  const knot = () => new THREE.TorusKnotGeometry(1, 0.3, 500, 50).rotateX(1)
  const withStrays = (geometry) => {
    const { array } = geometry.attributes.position
    return new THREE.BufferGeometry().setAttribute(
      'position',
      new THREE.Float32BufferAttribute([9, 9, 0, ...array, -9, -9, 0], 3),
    )
  }

  it.each([
    [
      'interleaved',
      () => {
        const { array } = knot().attributes.position
        const mixed = Float32Array.from({ length: (array.length / 3) * 5 }, (_, i) =>
          i % 5 < 2 ? 9 : array[Math.floor(i / 5) * 3 + (i % 5) - 2],
        )
        return new THREE.BufferGeometry().setAttribute(
          'position',
          new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(mixed, 5), 3, 2),
        )
      },
    ],
    [
      'quantized',
      () => {
        const array = Int16Array.from(knot().attributes.position.array, (value) => value * 16384)
        const geometry = new THREE.BufferGeometry().setAttribute(
          'position',
          new THREE.BufferAttribute(array, 3, true),
        )
        return Object.assign(geometry, { userData: { scale: 2 } })
      },
    ],
    [
      'with vertices that its index leaves out',
      () => withStrays(knot()).setIndex([...knot().index.array].map((i) => i + 1)),
    ],
    [
      'with vertices outside its draw range',
      () => {
        const geometry = withStrays(knot())
        geometry.setDrawRange(1, geometry.attributes.position.count - 2)
        return geometry
      },
    ],
    [
      'with vertices that are not finite',
      () => {
        const geometry = withStrays(knot())
        const { position } = geometry.attributes
        position.setZ(0, NaN).setZ(position.count - 1, Infinity)
        return geometry
      },
    ],
  ])('%s', (_, make) => {
    const mesh = new THREE.Mesh(make())
    mesh.scale.setScalar(mesh.geometry.userData.scale ?? 1)
    const rect = screenRect(mesh, camera, size)
    expectNear(rect, projectedRect(new THREE.Mesh(knot()), { camera, size }), 1)
  })
})
