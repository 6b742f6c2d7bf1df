import { useContext } from 'react'
import type { Surface } from '../../layout/viewport/Surface.js'
import { Viewpoint } from '../../layout/viewport/Viewpoint.js'
import { SectionContext } from './contexts.js'

/** The camera to lay out for: that of the nearest section of this surface, else the default one. */
export function useViewpoint(surface: Surface, live = false): Viewpoint {
  const section = useContext(SectionContext)
  return !live && section?.surface === surface ? section : Viewpoint.of(surface)
}
