import { checkSeconds, namesIn, readChecks } from '../audit/options.js'
import type { CheckOptions, Checks } from '../audit/options.js'
import { fail, invalid, show } from '../props/reject.js'
import type { AuditablePage } from './Page.js'

export const OWNER = 'auditPage()'

export interface AuditPageOptions<Page extends AuditablePage = AuditablePage> extends CheckOptions {
  /** Names of objects that must be clear of the page's text, images and controls, as `avoid` sees them. */
  uncovered?: readonly string[] | undefined
  /** Runs after each load, to dismiss a dialog or scroll to a section. */
  prepare?: ((page: Page) => unknown) | undefined
  /**
   * A folder, which gets a screenshot for each size and an `index.html` that shows them side by
   * side, with each problem outlined. By default no pictures are taken.
   */
  pictures?: string | undefined
  /**
   * Seconds to wait at each size for the page to load and draw the names, and then for it to rest.
   * @default 10
   */
  timeout?: number | undefined
}

const OPTIONS = 'inView apart uncovered sizes seconds timeout prepare pictures'.split(' ')

/** Throws for an argument that is not valid. */
export function readArguments(
  page: AuditablePage,
  url: string,
  options: AuditPageOptions<never>,
): Checks {
  if (typeof page?.addInitScript !== 'function')
    fail(OWNER, 'page', page, invalid("Playwright's Page, as in auditPage(page, url, options)"))
  if (!url || typeof url !== 'string')
    fail(OWNER, 'url', url, invalid('an address, such as "http://localhost:5173"'))
  for (const key in options)
    if (!OPTIONS.includes(key)) fail(OWNER, 'option', key, `does not exist: use ${show(OPTIONS)}`)

  const checks = readChecks(OWNER, options)
  const { sizes = [], timeout, prepare, pictures } = options
  for (const size of sizes) {
    if (!size.every((side) => Number.isInteger(side) && side > 0))
      fail(OWNER, 'size', size, invalid('whole pixels from 1 up, as a window has'))
  }
  if (timeout !== undefined) checkSeconds(OWNER, 'timeout', timeout)
  if (prepare !== undefined && typeof prepare !== 'function')
    fail(OWNER, 'prepare', prepare, invalid('a function that takes the page'))
  if (pictures !== undefined && !(pictures && typeof pictures === 'string'))
    fail(OWNER, 'pictures', pictures, invalid('the path of a folder, such as "audit"'))
  if (!namesIn(checks).length && !pictures) {
    const fix = 'name objects in inView, apart or uncovered, or ask for pictures'
    fail(OWNER, 'inView', checks.inView, `leaves nothing to check: ${fix}`)
  }
  return checks
}
