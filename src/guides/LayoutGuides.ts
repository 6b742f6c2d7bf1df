import { addAfterEffect, useStore } from '@react-three/fiber'
import { useEffect } from 'react'
import { fail, invalid } from '../props/reject.js'
import { activeRanges, collectGuides } from './collectGuides.js'
import { GuideOverlay } from './GuideOverlay.js'
import { hasPage } from '../host/page/hasPage.js'
import { pageRect } from '../host/page/pageRect.js'
import { surfaceOf } from '../host/surfaceOf.js'
import { pageChange } from '../layout/placing/pageChange.js'
import { warnOfProps } from '../props/warnOfProps.js'

export interface LayoutGuidesProps {
  /** Shows the guides only when the URL has this search parameter: `"debug"` for `?debug`. */
  query?: string | undefined
}

/**
 * Draws the regions, margins, anchor points and content bounds of its canvas or portal, with what
 * `avoid` keeps clear of and the room it took. It names the active ranges and the objects that touch
 * the edges of content. It adds no object and takes no pointer events.
 *
 * @example <LayoutGuides query="debug" />
 */
export function LayoutGuides(props: LayoutGuidesProps): null {
  const { query } = props
  if (query !== undefined && typeof query !== 'string')
    fail('<LayoutGuides>', 'query', query, invalid('the name of a search parameter'))
  const store = useStore()
  if (process.env.NODE_ENV !== 'production')
    warnOfProps(surfaceOf(store), '<LayoutGuides>', props, { names: ['query'] })

  useEffect(() => {
    if (!hasPage() || (query !== undefined && !new URLSearchParams(location.search).has(query)))
      return
    const surface = surfaceOf(store)
    const overlay = new GuideOverlay()
    const draw = (): void => {
      const state = store.getState()
      const size = surface.screen.read()
      const label = [
        `${Math.round(size.width)} × ${Math.round(size.height)}`,
        ...activeRanges(surface),
      ].join(' · ')
      overlay.draw(collectGuides(surface, state.scene), label, size, pageRect(store))
    }
    draw()
    const stop = addAfterEffect(draw)
    // What is avoided can change and leave the room as it is, which brings no frame.
    const unsubscribe = surface.screen.subscribe(() => pageChange.underway && queueMicrotask(draw))
    window.addEventListener('scroll', draw, true)
    return () => {
      stop()
      unsubscribe()
      window.removeEventListener('scroll', draw, true)
      overlay.remove()
    }
  }, [store, query])
  return null
}
