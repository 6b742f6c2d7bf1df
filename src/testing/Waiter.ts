import { act } from '@react-three/test-renderer'
import { DEFAULT_TIMEOUT } from '../audit/options.js'
import { loaderCache, unfinishedImports } from './internals.js'
import type { CacheEntry } from './internals.js'
import { hasTimersOrIO, inNode } from './node/builtins.js'
import type { LoadOptions } from './options.js'
import { pause, stopwatch } from './realTime.js'

/** What a scene is waiting for at one moment, each described for a message. */
export interface Pending {
  /** The parts of the tree that are suspended. */
  suspended: string[]
  /** Files and texts that are on their way, whether or not they suspend anything. */
  loads: string[]
}

/** Seconds to wait on the mere chance that some timer or connection is what a promise needs. */
const BENEFIT_OF_DOUBT = 2

/** The files that an unfinished call of `useLoader` or `suspend` is for. */
function filesOf(entry: CacheEntry): string[] {
  if ('response' in entry || 'error' in entry) return []
  const [first] = entry.keys
  const byLoader = typeof first === 'function' || !!(first as { load?: unknown } | null)?.load
  return entry.keys
    .flat()
    .filter((key): key is string => typeof key === 'string' && (byLoader || /[./]/.test(key)))
}

function list(items: string[]): string {
  const short = items.map((item) => {
    const name = item.replace(/^(?!the text)([^#]*)#.*/s, '$1')
    return name.length > 200 ? `${name.slice(0, 60)}…` : name
  })
  return [...new Set(short)].join(', ')
}

/**
 * Decides how long a scene is waited for. Loads are always waited for. A bare promise may be one
 * that the test means to resolve later, or never, so without `assets` or `timeout` it is waited for
 * only while something is going on that could settle it.
 */
export class Waiter {
  private readonly timeout: number
  private readonly waitsForAll: boolean
  private givesBenefit = true

  constructor(
    private readonly owner: string,
    private readonly options: LoadOptions,
    private readonly pending: () => Pending,
  ) {
    this.timeout = options.timeout ?? DEFAULT_TIMEOUT
    this.waitsForAll = options.timeout !== undefined || options.assets !== undefined
  }

  /**
   * @param promises Whether to wait for bare promises as well as for loads.
   * @returns Whether there was anything to wait for.
   */
  async wait(promises: boolean): Promise<boolean> {
    const elapsed = stopwatch()
    for (let waited = false; ; waited = true) {
      const { suspended, loads } = this.pending()
      if (suspended.length) loads.push(...loaderCache().flatMap(filesOf), ...unfinishedImports())
      const more =
        loads.length > 0 || (promises && suspended.length > 0 && this.expects(suspended, elapsed()))
      if (!more) return waited
      if (elapsed() >= this.timeout) throw this.giveUp({ suspended, loads })
      await act(pause)
    }
  }

  /** Whether bare promises are still expected to settle. */
  private expects(suspended: string[], seconds: number): boolean {
    if (this.waitsForAll) return true
    if (!this.givesBenefit || !hasTimersOrIO()) return false
    if (seconds < BENEFIT_OF_DOUBT) return true
    console.warn(
      `${this.owner} goes on with ${list(suspended)} still suspended after ${BENEFIT_OF_DOUBT} s. To wait for it, pass timeout.`,
    )
    return (this.givesBenefit = false)
  }

  private giveUp({ suspended, loads }: Pending): Error {
    // Left in the cache, these would hold up every later scene that suspends.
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
      ]
        .filter(Boolean)
        .join(' '),
    )
  }
}
