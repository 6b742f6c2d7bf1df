import { useLayoutEffect } from 'react'
import type { Viewport } from '../../layout/viewport/Viewport.js'
import type { Scope, Surface } from '../../layout/viewport/Surface.js'

/** Lists a region or a provider in `surface.mounted`. */
export function useMounted({ mounted }: Surface, entry: Viewport | Scope): void {
  useLayoutEffect(() => {
    mounted.add(entry)
    return () => void mounted.delete(entry)
  }, [mounted, entry])
}
