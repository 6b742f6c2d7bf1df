import { OrthographicCamera, PerspectiveCamera } from '@react-three/drei'
import fc from 'fast-check'
import * as R from 'r3f-responsive'
import { createRef, useState } from 'react'
import { expect, it, vi } from 'vitest'
import { cdp } from 'vitest/browser'
import { frames, Marker, show, until } from '../support/browser.jsx'
import { flushSync } from '../support/versions.js'

const card = createRef()
const Plane = () => <Marker scale={R.useVisiblePlane().unitsPerPixel || 1} />
const PARTS = [
  <R.Anchor
    distance={5}
    key="anchor"
    x="left"
    align="inside"
    smoothTime={0.2}
    at={[{ x: 'right' }]}
  >
    <Marker />
  </R.Anchor>,
  <R.Fit distance={5} key="fit" smoothTime={0.1}>
    <R.Stack smoothTime={0.1} at={[{ direction: 'column' }]}>
      <Marker />
      <R.At range={1}>
        <Marker />
      </R.At>
    </R.Stack>
  </R.Fit>,
  <R.At key="kept" range={2} keepMounted>
    <R.Anchor distance={5} unit="4px">
      <Marker onClick={() => {}} />
    </R.Anchor>
  </R.At>,
  <R.Region key="region" track={card} safeArea at={[{ margin: '9px' }]}>
    <R.WidthBreakpoints values={[20]}>
      <Plane />
    </R.WidthBreakpoints>
  </R.Region>,
  <R.ResponsiveGroup
    key="group"
    scale={({ visWidth }) => visWidth / 9}
    smoothTime={0.1}
    at={[{ scale: 2 }]}
  >
    <Marker />
  </R.ResponsiveGroup>,
  <R.ResponsiveCamera key="lens" design={[40, 30]} smoothTime={0.1} at={[{ fov: 30 }]} />,
  <R.FitCamera key="framing" smoothTime={0.1} at={[{ margin: '2px' }]}>
    <Marker />
  </R.FitCamera>,
  <R.LayoutGuides key="guides" />,
]

it('10,000 resizes, crossings, mounts and camera swaps leave no NaN and nothing behind', async () => {
  const observers = new Set()
  vi.stubGlobal(
    'ResizeObserver',
    class extends ResizeObserver {
      observe(...args) {
        observers.add(this)
        super.observe(...args)
      }
      disconnect() {
        observers.delete(this)
        super.disconnect()
      }
    },
  )

  let setMask
  function Scene() {
    const [mask, set] = useState(0)
    setMask = set
    const Camera = mask & 256 ? OrthographicCamera : PerspectiveCamera
    return (
      <R.AspectBreakpoints values={[0.5, 1]}>
        {PARTS.filter((_, i) => mask & (1 << i))}
        {!!(mask & 512) && <Camera makeDefault position-z={9} />}
      </R.AspectBreakpoints>
    )
  }
  const page = (canvas) => (
    <>
      {canvas}
      <div ref={card} style={{ height: 30 }} />
    </>
  )
  const canvas = await show(<Scene />, 48, 48, { page, frameloop: 'never' })
  await frames(10)

  let [mask, time, broken] = [0, 0, []]
  async function run(seed, numRuns) {
    const side = fc.nat(48)
    for (const [bit, width, height] of fc.sample(fc.tuple(fc.nat(19), side, side), {
      seed,
      numRuns,
      unbiased: true,
    })) {
      flushSync(() =>
        bit < 10 ? setMask((mask ^= 1 << bit)) : canvas.state.setSize(width, height),
      )
      canvas.state.advance(++time / 60)
      const { scene, camera } = canvas.state
      const { zoom, fov = 0, near, far, view, position } = camera
      const numbers = [zoom, fov, near, far, view?.offsetX ?? 0, view?.offsetY ?? 0, ...position]
      scene.traverse(({ matrixWorld }) => numbers.push(...matrixWorld.elements))
      // fiber itself gives a camera an aspect of 0, NaN or infinity at zero size.
      const aspect = camera.aspect ?? (camera.right - camera.left) / (camera.top - camera.bottom)
      if (aspect > 0 && aspect < Infinity) numbers.push(...camera.projectionMatrix.elements)
      if (!numbers.every(Number.isFinite)) broken.push(`step ${time}: ${numbers}`)
      if (time % 50 === 0) await frames(1)
    }
    flushSync(() => setMask((mask = 0)))
    // fiber disposes when the page is idle.
    await until(() => expect(canvas.state.gl.info.memory.geometries).toBe(0))
    await frames(10)
    // React's development build keeps a measure of every render.
    performance.clearMeasures()
    await cdp().send('HeapProfiler.collectGarbage')
    const { jsEventListeners } = await cdp().send('Memory.getDOMCounters')
    const { gl, internal } = canvas.state
    return {
      heap: (await cdp().send('Runtime.getHeapUsage')).usedSize,
      counts: {
        ...gl.info.memory,
        jsEventListeners,
        observers: observers.size,
        subscribers: internal.subscribers.length,
        elements: document.querySelectorAll('*').length,
      },
    }
  }

  // The first run warms up compiled code and caches, which are not leaks.
  const before = await run(1, 2000)
  const after = await run(2, 10_000)
  expect(broken).toEqual([])
  expect(after.counts).toEqual(before.counts)
  // One leaked node per mount would be over 8 MB.
  expect(after.heap - before.heap).toBeLessThan(1e6)
}, 600_000)
