import { CameraControls, OrbitControls } from '@react-three/drei'
import { FitCamera, ResponsiveCamera } from 'r3f-responsive'
import * as THREE from 'three'
import { describe, expect, it } from 'vitest'
import { drag, Marker, show, wheel } from '../../support/browser.jsx'
import { EXACT, expectNear } from '../../support/witness.js'

const PHONE = [196, 420]
const UNDER_URL_BAR = [196, 380]
const DESKTOP = [480, 300]
const MIDDLE = [98, 150]

/** The red rectangle, once the canvas has come to rest. */
async function redRect(canvas) {
  await canvas.idle()
  const { left, top, right, bottom, width, height } = (await canvas.picture()).find('red')
  return { left, top, right, bottom, width, height }
}

describe.each([
  ['OrbitControls', <OrbitControls makeDefault enableDamping={false} />],
  ['CameraControls', <CameraControls makeDefault smoothTime={0.02} draggingSmoothTime={0.02} />],
])('with %s', (_, controls) => {
  const showWith = (scene, size, options) =>
    show(
      <>
        {scene}
        {controls}
      </>,
      ...size,
      { frameloop: 'demand', ...options },
    )

  describe.each([
    ['perspective', {}],
    ['orthographic', { orthographic: true }],
  ])('FitCamera, %s,', (_, options) => {
    async function zoomAndPan(keepZoom) {
      const canvas = await showWith(
        <FitCamera margin="18px" keepZoom={keepZoom}>
          <Marker />
        </FitCamera>,
        PHONE,
        options,
      )
      expectNear(await redRect(canvas), { left: 18, top: 130, width: 160 }, EXACT)
      await wheel(MIDDLE, 4)
      await canvas.idle()
      await drag(MIDDLE, [108, 190], 'right')
      const chosen = await redRect(canvas)
      expect(chosen.width).toBeLessThan(145)
      expect(chosen.top + chosen.height / 2).toBeGreaterThan(240)
      return { canvas, chosen }
    }

    it('keeps a wheel zoom and a pan through a URL bar coming and going, with keepZoom', async () => {
      const { canvas, chosen } = await zoomAndPan(true)
      for (let i = 0; i < 2; i++) {
        await canvas.resizeTo(...UNDER_URL_BAR)
        // The middle of the canvas is 20 px higher.
        const raised = { ...chosen, top: chosen.top - 20, bottom: chosen.bottom - 20 }
        expectNear(await redRect(canvas), raised, EXACT)
        await canvas.resizeTo(...PHONE)
        expectNear(await redRect(canvas), chosen, EXACT)
      }
    })

    it('frames afresh without it', async () => {
      const { canvas } = await zoomAndPan(false)
      await canvas.resizeTo(...UNDER_URL_BAR)
      expectNear(await redRect(canvas), { left: 18, top: 110, width: 160 }, EXACT)
    })
  })

  describe('ResponsiveCamera dolly', () => {
    /** Half the width and height of what fiber's default camera sees at 1440 × 900. */
    const height = 5 * Math.tan(THREE.MathUtils.degToRad(37.5))
    const composed = (
      <>
        <ResponsiveCamera design={[1440, 900]} dolly />
        <Marker scale={[1.6 * height, height, 1]} />
      </>
    )

    it('holds the composition at the camera’s own fov, and tells fiber’s viewport', async () => {
      const canvas = await showWith(composed, DESKTOP)
      expectNear(await redRect(canvas), { left: 120, top: 75, width: 240, height: 150 }, EXACT)
      await canvas.resizeTo(192, 420)
      expectNear(await redRect(canvas), { left: 48, top: 180, width: 96, height: 60 }, EXACT)
      expect(canvas.state.camera.fov).toBe(75)
      expect(canvas.state.viewport.height).toBeCloseTo((height * 420) / 60, 6)
    })

    it('leaves the controls free, and does not drift in 100 resizes', async () => {
      const canvas = await showWith(composed, PHONE)
      const first = await redRect(canvas)
      await wheel(MIDDLE, 4)
      await drag(MIDDLE, [138, 170])
      await drag(MIDDLE, [108, 190], 'right')
      const chosen = await redRect(canvas)
      expect(chosen.width).toBeLessThan(first.width - 15)
      expect(chosen.top).toBeGreaterThan(first.top + 20)
      for (let i = 0; i < 100; i++) {
        canvas.resize(100 + ((i * 37) % 200), 100 + ((i * 53) % 150))
        await new Promise(requestAnimationFrame)
      }
      await canvas.resizeTo(...PHONE)
      expectNear(await redRect(canvas), chosen, EXACT)
    })
  })

  it('ResponsiveCamera lookAt centres a point at each size, and an orbit turns about it', async () => {
    const ball = new THREE.SphereGeometry(0.5)
    const canvas = await showWith(
      <>
        <ResponsiveCamera design={[1440, 900]} dolly lookAt={[3, 1, -2]} />
        <Marker geometry={ball} position={[3, 1, -2]} />
      </>,
      DESKTOP,
    )
    async function expectCentred([width, height]) {
      const rect = await redRect(canvas)
      expectNear([rect.left + rect.right, rect.top + rect.bottom], [width, height], 2 * EXACT)
      return rect.width / width
    }
    const share = await expectCentred(DESKTOP)
    await canvas.resizeTo(...PHONE)
    expectNear([await expectCentred(PHONE)], [share], 2 / PHONE[0])
    const before = canvas.state.camera.position.clone()
    await drag(MIDDLE, [168, 180])
    await expectCentred(PHONE)
    expect(canvas.state.camera.position.distanceTo(before)).toBeGreaterThan(5)
  })
})
