import type { Size } from '../../math/rect.js'
import { loaderCache } from '../internals.js'
import type { CacheEntry } from '../internals.js'
import { SharedPatches } from '../Patches.js'
import { pause, stopwatch } from '../realTime.js'
import { NEEDS_ASSETS } from './AssetFolders.js'
import type { AssetFolders, Bytes } from './AssetFolders.js'
import { installPage } from './page.js'
import type { Server } from './requests.js'
import { watchLoaders } from './watchLoaders.js'

/** Seconds without a sign of life after which closing stops waiting for a loader. */
const STALLED = 0.5

/** The open sandboxes, in the order of their last use. */
const open: Sandbox[] = []
/** The loader cache of all that runs in no sandbox, while a sandbox's own is in its place. */
let outerCache: CacheEntry[] = []
/** The sandbox that answers the page's requests, and whose entries are in the loader cache. */
let current: Sandbox | undefined
/** Tells each sandbox's URLs from every other's. */
let sandboxCount = 0
/** troika never asks twice for a font, so after a failure its URLs must be new ones. */
let abortCount = 0

/** Stand-ins outlive a scene where a library keeps them, so they look their sandbox up each time. */
const server: Server = {
  read: async (url) => {
    if (!open.length) throw new Error(`"${url}" was asked for after its scene was unmounted.`)
    if (!current) throw new Error(`"${url}" ${NEEDS_ASSETS}.`)
    return current.read(url)
  },
  abort(error) {
    abortCount++
    if (current) current.failure ??= error
  },
  fontUrl: (url) => (current ? `${url}#${abortCount}:${current.folders.paths}` : url),
}

function resolve(url: string): string {
  // three shares loads by URL: in its cache, and while they last. One that a preload began without
  // a page lasts for ever. A fragment makes the URL this sandbox's own.
  if (current) return url.startsWith('blob:') ? url : `${url}#${current.id}`
  // Without a page, three's FileLoader throws this later, where nothing can catch it, and hangs.
  if (typeof ProgressEvent === 'undefined' && /^data:(?!image)/.test(url))
    throw new ReferenceError('ProgressEvent is not defined')
  return url
}

/** Held by every scene in Node, with or without a sandbox. */
export const watchedLoaders = /* @__PURE__ */ new SharedPatches((patches) =>
  watchLoaders(patches, {
    resolve,
    begin: (url) => current?.begin(url),
    end: (url) => void [...open].reverse().some((sandbox) => sandbox.end(url)),
  }),
)

const page = /* @__PURE__ */ new SharedPatches((patches) =>
  installPage(patches, server, () => open.at(-1)!.size()),
)

/**
 * What one scene has in Node in place of a browser: a page, whose globals all scenes share, and
 * its own folders and loader cache. With a shared cache it would get another folder's model, or one
 * that another scene has posed or still holds, or the error of a preload that ran on import.
 */
export class Sandbox {
  readonly id = ++sandboxCount
  /** The URLs that are loading, once for each load. */
  readonly loading: string[] = []
  /** Set when a load has failed in a way that its loader does not pass on. */
  failure: Error | undefined
  private cache: CacheEntry[] = []
  private reads = 0
  private sinceProgress = stopwatch()

  static get anyOpen(): boolean {
    return open.length > 0
  }

  /** Gives the page and the loader cache to `sandbox`, or the cache back to the outside. */
  static enter(sandbox: Sandbox | undefined): void {
    if (sandbox && open.includes(sandbox)) open.push(...open.splice(open.indexOf(sandbox), 1))
    else sandbox = undefined
    if (sandbox === current) return
    const held = loaderCache().splice(0, Infinity, ...(sandbox?.cache ?? outerCache))
    if (current) current.cache = held
    else outerCache = held
    current = sandbox
  }

  /** @param size The size of the window. */
  constructor(
    readonly folders: AssetFolders,
    readonly size: () => Size,
  ) {
    page.hold(this)
    open.push(this)
  }

  begin(url: string): void {
    this.loading.push(url)
    this.sinceProgress = stopwatch()
  }

  /** @returns Whether the load was this sandbox's. */
  end(url: string): boolean {
    const index = this.loading.indexOf(url)
    if (index < 0) return false
    this.loading.splice(index, 1)
    this.sinceProgress = stopwatch()
    return true
  }

  async read(url: string): Promise<Bytes> {
    this.begin(url)
    this.reads++
    try {
      return await this.folders.read(url.split('#')[0]!)
    } finally {
      this.reads--
      // Whoever asked still needs the page to take the answer in.
      void pause().then(() => this.end(url))
    }
  }

  /** Throws a failure once, so that the scene can be used after it. */
  throwFailure(): void {
    const { failure } = this
    this.failure = undefined
    if (failure) throw failure
  }

  /** Lets loads end: one that went on after `close` would crash, or use the real `fetch`. */
  async drain(): Promise<void> {
    const elapsed = stopwatch()
    const busy = (): boolean =>
      this.reads > 0 || (this.loading.length > 0 && this.sinceProgress() < STALLED)
    // The limit is for code that asks again and again.
    while (busy() && elapsed() < 10 * STALLED) await pause()
  }

  close(): void {
    open.splice(open.indexOf(this), 1)
    Sandbox.enter(open.at(-1))
    page.release(this)
  }
}
