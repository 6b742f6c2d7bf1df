// The ways in which a page asks for a file, each answered by a `Server` in place of the network.
import { setOwn } from '../Patches.js'
import type { Bytes } from './AssetFolders.js'
import { imageSize } from './imageSize.js'
import { videoSize } from './videoSize.js'

export interface Server {
  read(url: string): Promise<Bytes>
  /** Fails the scene, for a loader that would otherwise wait for ever. */
  abort(error: Error): void
  /** Whether a component is suspended until this file has loaded. */
  isAwaited(url: string): boolean
  /** Marks a font's URL with the folders that it is read from. */
  fontUrl(url: string): string
}

const FONT = /\.(woff2?|[ot]tf)($|[?#])|^data:[^,]*font/i
const VIDEO_EVENTS = ['loadstart', 'loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough']

/**
 * Sends an event to a target's listeners and to its handler, such as `onload`. jsdom's targets call
 * the handler themselves and Node's do not, so it is taken off meanwhile, and called once from here.
 */
export function emit(target: EventTarget, type: string, details?: object): void {
  const event = Object.assign(new Event(type), details)
  const key = `on${type}`
  const handler = Reflect.get(target, key) ?? null
  Reflect.set(target, key, null)
  target.dispatchEvent(event)
  if (!Reflect.get(target, key)) Reflect.set(target, key, handler)
  handler?.call(target, event)
}

/** A `Request` that takes a relative URL, as Node's does not. */
export function createRequest(): typeof Request {
  return class extends Request {
    constructor(input: RequestInfo | URL, init?: RequestInit) {
      // Node refuses a signal that jsdom made.
      super('http://localhost/', { ...init, signal: null })
      Object.defineProperty(this, 'url', { value: urlOf(input) })
    }
  }
}

function urlOf(input: RequestInfo | URL): string {
  return (input as Request).url ?? String(input)
}

/**
 * The answer to troika's search for a fallback font on a CDN. troika handles no rejection there,
 * and keeps the promise for later texts. So this promise never settles, and fails each scene that
 * waits for it.
 */
function refuseFallbackFont(url: string, server: Server): Promise<never> {
  const message = `A text needs a font from "${url}", which is on the network: give it a font in the assets folder that has all of its characters.`
  const wait = (): object => (server.abort(new Error(message)), refusal)
  const refusal = { then: wait, catch: wait }
  return refusal as unknown as Promise<never>
}

export function createFetch(server: Server): typeof fetch {
  return (input) => {
    const url = urlOf(input)
    if (/^https:.*\/unicode-font-resolver@/.test(url)) return refuseFallbackFont(url, server)
    return server.read(url).then((bytes) => new Response(bytes))
  }
}

/** Enough of `XMLHttpRequest` to get a file, which is how troika gets its fonts. */
export function createXMLHttpRequest(server: Server): object {
  return class extends EventTarget {
    readyState = 0
    status = 0
    responseType = ''
    responseText = ''
    response: unknown
    private url = ''

    open(_method: string, url: string | URL): void {
      this.url = String(url)
    }
    setRequestHeader(): void {}
    getAllResponseHeaders(): string {
      return ''
    }
    abort(): void {}

    send(): void {
      this.receive().then(
        () => this.end('load'),
        // troika only logs a font that fails, and leaves its text suspended.
        (error: Error) => (FONT.test(this.url) ? server.abort(error) : this.end('error', error)),
      )
    }

    private async receive(): Promise<void> {
      const bytes = await server.read(this.url)
      const text = new TextDecoder().decode(bytes)
      if (FONT.test(this.url) && text.startsWith('wOF2')) {
        const url = this.url.split('#')[0]!.slice(0, 200)
        throw new Error(`"${url}" is WOFF2, which troika cannot read: use a .woff, .ttf or .otf.`)
      }
      if (this.responseType === 'arraybuffer') this.response = new Uint8Array(bytes).buffer
      else if (this.responseType === 'blob') this.response = new Blob([bytes])
      else if (this.responseType === 'json') this.response = JSON.parse(text)
      else this.response = this.responseText = text
      this.status = 200
    }

    private end(type: string, error?: Error): void {
      this.readyState = 4
      for (const name of ['readystatechange', type, 'loadend'])
        emit(this, name, { message: error?.message })
    }
  }
}

/** Makes an `img` load what its `src` is set to. It gets its size, and no pixels. */
export function serveImage(image: Element, server: Server): void {
  let src = ''
  let loading = Promise.resolve()
  const load = async (url: string): Promise<void> => {
    const { width, height } = imageSize(await server.read(url))
    setOwn(image, { width, height, naturalWidth: width, naturalHeight: height, complete: true })
  }
  setOwn(image, { decode: () => loading })
  Object.defineProperty(image, 'src', {
    configurable: true,
    get: () => src,
    set(url: unknown) {
      src = String(url)
      loading = load(src)
      loading.then(
        () => emit(image, 'load'),
        // fiber puts the event's `message` into the error that it throws.
        ({ message }: Error) => emit(image, 'error', { message }),
      )
    },
  })
}

/** Makes a `video` load what its `src` is set to. It gets its size, and never plays. */
export function serveVideo(video: Element, server: Server): void {
  let src = ''
  const load = async (url: string): Promise<void> => {
    const { width, height } = videoSize(await server.read(url))
    setOwn(video, { videoWidth: width, videoHeight: height })
  }
  // happy-dom refuses the `srcObject` of undefined that drei sets.
  setOwn(video, { srcObject: null, play: async () => {}, pause() {}, load() {} })
  Object.defineProperty(video, 'src', {
    configurable: true,
    get: () => src,
    set(value: unknown) {
      const url = (src = String(value ?? ''))
      if (!url) return
      load(url).then(
        () => VIDEO_EVENTS.forEach((type) => emit(video, type)),
        // drei listens for no error, and would leave its component suspended.
        (error: Error) => (server.isAwaited(url) ? server.abort(error) : emit(video, 'error')),
      )
    },
  })
}

/**
 * troika caches each font for ever, under the URL that it reads back from a link's `href`. Marking
 * that URL keeps a scene from getting the font of another scene's folder.
 */
export function serveLink(link: Element, server: Server): void {
  Object.defineProperty(link, 'href', {
    configurable: true,
    get() {
      const url = link.getAttribute('href') ?? ''
      return FONT.test(url) ? server.fontUrl(url) : url
    },
    set: (url: string) => link.setAttribute('href', url),
  })
}
