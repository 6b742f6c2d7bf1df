import { useLayoutEffect } from 'react'
import type { Area } from '../scene/Area.js'
import type { Scope, Stage } from '../scene/Stage.js'

/** Lists a region or a provider in `stage.mounted`. */
export function useMounted({ mounted }: Stage, entry: Area | Scope): void {
  useLayoutEffect(() => {
    mounted.add(entry)
    return () => void mounted.delete(entry)
  }, [mounted, entry])
}
