import { _roots, createRoot, extend, reconciler } from '@react-three/fiber'
import { Component } from 'react'
import * as THREE from 'three'
import { createCamera, fitToCanvas } from './cameras.js'
import { Scene } from './Scene.jsx'

extend(THREE)
// camera-controls makes some as it starts.
globalThis.DOMRect ??= class {}

const HUD_CAMERA = { fov: 40, position: [1, 0.5, 6], target: [0, 0, 0] }
/** Long enough for a transition to end within a few frames. */
const FRAME_SECONDS = 0.1
const nothing = () => {}

/** Whether React has more to render. On a busy machine that can take any number of turns. */
const hasWork = ({ fiber }) => fiber.pendingLanes & ~fiber.suspendedLanes

/** Lets React commit what is pending, and then what that has scheduled. */
export async function commits() {
  for (let turn = 0; turn < 2 || [..._roots.values()].some(hasWork); turn++) {
    await new Promise(setImmediate)
    // In Node these are what subscribes a useFrame.
    reconciler.flushPassiveEffects()
  }
}

class Boundary extends Component {
  state = {}
  static getDerivedStateFromError = (error) => ({ error })
  render() {
    this.props.stage.error = this.state.error
    return this.state.error ? null : this.props.children
  }
}

/** fiber's real store and frame loop, on a renderer that updates matrices and draws nothing. */
export class Stage {
  /** Whether a frame has been asked for since the last one began. */
  awake = false
  /** What is to be done in the next frame, by the moment at which to do it. */
  jobs = { before: [], useFrame: [], nested: [], after: [] }
  /** The scenes of the HUDs that the last frame drew, by name. */
  huds = new Map()
  #refs = new Map()
  #listeners = new Set()
  #seconds = 0
  #target = null
  #world
  #hudCamera

  /** @param cameraIsGiven Leaves out the components that would move the camera. */
  async open(world, camera, { values, cameraIsGiven } = {}) {
    this.cameraIsGiven = cameraIsGiven
    this.#world = world
    this.elements = world.elements.map((_, index) => ({
      current: {
        getBoundingClientRect() {
          const [left, top, width, height] = world.elements[index]
          return { left, top, width, height }
        },
      },
    }))
    // As much of an element as controls need.
    this.canvas = Object.assign(new EventTarget(), {
      style: {},
      ownerDocument: new EventTarget(),
      getBoundingClientRect: () => ({}),
      setAttribute: nothing,
      removeAttribute: nothing,
    })
    this.gl = {
      domElement: this.canvas,
      xr: { addEventListener: nothing, removeEventListener: nothing, getSession: nothing },
      info: { render: { frame: 0 } },
      setSize: nothing,
      setPixelRatio: nothing,
      getRenderTarget: () => this.#target,
      render: (scene, camera) => {
        this.gl.info.render.frame++
        scene.updateMatrixWorld()
        camera.updateMatrixWorld()
        if (!this.#target) this.runJobs('nested')
      },
    }
    const [width, height] = world.size
    const size = { width, height, top: 0, left: 0 }
    this.root = createRoot(this.canvas)
    await this.root.configure({ gl: this.gl, camera, size, frameloop: 'never', dpr: 1 })
    this.store = _roots.get(this.canvas).store
    this.store.setState({ invalidate: () => (this.awake = true) })
    this.root.render(
      <Boundary stage={this}>
        <Scene world={world} stage={this} values={values} />
      </Boundary>,
    )
    await commits()
    return this
  }

  /** Not fiber's `unmount`, whose timer would keep every canvas for half a second. */
  async close() {
    this.root.render(null)
    await commits()
    _roots.delete(this.canvas)
  }

  get state() {
    return this.store.getState()
  }

  get hudCamera() {
    return (this.#hudCamera ??= createCamera(HUD_CAMERA, this.#world.size))
  }

  refTo(name) {
    if (!this.#refs.has(name)) this.#refs.set(name, { current: null })
    return this.#refs.get(name)
  }

  subscribe = (listener) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Has the nodes that were edited render. */
  notify() {
    for (const listener of this.#listeners) listener()
  }

  resize([width, height]) {
    if (width) fitToCanvas(this.hudCamera, [width, height])
    this.state.setSize(width, height)
  }

  frame() {
    if (this.error) throw this.error
    this.awake = false
    this.huds.clear()
    this.runJobs('before')
    this.state.advance((this.#seconds += FRAME_SECONDS))
    this.runJobs('after')
  }

  runJobs(when) {
    for (const job of this.jobs[when].splice(0)) job()
  }

  drawToTexture(scene, camera) {
    const outer = this.#target
    this.#target = {}
    this.gl.render(scene, camera)
    this.#target = outer
  }

  drawHud(name, scene) {
    this.huds.set(name, scene)
    this.drawToTexture(scene, this.hudCamera)
  }

  /** Every object that has a name, hidden or not. */
  objects() {
    const objects = new Map()
    for (const scene of [this.state.scene, ...this.huds.values()])
      scene.traverse((object) => object.name && objects.set(object.name, object))
    return objects
  }
}
