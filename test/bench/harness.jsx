import { createRoot, extend, flushSync } from '@react-three/fiber'
import * as THREE from 'three'

extend(THREE)

const nothing = () => {}

/** Updates matrices as three's renderer does, and nothing else. */
const matrixRenderer = () => ({
  domElement: { style: {} },
  xr: { addEventListener: nothing, removeEventListener: nothing, getSession: nothing },
  setSize: nothing,
  setPixelRatio: nothing,
  setTransparentSort: nothing,
  getSize: (target) => target.set(1280, 720),
  render(scene, camera) {
    scene.updateMatrixWorld()
    if (!camera.parent) camera.updateMatrixWorld()
  },
})

/** three's renderer, less the calls that fill pixels: without a GPU those would be all of the time. */
function realRenderer() {
  const gl = new THREE.WebGLRenderer()
  const context = gl.getContext()
  for (const name in context)
    if (/^(clear$|draw(Arrays|Elements))/.test(name)) context[name] = nothing
  return gl
}

/** fiber's real store and frame loop: on the real renderer in a browser, on a stand-in in Node. */
export async function createStage() {
  const gl = globalThis.document ? realRenderer() : matrixRenderer()
  const canvas = gl.domElement
  const root = createRoot(canvas)
  await root.configure({
    gl,
    frameloop: 'never',
    dpr: 1,
    size: { width: 1280, height: 720, top: 0, left: 0 },
  })
  const store = root.render(null)
  let time = 0
  const frame = () => store.getState().advance(++time)
  return {
    frame,
    render: (element) => flushSync(() => root.render(element)),
    orbit(radius = 5) {
      const { camera } = store.getState()
      camera.position.set(Math.sin(time / 99), 0.3, Math.cos(time / 99)).setLength(radius)
      camera.lookAt(0, 0, 0)
      frame()
    },
    resize() {
      flushSync(() => store.getState().setSize(1200 + (time % 100), 720))
      frame()
    },
    get camera() {
      return store.getState().camera
    },
    get time() {
      return time
    },
    close: () => root.unmount(),
  }
}

export const pause = () => new Promise((resolve) => setTimeout(resolve, 0))

/** Median milliseconds per call of each job. The jobs take turns, after a fifth as many warm-ups. */
export async function race(jobs, { rounds, calls }) {
  const samples = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]))
  for (let round = -Math.ceil(rounds / 5); round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      await pause()
      const start = performance.now()
      for (let i = 0; i < calls; i++) job()
      if (round >= 0) samples[name].push((performance.now() - start) / calls)
    }
  }
  return Object.fromEntries(
    Object.entries(samples).map(([name, times]) => [
      name,
      times.sort((a, b) => a - b)[times.length >> 1],
    ]),
  )
}

/** Prints medians, and their ratio to the first. */
export function report(title, results, unit = 'ms') {
  const [floor] = Object.values(results)
  console.log(`\n${title}`)
  for (const [name, value] of Object.entries(results)) {
    console.log(
      `  ${name.padEnd(32)}${value.toFixed(4).padStart(12)} ${unit}${floor ? `${(value / floor).toFixed(2).padStart(10)}×` : ''}`,
    )
  }
}
