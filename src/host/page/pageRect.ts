import { surfaceOf } from '../surfaceOf.js'
import { rendererOf } from '../versions.js'
import type { RootStore } from '../versions.js'

/** Where on the page a canvas or portal is drawn. Undefined where there is no page, as in tests. */
export function pageRect(store: RootStore): DOMRect | undefined {
  const element: Partial<Element> | undefined =
    surfaceOf(store).viewElement() ?? rendererOf(store.getState()).domElement
  const rect = element?.getBoundingClientRect?.()
  return rect?.width && rect.height ? rect : undefined
}
