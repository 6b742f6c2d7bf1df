import { Vector2, Vector4 } from 'three'
import type { Camera, Object3D, WebGLRenderer } from 'three'
import { storeOfObject } from '../../audit/Stage.js'
import type { View } from '../../audit/Stage.js'
import { hasArea } from '../../math/rect.js'
import type { Rect } from '../../math/rect.js'

/** One call of a renderer's `render`. */
interface Render {
  canvas: HTMLCanvasElement
  camera: Camera
  /** The part of the canvas that was drawn to, in shares of its size from the top left corner. */
  part: Rect
  /** Of a scene's renders in one frame, the visitor sees the one with the highest rank. */
  rank: number
}

/** All that one task has drawn on one canvas, by scene. */
type Frame = Map<Object3D, Render>

const WHOLE: Rect = { left: 0, top: 0, width: 1, height: 1 }

function viewportOf(renderer: WebGLRenderer): Rect {
  const size = renderer.getSize(new Vector2())
  const { x, y, z: width, w: height } = renderer.getViewport(new Vector4())
  // WebGL counts from the bottom, and `WebGPURenderer` from the top.
  const top = 'isWebGPURenderer' in renderer ? y : size.y - y - height
  return { left: x / size.x, top: top / size.y, width: width / size.x, height: height / size.y }
}

/** The element of the drei `View` that `scene` belongs to, if there is one. */
function viewElementOf(scene: Object3D): Element | undefined {
  const state = storeOfObject(scene)?.getState()
  if (!state?.previousRoot) return undefined
  // A `View` connects its events to its element. Other portals keep the canvas's connection.
  const element: unknown = state.events.connected
  const isOwn = element !== state.previousRoot.getState().events.connected
  return isOwn && element instanceof Element && !element.querySelector('canvas')
    ? element
    : undefined
}

/** A renderer may also draw on an `OffscreenCanvas`, or on a canvas that is not displayed. */
function isOnPage(element: unknown): boolean {
  return element instanceof Element && hasArea(element.getBoundingClientRect())
}

/** Learns from three which scenes the page draws, on which canvas and with which camera. */
export class Renders {
  private readonly allScenes: Object3D[] = []
  private readonly lastFrames = new Map<WebGLRenderer, Frame>()

  /** Must be made before three makes its first renderer. */
  constructor() {
    const global = globalThis as { __THREE_DEVTOOLS__?: EventTarget }
    global.__THREE_DEVTOOLS__ ??= new EventTarget()
    global.__THREE_DEVTOOLS__.addEventListener('observe', (event) => {
      const { detail } = event as CustomEvent
      if (detail.isScene) this.allScenes.push(detail)
      else if (detail.domElement && detail.render) this.watch(detail)
    })
  }

  /** The scenes of each canvas's last frame. */
  scenes(): Object3D[] {
    return this.framesOnPage().flatMap((frame) => [...frame.keys()])
  }

  /** The canvases that three draws on, and the elements of drei's `View`s, drawn yet or not. */
  elements(): Element[] {
    const canvases = [...this.lastFrames.keys()].map(({ domElement }) => domElement)
    const views = this.allScenes.flatMap((scene) => viewElementOf(scene) ?? [])
    return [...new Set([...canvases, ...views])].filter(isOnPage)
  }

  canvasOf(scene: Object3D): HTMLCanvasElement {
    return this.renderOf(scene).canvas
  }

  /** The scene's canvas, or the element of its `View`. */
  elementOf(scene: Object3D): Element {
    return viewElementOf(scene) ?? this.canvasOf(scene)
  }

  /** The rectangle is in pixels of the window. */
  viewOf(scene: Object3D): View {
    const { canvas, camera, part } = this.renderOf(scene)
    const { left, top, width, height } = canvas.getBoundingClientRect()
    const rect = {
      left: left + part.left * width,
      top: top + part.top * height,
      width: part.width * width,
      height: part.height * height,
    }
    return { camera, rect }
  }

  private framesOnPage(): Frame[] {
    return [...this.lastFrames].flatMap(([{ domElement }, frame]) =>
      isOnPage(domElement) ? [frame] : [],
    )
  }

  private renderOf(scene: Object3D): Render {
    return this.framesOnPage()
      .find((frame) => frame.has(scene))!
      .get(scene)!
  }

  private watch(renderer: WebGLRenderer): void {
    const { render } = renderer
    let frame: Frame | undefined
    this.lastFrames.set(renderer, new Map())

    renderer.render = (scene, camera) => {
      // Effects draw the picture to a texture first. Shadows and mirrors use another camera.
      const toScreen = !renderer.getRenderTarget()
      const rank = (camera === storeOfObject(scene)?.getState().camera ? 2 : 0) + Number(toScreen)
      if (rank > (frame?.get(scene)?.rank ?? 0)) {
        if (!frame) queueMicrotask(() => (frame = undefined))
        this.lastFrames.set(renderer, (frame ??= new Map()))
        const part = toScreen ? viewportOf(renderer) : WHOLE
        frame.set(scene, { canvas: renderer.domElement, camera, part, rank })
      }
      return render.call(renderer, scene, camera)
    }
  }
}
