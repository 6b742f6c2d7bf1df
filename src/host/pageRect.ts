import type { RootState } from '@react-three/fiber'
import { viewElementOf } from './surfaceOf.js'

/** Where on the page a canvas or portal is drawn. Undefined where there is no page, as in tests. */
export function pageRect(state: RootState): DOMRect | undefined {
  // fiber 10 calls it `renderer`.
  const { domElement } = (state as { renderer?: RootState['gl'] }).renderer ?? state.gl
  const rect = (
    (viewElementOf(state) ?? domElement) as Partial<Element> | undefined
  )?.getBoundingClientRect?.()
  return rect?.width && rect.height ? rect : undefined
}
