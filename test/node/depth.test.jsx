import { useFrame } from '@react-three/fiber'
import fc from 'fast-check'
import { Anchor, AnimatedGroup, Fit, ResponsiveGroup, Section, Unmeasured } from 'r3f-responsive'
import { Fragment } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { anyParent, between, CAMERAS, forAll, makeCamera } from '../support/cameras.js'
import { mount, Square } from '../support/scene.jsx'
import { takeWarnings } from '../support/warnings.js'
import { expectNear, projectedRect } from '../support/witness.js'

const deep = new THREE.BoxGeometry(1, 0.6, 2).translate(0.2, 0, 0.3)
const solid = (name) => <mesh name={name} geometry={deep} dispose={null} />

/** Every vertex below the named object, in camera space. */
function verticesOf({ find, camera }, name) {
  const points = []
  find(name).traverse((mesh) => {
    for (let i = 0; i < (mesh.geometry?.attributes.position.count ?? 0); i++) {
      const point = new THREE.Vector3().fromBufferAttribute(mesh.geometry.attributes.position, i)
      points.push(point.applyMatrix4(mesh.matrixWorld).applyMatrix4(camera.matrixWorldInverse))
    }
  })
  return points
}
const depthsOf = (scene, name) => verticesOf(scene, name).map(({ z }) => -z)
const pixelsOf = (scene, name) =>
  verticesOf(scene, name).flatMap((point) => {
    const { x, y } = point.applyMatrix4(scene.camera.projectionMatrix)
    return [400 * x, 300 * y]
  })

function expectAtEnd(scene, name, depth, { near, far } = scene.camera) {
  const depths = depthsOf(scene, name)
  const [edge, least, most] =
    depth === 'front'
      ? [Math.min(...depths), near, near + Math.max(0.1 * near, 4e-4 * far)]
      : [Math.max(...depths), 0.89 * far, far]
  expect(edge).toBeGreaterThan(least)
  expect(edge).toBeLessThan(most)
}

describe.each(['front', 'back'])('depth="%s"', (depth) => {
  const LIMITS = {
    'off-axis matrix': { near: 1, far: 50 },
    'infinite far': { near: 0.1, far: 1.5e5 },
  }

  it.each(CAMERAS)('leaves every vertex on its pixel, and lies at its end: %s', async (name) => {
    const scene = await mount(null, 800, 600, { camera: makeCamera(name, 800, 600) })
    await forAll(
      12,
      {
        parent: anyParent,
        Kind: fc.constantFrom(Anchor, Fit),
        Around: fc.constantFrom(Fragment, Section),
        billboard: fc.boolean(),
        x: between(0, 100),
      },
      async ({ parent, Kind, Around, billboard, x }) => {
        const size = Kind === Fit ? { width: '20px' } : { unit: '10px', align: 'inside' }
        const props = { ...size, billboard, x: `${x}%`, distance: 25 }
        await scene.update(
          <Around>
            <group {...parent}>
              <Kind {...props}>{solid('plain')}</Kind>
              <Kind {...props} depth={depth}>
                {solid('slid')}
              </Kind>
            </group>
          </Around>,
        )
        scene.camera.rotateY(0.001)
        await scene.advance(0)
        expectNear(pixelsOf(scene, 'slid'), pixelsOf(scene, 'plain'))
        if (name !== 'infinite far' || depth === 'front')
          expectAtEnd(scene, 'slid', depth, LIMITS[name])
        else expect(Math.min(...depthsOf(scene, 'slid'))).toBeGreaterThan(1e4)
      },
    )
  })

  it.each([false, true])(
    'keeps flat nodes in the order of their planes, orthographic: %s',
    async (orthographic) => {
      const planes = [9, 7, 0.5, 0, -3, -2000]
      const scene = await mount(
        planes.map((z) => (
          <Fit key={z} z={z} depth={depth}>
            <Square name={`${z}`} />
          </Fit>
        )),
        800,
        600,
        { orthographic },
      )
      const depths = planes.map((z) => depthsOf(scene, `${z}`)[0])
      expect(depths.every((each, i) => !i || each > depths[i - 1])).toBe(true)
    },
  )

  it('clips nothing that moves or is unmeasured', async () => {
    function Spinning() {
      useFrame(({ scene }) => scene.getObjectByName('spun').rotateY(0.3))
      return <AnimatedGroup name="spun">{solid()}</AnimatedGroup>
    }
    const scene = await mount(
      <Fit name="fit" width="100px" depth={depth}>
        <Spinning />
        <Unmeasured>
          <Square position-z={depth === 'front' ? 1.2 : -1.2} />
        </Unmeasured>
      </Fit>,
    )
    for (let i = 0; i < 12; i++) {
      await scene.advance(1 / 60)
      expectAtEnd(scene, 'fit', depth)
    }
  })

  it('keeps the picture of nested layout, and through a transition', async () => {
    const ui = (x, depth) => (
      <Anchor x={x} depth={depth} smoothTime={0.2}>
        <ResponsiveGroup scale={({ visWidth }) => visWidth / 8}>{solid('m')}</ResponsiveGroup>
        <Anchor y="top" align="inside">
          <Square name="nested" />
        </Anchor>
      </Anchor>
    )
    const scenes = [await mount(ui('left')), await mount(ui('left', depth))]
    await scenes[0].update(ui('right'))
    await scenes[1].update(ui('right', depth))
    for (let i = 0; i < 4; i++) {
      for (const scene of scenes) await scene.advance(0.1)
      for (const name of ['m', 'nested'])
        expectNear(...scenes.map((scene) => projectedRect(scene.find(name), scene.state)))
    }
  })
})

it('hides what is in front from other cameras only, and leaves its visible as it was', async () => {
  const seen = []
  function Shadow() {
    useFrame(({ gl, scene }) => gl.render(scene, new THREE.PerspectiveCamera()))
  }
  const scene = await mount(
    <>
      <Anchor name="hud" depth="front" />
      <Anchor name="off" depth="front" visible={false} />
      <Anchor name="backdrop" depth="back" />
      <Shadow />
    </>,
  )
  scene.state.scene.onBeforeRender = (_, { children }) => seen.push(children.map((c) => c.visible))
  await scene.advance(0)
  expect(seen).toEqual([
    [false, false, true],
    [true, false, true],
  ])
})

it('warns of a clamped plane only where its depth shows', async () => {
  await mount(<Anchor z={50} depth="front" unit="9px" />)
  await mount(<Anchor z={50} depth="back" />, 800, 600, { orthographic: true })
  expect(takeWarnings()).toEqual([])
  await mount(<Anchor z={50} depth="front" />)
  expect(takeWarnings()).toEqual([expect.stringContaining('near and far')])
})

it('refuses another value', async () => {
  await expect(mount(<Fit depth="top" />)).rejects.toThrow(
    '<Fit> depth "top" is not valid: use one of ["front", "back"].',
  )
})
