// The globals of a browser page, for a scene that runs in Node.
import type { Size } from '../../math/rect.js'
import type { Patches } from '../Patches.js'
import { adopt } from './adopt.js'
import { blankCanvas, BlankImageData } from './blankCanvas.js'
import { node } from './builtins.js'
import { DomDocument, DomElement, Rectangle } from './dom.js'
import { imageSize } from './imageSize.js'
import { InlineWorker } from './InlineWorker.js'
import { USE_AUDIT_PAGE } from './lacksBrowser.js'
import { createFetch, createRequest, createXMLHttpRequest } from './requests.js'
import { serveImage, serveLink, serveVideo } from './requests.js'
import type { Server } from './requests.js'

const frameCallbacks = /* @__PURE__ */ new Map<number, FrameRequestCallback>()
let lastCallbackId = 0

/** Runs the callbacks that the stand-in `requestAnimationFrame` has queued. */
export function runAnimationFrame(milliseconds: number): void {
  for (const [id, callback] of [...frameCallbacks])
    if (frameCallbacks.delete(id)) callback(milliseconds)
}

class SilentObserver {
  observe(): void {}
  unobserve(): void {}
  disconnect(): void {}
}

/** Node warns of a leak at eleven listeners, which a scene with many regions has. */
function withManyListeners(target: EventTarget): EventTarget {
  node.events.setMaxListeners(0, target)
  return target
}

/** Adds the globals that Node lacks. jsdom and happy-dom have most of them, and keep their own. */
function supplyWindow(patches: Patches): void {
  frameCallbacks.clear()
  if (!globalThis.document?.createElement)
    patches.replace(globalThis, { document: withManyListeners(new DomDocument()) })
  if (!globalThis.addEventListener) {
    const events = withManyListeners(new EventTarget())
    for (const method of ['addEventListener', 'removeEventListener', 'dispatchEvent'] as const)
      patches.supply(globalThis, { [method]: events[method].bind(events) })
  }
  patches.supply(globalThis, {
    window: globalThis,
    self: globalThis,
    navigator: { userAgent: 'Node.js' },
    location: new URL('http://localhost/'),
    devicePixelRatio: 1,
    scrollX: 0,
    scrollY: 0,
    scrollTo() {},
    scrollBy() {},
    requestAnimationFrame(callback: FrameRequestCallback) {
      frameCallbacks.set(++lastCallbackId, callback)
      return lastCallbackId
    },
    cancelAnimationFrame: (id: number) => void frameCallbacks.delete(id),
    getComputedStyle: ({ style }: DomElement) => ({ fontSize: '16px', ...style }),
    ResizeObserver: SilentObserver,
    IntersectionObserver: SilentObserver,
    DOMRect: Rectangle,
    ImageData: BlankImageData,
    Element: DomElement,
    HTMLElement: DomElement,
    // react-dom asks whether the focused element is an iframe.
    HTMLIFrameElement: class {},
    // Older drei asks whether a video's source is a stream.
    MediaStream: class {},
    ProgressEvent: class extends Event {
      constructor(type: string, { lengthComputable, loaded, total }: ProgressEventInit = {}) {
        super(type)
        Object.assign(this, { lengthComputable, loaded, total })
      }
    },
  })
}

/** jest's jsdom hides these globals of Node's from a test, and has none in their place. */
function supplyNodeGlobals(patches: Patches): void {
  const names = '{ Headers, ReadableStream, Request, Response, TextDecoder, TextEncoder }'
  patches.supply(globalThis, node.vm.runInThisContext(`(${names})`))
}

/** Replaces every global that loads files, even one that exists, as that could reach the network. */
function replaceLoading(patches: Patches, server: Server): void {
  const { createElement, createElementNS } = document
  const equipped = new WeakSet<Element>()
  const equip = (element: Element): Element => {
    // happy-dom's `createElement` calls `createElementNS`, so an element can come here twice.
    if (equipped.has(element)) return element
    equipped.add(element)
    const tag = element.tagName.toLowerCase()
    if (tag === 'img') serveImage(element, server)
    if (tag === 'video') serveVideo(element, server)
    if (tag === 'a') serveLink(element, server)
    if (tag === 'canvas') blankCanvas(element)
    return element
  }
  patches.replace(document, {
    createElement: (...args: unknown[]) => equip(Reflect.apply(createElement, document, args)),
    createElementNS: (...args: unknown[]) => equip(Reflect.apply(createElementNS, document, args)),
  })

  // Under jsdom, Node's `Response` gives buffers that fail three's `instanceof ArrayBuffer`.
  const { arrayBuffer } = Response.prototype
  patches.replace(Response.prototype, {
    async arrayBuffer(this: Response) {
      const buffer = await arrayBuffer.call(this)
      return buffer instanceof ArrayBuffer ? buffer : adopt(buffer)
    },
  })

  const loading = {
    fetch: createFetch(server),
    Request: createRequest(),
    XMLHttpRequest: createXMLHttpRequest(server),
    Worker: InlineWorker,
    Image: function () {
      return document.createElement('img')
    },
    createImageBitmap: async (source: Blob | Size) => ({
      ...('arrayBuffer' in source
        ? imageSize(new Uint8Array(await source.arrayBuffer()))
        : { width: source.width, height: source.height }),
      close() {},
    }),
    WebSocket: class {
      constructor(url: string | URL) {
        throw new Error(
          `"${url}" is on the network, which a test does not reach: mock its client, or ${USE_AUDIT_PAGE}.`,
        )
      }
    },
    // Node's own, since the blobs of jsdom cannot be read back from their URLs.
    Blob: node.buffer.Blob,
    URL: node.url.URL,
  }
  for (const target of new Set([globalThis, window])) patches.replace(target, loading)
}

export function installPage(patches: Patches, server: Server): void {
  supplyWindow(patches)
  supplyNodeGlobals(patches)
  replaceLoading(patches, server)
}
