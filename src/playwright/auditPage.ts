import { DEFAULT_TIMEOUT, namesIn } from '../audit/options.js'
import { missingProblem, toProblem, worstOf } from '../audit/problems.js'
import type { Finding, PageProblem } from '../audit/problems.js'
import { DEFAULT_SIZE, SCREENS } from '../audit/screens.js'
import { show } from '../props/reject.js'
import { Album } from './Album.js'
import { OWNER, readArguments } from './options.js'
import type { AuditPageOptions } from './options.js'
import type { AuditablePage } from './Page.js'
import { Patience } from './Patience.js'
import { Tab } from './Tab.js'

/**
 * Loads a running page at many sizes, and checks the objects that its canvases draw. The page need
 * not use this library, and may be a production build.
 *
 * @param page Playwright's `Page`.
 * @returns What is cut off, overlaps, is covered by the page or is never there; `[]` when all is well.
 * @example expect(await auditPage(page, 'http://localhost:5173', { inView: ['product'] })).toEqual([])
 */
export async function auditPage<Page extends AuditablePage>(
  page: Page,
  url: string,
  options: AuditPageOptions<Page>,
): Promise<PageProblem[]> {
  const checks = readArguments(page, url, options ?? {})
  const { sizes, seconds = 0, timeout = DEFAULT_TIMEOUT, prepare, pictures } = options
  const album = pictures ? await Album.open(pictures) : undefined
  const tab = new Tab(page, url, timeout)
  const patience = new Patience(tab, checks, timeout)
  const missing = new Set(namesIn(checks))
  const problems: PageProblem[] = []
  const troubles = new Set<string>()

  /** Loads the page, and checks each canvas that holds a name with that canvas in view. */
  const checkLoad = async (size: readonly [number, number]): Promise<Finding[]> => {
    await patience.load()
    await prepare?.(page)
    const findings: Finding[] = []
    do {
      await patience.wait()
      const inspection = await tab.call('inspect', [checks, seconds], seconds)
      findings.push(...inspection.findings)
      for (const name of inspection.names) missing.delete(name)
      await album?.add(page, size, inspection.findings)
    } while (await tab.call('scrollOn', [checks]))
    for (const trouble of tab.troubles()) troubles.add(trouble)
    return worstOf(findings)
  }

  await tab.use(async () => {
    // A size that is listed twice is checked once.
    for (const size of new Map((sizes ?? SCREENS).map((size) => [`${size}`, size])).values()) {
      const findings = await tab.visit(size, () => checkLoad(size))
      problems.push(...findings.map((finding) => toProblem(finding, size)))
    }
  })
  problems.push(...[...missing].map((name) => missingProblem(name, sizes?.[0] ?? DEFAULT_SIZE)))
  if (missing.size && troubles.size)
    console.warn(`${OWNER} never saw ${show([...missing])}. ${[...troubles].join(' ')}`)
  album?.writeIndex(url, problems)
  return problems
}
