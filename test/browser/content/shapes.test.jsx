import { CameraControls, OrbitControls, Text, useGLTF } from '@react-three/drei'
import { Anchor, Fit, FitCamera, Region, ResponsiveCamera } from 'r3f-responsive'
import { Suspense } from 'react'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { commands } from 'vitest/browser'
import { font, serveDraco, suzi } from '../../support/assets.js'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { expectNear, pixelOf } from '../../support/witness.js'

serveDraco()

function Suzi({ color, url = suzi, ...props }) {
  const { nodes } = useGLTF(url)
  return (
    <group {...props} dispose={null}>
      <Marker name="model" geometry={nodes.mesh.geometry} color={color} />
    </group>
  )
}
const shaped = (geometry) => (props) => <Marker geometry={geometry} {...props} />
const SHAPES = {
  sphere: shaped(new THREE.SphereGeometry(0.6, 64, 32)),
  'torus knot': shaped(new THREE.TorusKnotGeometry(0.35, 0.1, 128, 16)),
  'deep box': shaped(new THREE.BoxGeometry(0.5, 0.5, 1.4)),
  'glTF model': (props) => <Suzi scale={0.6} {...props} />,
}
const CORNERS = {
  red: ['left', 'top'],
  lime: ['right', 'top'],
  blue: ['left', 'bottom'],
  yellow: ['right', 'bottom'],
}
const oblique = { frameloop: 'demand', camera: { fov: 75, position: [3, 2, 5] } }

describe.each(Object.entries(SHAPES))('a %s', (_, Shape) => {
  it.each([
    [360, 840],
    [1920, 540],
  ])('is drawn 16 px from the edges at %i × %i, and fits', async (width, height) => {
    const canvas = await show(null, width, height, oblique)
    const edges = { left: 16, top: 16, right: width - 16, bottom: height - 16 }
    for (const billboard of [true, false]) {
      canvas.update(
        Object.entries(CORNERS).map(([color, [x, y]]) => (
          <Anchor
            key={color}
            name="corner"
            x={x}
            y={y}
            margin="16px"
            align="inside"
            billboard={billboard}
          >
            <Shape color={color} />
          </Anchor>
        )),
      )
      await until(() => expect(canvas.state.scene.getObjectByName('corner').visible).toBe(true))
      let picture = await canvas.picture()
      for (const [color, [x, y]] of Object.entries(CORNERS)) {
        const rect = picture.find(color)
        expectNear(rect, { [x]: edges[x], [y]: edges[y] }, 1)
      }

      canvas.update(
        <Fit name="fit" x="right" y="top" margin="16px" billboard={billboard}>
          <Shape />
        </Fit>,
      )
      await until(() => expect(canvas.state.scene.getObjectByName('fit')).toBeDefined())
      picture = await canvas.picture()
      const rect = picture.find('red')
      expectNear(
        rect,
        {
          right: edges.right,
          top: 16,
          ...(width < height ? { left: 16 } : { bottom: edges.bottom }),
        },
        1,
      )
      expect(
        Math.min(rect.left, rect.top, width - rect.right, height - rect.bottom),
      ).toBeGreaterThanOrEqual(16)
    }
  })
})

it.each([
  [360, 840],
  [1920, 540],
])('cover leaves no pixel uncovered at %i × %i', async (width, height) => {
  const canvas = await show(
    <Fit mode="cover" z={-3}>
      <Marker scale={[4, 3, 1]} />
    </Fit>,
    width,
    height,
    oblique,
  )
  expect((await canvas.picture()).find('red').count).toBe(width * height)
})

describe('late content, on demand, is right in the first frame that shows it', () => {
  async function record(ui) {
    const canvas = await show(null, 600, 400, oblique)
    const rects = []
    canvas.onDrawn((picture) => rects.push(picture.find('red')))
    canvas.update(ui)
    await until(() => expect(rects.at(-1)).toBeTruthy())
    return [canvas, rects]
  }

  it('a glTF model under Suspense', async () => {
    const url = URL.createObjectURL(await (await fetch(suzi)).blob())
    const [, rects] = await record(
      <Anchor x="right" y="bottom" margin="16px" align="inside">
        <Suspense>
          <Suzi url={url} />
        </Suspense>
      </Anchor>,
    )
    expect(rects[0]).toBeNull()
    for (const rect of rects.filter(Boolean)) expectNear(rect, { right: 584, bottom: 384 }, 1)
  })

  it('a Text whose string changes', async () => {
    const ui = (text) => (
      <Anchor x="right" margin="16px" align="inside" unit="24px">
        <Suspense>
          <Text font={font} color="red">
            {text}
          </Text>
        </Suspense>
      </Anchor>
    )
    const [canvas, rects] = await record(ui('HH'))
    canvas.update(ui('HHHHHHHHHHHH'))
    await until(() => expect(rects.at(-1).width).toBeGreaterThan(150))
    // The box of a text includes the space that the font leaves beside its last letter.
    for (const rect of rects.filter(Boolean)) expectNear(rect, { right: 583 }, 1)
  })
})

describe.each([
  ['OrbitControls', OrbitControls],
  ['CameraControls', CameraControls],
])('with %s', (_, Controls) => {
  async function drag() {
    await commands.mouse('move', 300, 200)
    await commands.mouse('down')
    await commands.mouse('move', 380, 230, { steps: 4 })
    await commands.mouse('up')
    await frames(20)
  }

  it.each([false, true])(
    'FitCamera frames into the right half, and they pivot on the model (orthographic: %s)',
    async (orthographic) => {
      const Knot = SHAPES['torus knot']
      const canvas = await show(
        <>
          <Controls makeDefault />
          <Region width="50%" x="right">
            <FitCamera margin="16px">
              <Knot name="knot" position={[7, -3, 2]} />
            </FitCamera>
          </Region>
        </>,
        600,
        400,
        { orthographic, camera: { position: [3, 2, 5] } },
      )
      await frames(10)
      const { camera, scene } = canvas.state
      const direction = () => camera.getWorldDirection(new THREE.Vector3())
      const centre = new THREE.Box3()
        .setFromObject(scene.getObjectByName('knot'), true)
        .getCenter(new THREE.Vector3())
        .toArray()
      const rect = (await canvas.picture()).find('red')
      expectNear([Math.min(rect.left - 316, 584 - rect.right)], [0], 1)
      expectNear(direction(), new THREE.Vector3(-3, -2, -5).normalize(), 1e-6)

      const before = direction()
      await drag()
      expect(direction().angleTo(before)).toBeGreaterThan(0.3)
      expectNear(pixelOf(scene, canvas.state, centre), [450, 200], 0.1)
    },
  )

  it('ResponsiveCamera sets position and zoom, and leaves an orbit alone', async () => {
    const canvas = await show(
      <>
        <ResponsiveCamera position={[0, 0, 9]} design={[1200, 400]} />
        <Controls makeDefault />
      </>,
      600,
      400,
      { orthographic: true },
    )
    await frames(10)
    const { camera } = canvas.state
    expectNear([...camera.position, camera.zoom], [0, 0, 9, 0.5], 1e-6)
    await drag()
    canvas.resize(300, 400)
    await until(() => expect(canvas.state.size.width).toBe(300))
    await frames(3)
    expect(camera.position.x).toBeLessThan(-2)
    expect(camera.zoom).toBe(0.25)
  })
})
