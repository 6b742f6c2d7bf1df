import { useStore } from '@react-three/fiber'
import { useContext } from 'react'
import type { Surface } from '../../layout/viewport/Surface.js'
import type { Viewport } from '../../layout/viewport/Viewport.js'
import { surfaceOf } from '../../host/surfaceOf.js'
import { RegionContext } from './contexts.js'

/** The nearest region of this canvas or portal, else all of it. */
export function useViewport(): Viewport {
  return useViewportOf(surfaceOf(useStore()))
}

export function useViewportOf(surface: Surface): Viewport {
  const region = useContext(RegionContext)
  return region?.surface === surface ? region : surface.screen
}
