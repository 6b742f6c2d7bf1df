import { show } from '../props/reject.js'
import { OWNER } from './options.js'
import type { AuditablePage, Cookie, PageRequest } from './Page.js'
import probeScript from './probe/main.js?script'
import type { Probe } from './probe/Probe.js'
import { PROBE_KEY } from './probeKey.js'

/** The kinds of request that can bring part of a scene, and that end. A video's stream may not. */
const LOADS = ['script', 'stylesheet', 'fetch', 'xhr', 'image', 'font']
/** A page counts as hung after this many timeouts. With no GPU, compiling shaders can block it for long. */
const HUNG_TIMEOUTS = 3

/** Playwright's message, without the name of its method before it or its log and stack after it. */
function reasonOf(error: unknown): string {
  return (error as Error).message.split('\n')[0]!.replace(/^page\.\w+: (Error: )?/, '')
}

function withFullStop(sentence: string): string {
  return sentence.replace(/\.?$/, '.')
}

/** Drives the caller's page: loads it, calls the probe in it, and notes its requests and errors. */
export class Tab {
  /** The requests of the current load that have not ended. */
  readonly loading = new Set<PageRequest>()
  /** The first error of the current load that the page did not catch. */
  private pageError: Error | undefined
  /** The URLs of the current load that could not be reached. */
  private readonly failed = new Set<string>()
  private readonly files = new Set<string>()
  private where = ''

  constructor(
    readonly page: AuditablePage,
    private readonly url: string,
    private readonly timeout: number,
  ) {}

  /** How many different files have been asked for, over all loads. */
  get fileCount(): number {
    return this.files.size
  }

  /** Runs `work` with the probe installed, and then gives the page its size back. */
  async use(work: () => Promise<void>): Promise<void> {
    const { page } = this
    const size = page.viewportSize()
    await page.addInitScript(probeScript)
    this.listen('on')
    const restore = async (): Promise<unknown> => size && page.setViewportSize(size)
    try {
      await work()
    } catch (error) {
      // Not awaited: a page that hangs, or is still navigating, would never answer.
      restore().catch(() => {})
      throw error
    } finally {
      this.listen('off')
    }
    await restore()
  }

  /**
   * Loads the page and runs `work`. The cookies and storage that this has added are then removed,
   * so that a dialog which `prepare` has dismissed is there again in the next load.
   */
  async visit<T>([width, height]: readonly [number, number], work: () => Promise<T>): Promise<T> {
    const { page } = this
    // A URL with a `#` would otherwise not be loaded again.
    await page.goto('about:blank')
    await page.setViewportSize({ width, height })
    this.where = `${show(this.url)} at ${width} × ${height}`
    this.loading.clear()
    this.failed.clear()
    this.pageError = undefined
    const context = page.context()
    const idOf = ({ name, domain, path }: Cookie): string => JSON.stringify([name, domain, path])
    const before = new Set((await context.cookies()).map(idOf))

    const result = await work()

    await this.call('forgetStorage', [])
    const added = (await context.cookies()).filter((cookie) => !before.has(idOf(cookie)))
    // A cookie that has expired is deleted. `clearCookies` would delete all in older Playwright.
    await context.addCookies(added.map((cookie) => ({ ...cookie, expires: 1 })))
    return result
  }

  async load(): Promise<void> {
    // To Playwright, a timeout of 0 means none.
    const timeout = Math.max(1000 * this.timeout, 1)
    const response = await this.page.goto(this.url, { timeout }).catch((error: unknown) => {
      throw this.error('could not load', reasonOf(error), error)
    })
    const status = response?.status() ?? 0
    if (status >= 400) throw this.error('could not load', `The server answered ${status}`)
  }

  /**
   * Calls a method of the probe. If the page navigates meanwhile, as a development server makes it
   * do, the new document is asked.
   *
   * @param seconds How long the method itself takes.
   */
  async call<Method extends keyof Probe>(
    method: Method,
    args: Parameters<Probe[Method]>,
    seconds = 0,
  ): Promise<Awaited<ReturnType<Probe[Method]>>> {
    const expression = `window[Symbol.for('${PROBE_KEY}')].${method}(...${JSON.stringify(args)})`
    const limit = seconds + HUNG_TIMEOUTS * Math.max(this.timeout, 1)
    let timer: ReturnType<typeof setTimeout> | undefined
    const silence = new Promise<never>((_, reject) => {
      const giveUp = (): void =>
        reject(
          new Error(`The page drew no frame for ${limit} s. If it is only slow, raise timeout`),
        )
      timer = setTimeout(giveUp, 1000 * limit)
    })
    try {
      for (;;) {
        try {
          return (await Promise.race([this.page.evaluate(expression), silence])) as never
        } catch (error) {
          if (!/context was destroyed/.test(reasonOf(error)))
            throw this.error('could not check', reasonOf(error), error)
        }
      }
    } finally {
      clearTimeout(timer)
    }
  }

  /** Sentences on what has gone wrong in the current load, which may be why something is absent. */
  troubles(): string[] {
    const list = (urls: string[]): string => urls.slice(0, 5).map(show).join(', ')
    const loading = [...this.loading].map((request) => request.url())
    return [
      this.pageError ? `The page threw: ${this.pageError.message}` : [],
      this.failed.size ? `Failed to load: ${list([...this.failed])}` : [],
      loading.length ? `Still loading: ${list(loading)}` : [],
    ]
      .flat()
      .map(withFullStop)
  }

  error(what: string, why: string, cause: unknown = this.pageError): Error {
    const sentences = [`${OWNER} ${what} ${this.where}.`, withFullStop(why), ...this.troubles()]
    return new Error(sentences.join(' '), { cause })
  }

  private listen(method: 'on' | 'off'): void {
    const { page } = this
    page[method]('request', this.onRequest)
    page[method]('requestfinished', this.onRequestEnd)
    page[method]('requestfailed', this.onRequestEnd)
    page[method]('pageerror', this.onError)
  }

  private readonly onRequest = (request: PageRequest): void => {
    if (!LOADS.includes(request.resourceType()) || !request.url().startsWith('http')) return
    this.loading.add(request)
    this.files.add(request.url().split('?')[0]!)
  }

  private readonly onRequestEnd = (request: PageRequest): void => {
    if (this.loading.delete(request) && request.failure()) this.failed.add(request.url())
  }

  private readonly onError = (error: Error): void => void (this.pageError ??= error)
}
