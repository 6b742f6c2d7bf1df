import { useStore } from '@react-three/fiber'
import { useContext, useMemo } from 'react'
import type { ReactElement, ReactNode } from 'react'
import type { SectionPage } from '../../host/avoid/ScrolledPage.js'
import { surfaceOf } from '../../host/surfaceOf.js'
import { SectionPageContext } from './contexts.js'

/** Tells `avoid` which page a section's children are on. The pages of nested sections add up. */
export function OnPage(props: SectionPage & { children: ReactNode }): ReactElement {
  const surface = surfaceOf(useStore())
  const outer = useContext(SectionPageContext)
  const start = outer?.surface === surface ? outer : undefined
  const horizontal = start && !props.page ? start.horizontal : props.horizontal
  const page = props.page + (start?.horizontal === horizontal ? start.page : 0)
  const value = useMemo(() => ({ surface, page, horizontal }), [surface, page, horizontal])
  return <SectionPageContext.Provider value={value}>{props.children}</SectionPageContext.Provider>
}
