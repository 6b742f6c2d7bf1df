import { inNode } from './builtins.js'

/** Ends the message of an error that a real browser would not have. */
export const USE_AUDIT_PAGE = 'test the running page with auditPage, from r3f-responsive/playwright'

/** What Node says to code that needs something that the stand-in page has. */
const NEEDS_PAGE =
  /\b(window|document|self|navigator|Image|DOMRect|ProgressEvent|XMLHttpRequest|requestAnimationFrame|matchMedia|innerWidth|innerHeight) is not defined|Failed to parse URL/
/** What Node says of any global, method or element that is not there. */
const LACKS_SOMETHING = /is not (defined|a function|a constructor)|properties of (null|undefined)/

/** React throws an `AggregateError` when several components fail. */
function errorsIn(error: unknown): unknown[] {
  return error instanceof AggregateError ? error.errors : [error]
}

export function needsPage(error: unknown): boolean {
  return inNode && errorsIn(error).some((each) => NEEDS_PAGE.test(String(each)))
}

/** Adds the way out to an error that may come from Node's being no browser. It stays the same object. */
export function pointToAuditPage(error: unknown): unknown {
  for (const each of inNode ? (errorsIn(error) as Error[]) : []) {
    const isEngines = each?.name === 'ReferenceError' || each?.name === 'TypeError'
    if (!isEngines || !LACKS_SOMETHING.test(each.message) || each.message.includes(USE_AUDIT_PAGE))
      continue
    const hint = `In Node, a scene has only a small stand-in for the page. If it needs more of a browser, mock that part, or ${USE_AUDIT_PAGE}.`
    Reflect.set(each, 'message', `${each.message}. ${hint}`)
  }
  return error
}
