import { useFrame, useThree } from '@react-three/fiber'
import { EffectComposer, Noise } from '@react-three/postprocessing'
import { Anchor, Fit, Stack, Tether } from 'r3f-responsive'
import { Suspense, useMemo } from 'react'
import * as THREE from 'three'
import { SSAARenderPass } from 'three/examples/jsm/postprocessing/SSAARenderPass.js'
import { describe, expect, it } from 'vitest'
import { frames, Marker, show, until } from '../../support/browser.jsx'
import { use } from '../../support/versions.js'
import { takeWarnings } from '../../support/warnings.js'
import { expectNear } from '../../support/witness.js'

const DEMAND = { frameloop: 'demand' }
const wide = new THREE.PlaneGeometry(4, 1)
const find = async (canvas, color = 'red') => (await canvas.picture()).find(color)

function Takeover({ run }) {
  useFrame(run, 1)
}

it('a demand canvas shows new content that loads together with a composer', async () => {
  let finish
  const loading = new Promise((resolve) => (finish = resolve))
  const Late = ({ children }) => (use(loading), children)
  const canvas = await show(
    <Fit>
      <Marker color="blue" />
      <Suspense>
        <Late>
          <Marker geometry={wide} position-z={0.001} />
          <EffectComposer multisampling={0}>
            <Noise opacity={0} />
          </EffectComposer>
        </Late>
      </Suspense>
    </Fit>,
    400,
    300,
    DEMAND,
  )
  await canvas.idle()
  let last
  canvas.onDrawn((picture) => (last = picture.find('red')))
  finish()
  await until(() => expect(last).toBeTruthy())
  await canvas.idle()
  expectNear(last, { width: 400, height: 100 }, 1)
})

it('a HUD on a layer of its own is in its corner in the first frame', async () => {
  const rects = []
  const run = ({ gl, scene, camera }) => {
    for (const layer of [0, 1]) {
      gl.autoClear = !layer
      camera.layers.set(layer)
      gl.render(scene, camera)
    }
    camera.layers.set(0)
  }
  const canvas = await show(<Takeover run={run} />, 400, 300, DEMAND)
  await canvas.idle()
  canvas.onDrawn((picture) => rects.push(picture.find('red')))
  canvas.update(
    <>
      <Takeover run={run} />
      <Anchor x="left" y="top" margin="16px" align="inside" unit="40px">
        <Marker layers-mask={2} />
      </Anchor>
    </>,
  )
  await until(() => expect(rects).not.toEqual([]))
  await canvas.idle()
  for (const rect of rects) expectNear(rect, { left: 16, top: 16 })
})

it('SSAARenderPass smooths the edges of a Fit', async () => {
  function Smoothing() {
    const { scene, camera } = useThree()
    const [pass, buffer] = useMemo(
      () => [
        Object.assign(new SSAARenderPass(scene, camera), { sampleLevel: 2, renderToScreen: true }),
        new THREE.WebGLRenderTarget(400, 300),
      ],
      [scene, camera],
    )
    useFrame(({ gl }) => pass.render(gl, buffer, buffer), 1)
  }
  const canvas = await show(
    <>
      <Fit margin="16px">
        <Marker rotation-z={0.3} />
      </Fit>
      <Smoothing />
    </>,
    400,
    300,
    DEMAND,
  )
  await canvas.idle()
  const { data } = await canvas.picture()
  expect(data.filter((red, i) => i % 4 === 0 && red > 30 && red < 225).length).toBeGreaterThan(300)
})

it('picking one pixel on the GPU hits a Fit only where it is drawn', async () => {
  const canvas = await show(
    <Fit width="100px" x="left">
      <Marker />
    </Fit>,
    400,
    300,
    DEMAND,
  )
  await canvas.idle()
  const { gl, scene, camera } = canvas.state
  const target = new THREE.WebGLRenderTarget(1, 1)
  const pick = ([x, y]) => {
    const pixel = new Uint8Array(4)
    camera.setViewOffset(400, 300, x, y, 1, 1)
    gl.setRenderTarget(target)
    gl.render(scene, camera)
    gl.readRenderTargetPixels(target, 0, 0, 1, 1, pixel)
    gl.setRenderTarget(null)
    camera.clearViewOffset()
    return pixel[0] > 128
  }
  const spots = [
    [50, 150],
    [110, 150],
    [50, 90],
    [95, 195],
  ]
  expect(spots.map(pick)).toEqual([true, false, false, true])
})

it.for(['logarithmicDepthBuffer', 'reversedDepthBuffer'])(
  'a backdrop stays behind a planet, with %s',
  async (flag, { skip }) => {
    const canvas = await show(
      <>
        <Marker position-z={-2e5} scale={1e5} />
        <Fit mode="cover" depth="back">
          <Marker color="blue" />
        </Fit>
      </>,
      400,
      300,
      { gl: { [flag]: true, antialias: false }, camera: { near: 0.1, far: 1e9 } },
    )
    if (!canvas.state.gl.capabilities[flag]) skip()
    await frames(3)
    const [planet, backdrop] = [await find(canvas), await find(canvas, 'blue')]
    expect(planet.count).toBeGreaterThan(9000)
    expect(planet.count + backdrop.count).toBe(400 * 300)
  },
)

describe.each([
  ['Tether', (props) => <Tether unit="100px" {...props} />],
  ['Stack', Stack],
])('%s', (_, Layout) => {
  it('hands its renderOrder to its children', async () => {
    const painted = (color, scale) => (
      <mesh scale={scale}>
        <planeGeometry />
        <meshBasicMaterial color={color} depthTest={false} />
      </mesh>
    )
    const ui = (order) => (
      <>
        <Layout renderOrder={order}>{painted('red', 1)}</Layout>
        <group renderOrder={1}>{painted('blue', 20)}</group>
      </>
    )
    const canvas = await show(ui(0), 400, 300)
    expect(await find(canvas)).toBe(null)
    canvas.update(ui(2))
    await frames(2)
    expect(await find(canvas)).not.toBe(null)
  })
})

it('what is in front casts no shadow on the world', async () => {
  const ui = (hud) => (
    <>
      <directionalLight
        castShadow
        position={[0, 0, 9]}
        intensity={9}
        shadow-mapSize={[2048, 2048]}
      />
      <mesh receiveShadow scale={30}>
        <planeGeometry />
        <meshLambertMaterial />
      </mesh>
      <Anchor x="left" y="top" align="inside" unit="100px" depth="front">
        <mesh castShadow={hud}>
          <boxGeometry />
        </mesh>
      </Anchor>
    </>
  )
  const canvas = await show(ui(false), 400, 300, { shadows: 'basic', camera: { near: 1 } })
  const { count } = await find(canvas, 'white')
  canvas.update(ui(true))
  await frames(2)
  expect(await find(canvas, 'white')).toMatchObject({ count })
})

it('a demand canvas warns of content that has outgrown its measure, and draws no frame for that', async () => {
  const ui = (scale) => (
    <Fit>
      <Marker scale={scale} />
    </Fit>
  )
  const canvas = await show(ui(1), 400, 300, DEMAND)
  await canvas.idle()
  const { frame } = canvas.state.gl.info.render
  canvas.update(ui(2))
  await until(() => expect(takeWarnings()).toEqual([expect.stringContaining('resetKey')]))
  expect(canvas.state.gl.info.render.frame - frame).toBeLessThan(4)
})

it('on a demand canvas, a hover long after a change of content is no entrance', async () => {
  const ui = (resetKey) => (
    <Fit name="fit" resetKey={resetKey}>
      <Marker name="m" />
    </Fit>
  )
  const canvas = await show(ui(0), 400, 300, DEMAND)
  await canvas.idle()
  canvas.update(ui(1))
  await canvas.idle()
  await new Promise((resolve) => setTimeout(resolve, 400))
  const [fit, mesh] = ['fit', 'm'].map((name) => canvas.state.scene.getObjectByName(name))
  const scale = fit.scale.x
  for (let step = 1; step <= 10; step++) {
    mesh.scale.setScalar(1 + step / 50)
    await canvas.picture()
  }
  await canvas.idle()
  expect(fit.scale.x).toBe(scale)
})
