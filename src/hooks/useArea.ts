import { useStore } from '@react-three/fiber'
import { use } from 'react'
import type { Area } from '../scene/Area.js'
import { stageOf } from '../store/stageOf.js'
import { AreaContext } from './contexts.js'

/** The nearest region of this canvas or portal, else all of it. */
export function useArea(): Area {
  const stage = stageOf(useStore())
  const region = use(AreaContext)
  return region?.stage === stage ? region : stage.screen
}
