import { SharedPatches } from './Patches.js'

/** Turns on React's `act`, and puts back the globals that test-renderer sets and leaves. */
export const rendererGlobals = /* @__PURE__ */ new SharedPatches((patches) => {
  patches.supply(globalThis, { IS_REACT_ACT_ENVIRONMENT: true })
  patches.remember(globalThis, 'WebGLRenderingContext')
  patches.remember(globalThis, 'WebGL2RenderingContext')
  if (globalThis.HTMLCanvasElement) patches.remember(HTMLCanvasElement.prototype, 'getContext')
})

/** Adds to test-renderer's mock WebGL what three needs to draw to a texture, as shadows and effects do. */
function completeContext(gl: WebGL2RenderingContext): WebGL2RenderingContext {
  const { getExtension, getParameter } = gl
  const limits = new Map<number, number>([
    [gl.MAX_SAMPLES, 4],
    [gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS, 32],
    // Older three draws no skinned mesh without these.
    [gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS, 16],
  ])
  return Object.assign(gl, {
    createFramebuffer: () => ({}),
    createRenderbuffer: () => ({}),
    createTexture: () => ({}),
    getContextAttributes: () => ({ alpha: true }),
    // three takes anything but null for an extension that is there.
    getExtension: (name: never) => getExtension.call(gl, name) ?? null,
    getParameter: (name: number) => getParameter.call(gl, name) ?? limits.get(name),
  })
}

/** Adds to test-renderer's canvas what three and drei expect of a real canvas. */
export function completeCanvas(canvas: HTMLCanvasElement): void {
  const getContext = canvas.getContext.bind(canvas)
  Object.assign(canvas, {
    getContext: (kind: string) =>
      kind.startsWith('webgl')
        ? completeContext(getContext(kind) as WebGL2RenderingContext)
        : getContext(kind),
  })
  // drei's controls listen on the canvas's document, and its overlays go in the canvas's parent.
  if (canvas.ownerDocument) canvas.ownerDocument.createElement('div').appendChild(canvas)
  else Object.assign(canvas, { ownerDocument: new EventTarget() })
}
