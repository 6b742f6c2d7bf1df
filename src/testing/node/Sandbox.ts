import { loaderCache } from '../internals.js'
import type { CacheEntry } from '../internals.js'
import { SharedPatches } from '../Patches.js'
import { pause, stopwatch } from '../realTime.js'
import { NEEDS_ASSETS } from './AssetFolders.js'
import type { AssetFolders, Bytes } from './AssetFolders.js'
import { installPage } from './page.js'
import type { Server } from './requests.js'
import { watchLoaders } from './watchLoaders.js'

/** Closing stops waiting for loaders when no load has begun or ended for this long. */
const STALLED_SECONDS = 0.5
/** It stops after this long in any case, for code that asks for files again and again. */
const MAX_DRAIN_SECONDS = 5

/** The open sandboxes, in the order of their last use. */
const open: Sandbox[] = []
/** The loader cache's entries from outside any sandbox, kept here while a sandbox's are in the cache. */
let outerCache: CacheEntry[] = []
/** The sandbox that answers the page's requests, and whose entries are in the loader cache. */
let current: Sandbox | undefined
/** Gives each sandbox an id, with which its URLs are marked. */
let sandboxCount = 0
/** Part of each font's URL. troika never asks twice for a URL, so after a failure it needs a new one. */
let abortCount = 0

/** A library may keep our `fetch` after its scene has gone, so the sandbox is looked up in each call. */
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
  isAwaited: (url) => loaderCache().some(({ keys }) => keys.includes(url)),
  fontUrl: (url) => (current ? `${url}#${abortCount}:${current.folders.paths}` : url),
}

function resolve(url: string): string {
  // three shares one load among all who ask for the same URL, and a load that a preload began without
  // a page never ends. A fragment makes the URL, and so the load, this sandbox's own.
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

const page = /* @__PURE__ */ new SharedPatches((patches) => installPage(patches, server))

/**
 * What one scene has in Node in place of a browser: a page, whose globals all scenes share, and
 * its own folders and loader cache. With a shared cache a scene would get another folder's model, a
 * model that another scene has posed or still holds, or the error of a preload that ran on import.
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

  /** Makes `sandbox` the current one. With none, the loader cache gets its outside entries back. */
  static enter(sandbox: Sandbox | undefined): void {
    if (sandbox && open.includes(sandbox)) open.push(...open.splice(open.indexOf(sandbox), 1))
    else sandbox = undefined
    if (sandbox === current) return
    const held = loaderCache().splice(0, Infinity, ...(sandbox?.cache ?? outerCache))
    if (current) current.cache = held
    else outerCache = held
    current = sandbox
  }

  constructor(readonly folders: AssetFolders) {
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
      // The load counts for a moment longer, as the caller needs the page's globals to parse the file.
      void pause().then(() => this.end(url))
    }
  }

  /** Throws a failure once, so that the scene can be used after it. */
  throwFailure(): void {
    const { failure } = this
    this.failure = undefined
    if (failure) throw failure
  }

  /** Waits for loads to end. A load that went on after `close` would crash, or use the real `fetch`. */
  async drain(): Promise<void> {
    const elapsed = stopwatch()
    const busy = (): boolean =>
      this.reads > 0 || (this.loading.length > 0 && this.sinceProgress() < STALLED_SECONDS)
    while (busy() && elapsed() < MAX_DRAIN_SECONDS) await pause()
  }

  close(): void {
    open.splice(open.indexOf(this), 1)
    Sandbox.enter(open.at(-1))
    page.release(this)
  }
}
