import { act } from '@react-three/test-renderer'
import { DEFAULT_TIMEOUT } from '../audit/options.js'
import { loaderCache, unfinishedImports } from './internals.js'
import type { CacheEntry } from './internals.js'
import { hasTimersOrIO, inNode } from './node/builtins.js'
import { USE_AUDIT_PAGE } from './node/lacksBrowser.js'
import type { LoadOptions } from './options.js'
import { pause, stopwatch } from './realTime.js'

/** What a scene is waiting for at one moment, each described for a message. */
export interface Pending {
  /** The parts of the tree that are suspended. */
  suspended: string[]
  /** Files and texts that are on their way, whether or not they suspend anything. */
  loads: string[]
}

/** Loads alone, or also the promises that components are suspended on. */
export type WaitFor = 'loads' | 'everything'

/** Seconds to wait for an unknown promise while some timer or connection might settle it. */
const GRACE_SECONDS = 2

/** The files that an unfinished call of `useLoader` or `suspend` is for. */
function filesOf(entry: CacheEntry): string[] {
  if ('response' in entry || 'error' in entry) return []
  const [first] = entry.keys
  const byLoader = typeof first === 'function' || !!(first as { load?: unknown } | null)?.load
  return entry.keys
    .flat()
    .filter((key): key is string => typeof key === 'string' && (byLoader || /[./]/.test(key)))
}

/** Joins items for a message. URLs lose the fragment that a sandbox adds, and `data:` URLs are cut short. */
function list(items: string[]): string {
  const short = items.map((item) => {
    const name = item.replace(/^(?!the text)([^#]*)#.*/s, '$1')
    return name.length > 200 ? `${name.slice(0, 60)}…` : name
  })
  return [...new Set(short)].join(', ')
}

/**
 * Decides how long a scene is waited for. Loads are always waited for. Any other promise may be
 * one that the test means to resolve later, or never. So without `assets` or `timeout`, such a promise
 * is waited for only while a timer or I/O is running that could settle it.
 */
export class Waiter {
  private readonly timeout: number
  private readonly waitsForAll: boolean
  private hasGraceLeft = true

  constructor(
    private readonly owner: string,
    private readonly options: LoadOptions,
    private readonly pending: () => Pending,
  ) {
    this.timeout = options.timeout ?? DEFAULT_TIMEOUT
    this.waitsForAll = options.timeout !== undefined || options.assets !== undefined
  }

  /** @returns Whether there was anything to wait for. */
  async wait(waitFor: WaitFor): Promise<boolean> {
    const elapsed = stopwatch()
    for (let waited = false; ; waited = true) {
      const { suspended, loads } = this.pending()
      if (suspended.length) loads.push(...loaderCache().flatMap(filesOf), ...unfinishedImports())
      const more =
        loads.length > 0 ||
        (waitFor === 'everything' &&
          suspended.length > 0 &&
          this.expectsToSettle(suspended, elapsed()))
      if (!more) return waited
      if (elapsed() >= this.timeout) throw this.giveUp({ suspended, loads })
      await act(pause)
    }
  }

  /** Whether promises that are not loads are still expected to settle. */
  private expectsToSettle(suspended: string[], seconds: number): boolean {
    if (this.waitsForAll) return true
    if (!this.hasGraceLeft || !hasTimersOrIO()) return false
    if (seconds < GRACE_SECONDS) return true
    console.warn(
      `${this.owner} goes on with ${list(suspended)} still suspended after ${GRACE_SECONDS} s. To wait for it, pass timeout.`,
    )
    return (this.hasGraceLeft = false)
  }

  private giveUp({ suspended, loads }: Pending): Error {
    // Left in the cache, the unfinished loads would hold up every later scene that suspends.
    const cache = loaderCache()
    cache.splice(0, Infinity, ...cache.filter((entry) => !filesOf(entry).length))
    const needsAssets = inNode && loads.length > 0 && this.options.assets === undefined
    return new Error(
      [
        `${this.owner} timed out after ${this.timeout} s.`,
        loads.length && `Still loading: ${list(loads)}.`,
        suspended.length && `Still suspended: ${list(suspended)}.`,
        needsAssets
          ? `To load files in Node, name their folder, as in { assets: 'public' }.`
          : 'If it only needs longer, raise timeout.',
        inNode && `If it waits for something that only a browser does, ${USE_AUDIT_PAGE}.`,
      ]
        .filter(Boolean)
        .join(' '),
    )
  }
}
