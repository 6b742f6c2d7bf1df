import { namesIn } from '../audit/options.js'
import type { Checks } from '../audit/options.js'
import { show } from '../props/reject.js'
import type { Sample } from './probe/Probe.js'
import type { Tab } from './Tab.js'

/** A page rests when nothing has moved for this many seconds and frames. `avoid` needs 0.2 s. */
const REST_SECONDS = 0.5
const REST_FRAMES = 3
const STILL_PX = 0.25
/** Seconds that an entrance gets to end in, on a page that is known to move for ever. */
const ENTRANCE_SECONDS = 2
/** Seconds that an absent name gets at least, on a page that is known to lack names at some sizes. */
const LEAST_NAME_SECONDS = 1

const now = (): number => performance.now() / 1000

function isSamePose(a: number[], b: number[]): boolean {
  return a.length === b.length && a.every((value, i) => Math.abs(value - b[i]!) < STILL_PX)
}

/**
 * Decides how long each load is waited for. A name may rightly be absent at a size, and a model may
 * spin for ever, but only a whole `timeout` can show that. So it is spent once on each of the two,
 * and later loads get less.
 */
export class Patience {
  private lacksNames = false
  private movesForEver = false
  /** The most seconds that a name has taken to be drawn after the page had loaded. */
  private slowestName = 0
  /** When the current load began and ended, in seconds. Time spent on anything else moves them on. */
  private beganAt = 0
  private loadedAt = 0
  private pausedAt = 0
  private filesBefore = 0

  constructor(
    private readonly tab: Tab,
    private readonly checks: Checks,
    private readonly timeout: number,
  ) {}

  async load(): Promise<void> {
    this.filesBefore = this.tab.fileCount
    this.beganAt = now()
    await this.tab.load()
    this.loadedAt = this.pausedAt = now()
  }

  /** Waits until the names are drawn and layout rests, or until neither is to be expected. */
  async wait(): Promise<void> {
    const { tab, checks } = this
    const paused = now() - this.pausedAt
    this.beganAt += paused
    this.loadedAt += paused
    let drawn = { count: 0, at: now() }
    let still = { pose: [NaN], since: now(), frames: 0 }

    for (;;) {
      const sample = await tab.call('sample', [checks])
      // A canvas that appears starts the wait for rest anew, as a name does.
      const count = sample.drawn.length + Number(sample.hasCanvas)
      if (count !== drawn.count) drawn = { count, at: now() }
      if (sample.isChanging || tab.loading.size || !isSamePose(sample.pose, still.pose))
        still = { pose: sample.pose, since: now(), frames: 0 }
      const rests = ++still.frames > REST_FRAMES && now() - still.since >= REST_SECONDS
      const restLimit = this.movesForEver ? Math.min(ENTRANCE_SECONDS, this.timeout) : this.timeout
      if (this.expectsMore(sample) || (!rests && now() - drawn.at < restLimit)) continue

      this.movesForEver ||= !rests
      this.slowestName = Math.max(this.slowestName, drawn.at - this.loadedAt)
      this.lacksNames ||= this.absentFrom(sample).length > 0
      this.pausedAt = now()
      return
    }
  }

  /** The names that this wait is for and that are not drawn. A canvas further on may yet draw any. */
  private absentFrom({ drawn, hasUnvisited }: Sample): string[] {
    return hasUnvisited ? [] : namesIn(this.checks).filter((name) => !drawn.includes(name))
  }

  /** Whether a canvas or a name is still to come. Throws if it should have come and cannot. */
  private expectsMore(sample: Sample): boolean {
    const { tab, timeout } = this
    const absent = this.absentFrom(sample)
    if (sample.hasCanvas && !absent.length) return false

    if (now() - this.beganAt < timeout) {
      // A file that no earlier load asked for may be the model that only this size has.
      const hasNews = tab.loading.size > 0 || tab.fileCount > this.filesBefore
      if (!sample.hasCanvas || !this.lacksNames || hasNews) return true
      return now() - this.loadedAt < Math.max(2 * this.slowestName, LEAST_NAME_SECONDS)
    }
    if (!sample.hasCanvas) {
      const why = `three drew on none within ${timeout} s. If the page needs a click or a scroll first, use prepare. If it has none at this size, pass sizes`
      throw tab.error('found no canvas in', why)
    }
    if (tab.loading.size) {
      const why = `${show(absent)} did not appear within ${timeout} s. If it only needs longer, raise timeout`
      throw tab.error('timed out on', why)
    }
    return false
  }
}
