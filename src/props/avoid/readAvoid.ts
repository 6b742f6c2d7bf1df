import { hasPage } from '../../host/page/hasPage.js'
import type { Avoided, AvoidTarget } from '../../host/avoid/PageObstacles.js'
import type { Reader } from '../readers.js'
import { invalid, show } from '../reject.js'
import type { Reject } from '../reject.js'

export interface AvoidProp {
  /**
   * Keeps to one rectangle that the page's text, images and controls leave free. `true` avoids the
   * whole page. A selector, an element, a ref or a list of those avoids only what they name.
   *
   * @default false
   */
  avoid?: boolean | AvoidTarget | null | readonly (AvoidTarget | null | undefined)[] | undefined
}

/** An element that is yet to come is null, and is passed over. */
export const readAvoid: Reader<Avoided | undefined> = (value = false, reject) => {
  if (typeof value === 'boolean') return value || undefined
  const targets = [value].flat().filter((target) => target !== null && target !== undefined)
  for (const target of targets) {
    if (typeof target === 'string') checkSelector(target, reject)
    else if ((target as Node).nodeType !== 1 && !('current' in Object(target)))
      reject(invalid('true, a selector, a DOM element, a ref to one, or a list of those'))
  }
  return targets.length ? (targets as AvoidTarget[]) : undefined
}

function checkSelector(selector: string, reject: Reject): void {
  if (!hasPage()) return
  try {
    document.createDocumentFragment().querySelector(selector)
  } catch (cause) {
    reject(`is not valid: ${show(selector)} is not a CSS selector`, { cause })
  }
}
